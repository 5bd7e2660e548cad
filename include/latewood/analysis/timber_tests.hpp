#pragma once

/// \file
/// Test results of structural timber, and their adjustment to reference conditions.

#include <latewood/design/en384.hpp>
#include <latewood/design/moisture_line.hpp>
#include <latewood/design/size.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// What was measured on some pieces. Each vector is empty, or has an entry for every piece. NaN
/// stands for a value that is missing.
struct timber_tests {
    std::vector<double> strength;        ///< The stress that broke the piece, or that it survived.
    std::vector<double> stiffness = {};  ///< Its modulus of elasticity.
    std::vector<double> density = {};    ///< Its density.
    std::vector<bool> broken = {};       ///< Empty if all broke.
    std::vector<std::size_t> sub_sample = {};  ///< A label for its source. Empty if there is one.

    /// The values of a property.
    [[nodiscard]] std::vector<double>& operator[](grade_property property) {
        return detail::member_for(*this, property);
    }
    /// The values of a property.
    [[nodiscard]] const std::vector<double>& operator[](grade_property property) const {
        return detail::member_for(*this, property);
    }

    /// How many pieces survived their load.
    [[nodiscard]] std::size_t survivors() const {
        return static_cast<std::size_t>(std::count(broken.begin(), broken.end(), false));
    }
};

/// How the pieces were tested. An empty vector means at reference conditions, and NaN not known.
struct test_conditions {
    std::vector<double> depth = {};         ///< In mm; for a test in tension, the width.
    std::vector<double> span = {};          ///< In mm. It needs the depth.
    std::vector<double> load_spacing = {};  ///< In mm. Empty for loads at the span's thirds.
    std::vector<double> moisture = {};      ///< In per cent.
    /// Given if the stiffness is the global one: how many MPa its unit is.
    std::optional<double> global_stiffness_unit = {};
};

/// A factor that was applied to the pieces one by one.
struct applied_factor {
    /// "depth", "length", "moisture" or "global_to_local" of EN 384; or "size_to_2x8" or
    /// "moisture_line".
    std::string name;
    grade_property property = grade_property::strength;  ///< What it changed.
    double least = 0;     ///< The least ratio of a piece's value after it to that before.
    double greatest = 0;  ///< The greatest.
};

/// Test results at reference conditions.
struct adjusted_tests {
    timber_tests tests;                     ///< A value whose conditions are not known is now NaN.
    std::vector<applied_factor> factors;    ///< In the order of their use.
    std::size_t beyond_moisture_range = 0;  ///< The pieces drier than 8%, or wetter than 18%.
};

/// Brings each piece to a depth of 150 mm, a span of 18 depths, 12% moisture and the local
/// stiffness, by the factors in `en384`. The values keep their units.
[[nodiscard]] LATEWOOD_PUBLIC adjusted_tests at_reference_conditions(const timber_tests& tests,
                                                                     const test_conditions& at);

/// What pieces are adjusted by, in place of the factors of EN 384. With any of these, its factors
/// for moisture are not applied, so that no two properties stand at different moisture contents.
struct adjustment_rules {
    /// The kind of test, if strength is to be brought to `two_by_eight` by `size_factor`. That
    /// takes each piece's actual depth and, unless it is in compression, its span.
    std::optional<property> to_2x8 = {};
    std::optional<moisture_line> strength_line = {};   ///< It is applied before the size's factor.
    std::optional<moisture_line> stiffness_line = {};  ///< Likewise, for stiffness.

    /// Whether all is left to EN 384.
    [[nodiscard]] bool european() const { return !to_2x8 && !strength_line && !stiffness_line; }
};

/// `at_reference_conditions`, by these rules. The load that a piece survived is adjusted as a
/// strength is.
[[nodiscard]] LATEWOOD_PUBLIC adjusted_tests adjust_tests(const timber_tests& tests,
                                                          const test_conditions& at,
                                                          const adjustment_rules& rules);

namespace detail {

/// A floor in another unit than the values leaves every piece as it is, or counts as none.
LATEWOOD_CORE void check_floor(const timber_tests& tests, grade_property property,
                               const std::optional<moisture_line>& line);

}  // namespace detail

/// Throws `no_estimate` if the median of these values is one that no timber has, given that their
/// unit is `unit` MPa, or for density `unit` kg/m³. That catches a unit which is wrong by a power
/// of a thousand.
LATEWOOD_PUBLIC void check_timber_unit(grade_property property, std::span<const double> values,
                                       double unit);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/timber_tests.ipp>
#endif
