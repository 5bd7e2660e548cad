#pragma once

/// \file
/// When an assembly of members counts as failed.

#include <latewood/core/errors.hpp>

#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>

namespace latewood {

/// A function from the members' stiffnesses, their strengths and the total load to whether the
/// assembly fails. A lambda will do. A floating-point result other than 0 or 1, such as a safety
/// margin, is refused with `invalid_input`.
template <class R>
concept assembly_rule = requires(const R& rule, std::span<const double> values, double load) {
    { rule(values, values, load) } -> std::convertible_to<bool>;
};

/// How intact members share the load. A rule may declare this as `static constexpr sharing`, which
/// promises that the assembly holds if each member carries its share; simulation then skips the
/// rule for most assemblies. `static constexpr bool fails_at_first_break = true` promises the
/// converse too, and opens the rule to the exact solver.
enum class load_sharing {
    equal,         ///< Each member carries load / k.
    by_stiffness,  ///< Member i carries load · stiffnessᵢ / Σ stiffness.
};

/// Members carry equal loads, and the assembly fails with the weakest.
struct weakest_link {
    static constexpr load_sharing sharing = load_sharing::equal;  ///< Equal loads.
    static constexpr bool fails_at_first_break = true;            ///< One break is failure.

    /// Whether the assembly fails.
    [[nodiscard]] bool operator()(std::span<const double> /*stiffness*/,
                                  std::span<const double> strength, double load) const {
        const double share = load / static_cast<double>(strength.size());
        for (const double member : strength) {
            if (member < share) {
                return true;
            }
        }
        return false;
    }
};

/// Members deflect together, and the assembly fails when the first of them breaks. This is the rule
/// of Verrill and Kretschmann, "Material Variability and Repetitive Member Allowable Property
/// Adjustments in Forest Products Engineering".
struct first_break {
    static constexpr load_sharing sharing =
        load_sharing::by_stiffness;                     ///< Loads follow stiffness.
    static constexpr bool fails_at_first_break = true;  ///< One break is failure.

    /// Whether the assembly fails.
    [[nodiscard]] bool operator()(std::span<const double> stiffness,
                                  std::span<const double> strength, double load) const {
        const double deflection = load / std::accumulate(stiffness.begin(), stiffness.end(), 0.0);
        for (std::size_t i = 0; i < strength.size(); ++i) {
            if (strength[i] < deflection * stiffness[i]) {
                return true;
            }
        }
        return false;
    }
};

/// Members deflect together and are brittle. Those that break shed their load to the rest, in
/// proportion to stiffness, until the rest hold; the assembly fails if none is left. With equal
/// stiffnesses this is the bundle of Daniels.
struct collapse {
    static constexpr load_sharing sharing =
        load_sharing::by_stiffness;  ///< Loads follow stiffness.

    /// Whether the assembly, of up to 1000 members, fails.
    [[nodiscard]] bool operator()(std::span<const double> stiffness,
                                  std::span<const double> strength, double load) const;
};

}  // namespace latewood

#include <latewood/reliability/detail/rules.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/rules.ipp>
#endif
