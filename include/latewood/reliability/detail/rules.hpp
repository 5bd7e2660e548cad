#pragma once

/// \file
/// The private part of `reliability/rules.hpp`.

#include <latewood/reliability/rules.hpp>

#include <concepts>
#include <optional>
#include <span>

namespace latewood::detail {

template <class R>
concept declares_sharing = std::same_as<decltype(R::sharing), const load_sharing>;

template <class R>
concept first_break_rule = declares_sharing<R> && requires { requires R::fails_at_first_break; };

/// The rule tells, for many assemblies at once, the strength with which each member leaves its
/// assembly intact. Simulation then skips the rule where all members have that much.
template <class R>
concept tells_strengths_needed =
    requires(const R& rule, std::span<const double> values, std::span<double> needed) {
        rule.strengths_needed(values, values, needed);
    };

/// Whether one member without the strength for its share is known to fail the assembly.
template <class R>
bool one_break_fails(const R& rule) {
    if constexpr (requires { rule.first_break_is_failure(); }) {
        return rule.first_break_is_failure();
    } else {
        return first_break_rule<R>;
    }
}

/// How the members share the load, if the rule is known to fail at their first break.
template <class R>
std::optional<load_sharing> first_break_sharing_of(const R& rule) {
    if constexpr (first_break_rule<R>) {
        return R::sharing;
    } else if constexpr (requires { rule.first_break_sharing(); }) {
        return rule.first_break_sharing();
    } else {
        return std::nullopt;
    }
}

/// The deflection at which the rule fails even if nothing breaks, from a member or a function.
template <class R>
double deflection_limit_of(const R& rule) {
    if constexpr (requires { rule.deflection_limit(); }) {
        return rule.deflection_limit();
    } else if constexpr (requires { rule.deflection_limit; }) {
        return rule.deflection_limit;
    } else {
        return infinity;
    }
}

/// Whether the assembly fails by this rule. Nearly every safety margin would convert to `true`.
template <class R>
bool fails_by(const R& rule, std::span<const double> stiffness, std::span<const double> strength,
              double load) {
    const auto result = rule(stiffness, strength, load);
    if constexpr (std::floating_point<decltype(result)>) {
        require(result == 0 || result == 1, "the result of the assembly's rule", result,
                "be true if the assembly fails and false if not: for a safety margin, return "
                "margin < 0");
    }
    return static_cast<bool>(result);
}

/// What `strengths_needed` gives for members that share the load in this way. Without one, no
/// strength is known to be enough.
LATEWOOD_CORE void shares_of_load(std::optional<load_sharing> sharing,
                                  std::span<const double> stiffness, std::span<const double> loads,
                                  std::span<double> needed);

}  // namespace latewood::detail
