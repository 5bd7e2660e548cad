#pragma once

/// \file
/// What a grade may be sold as: its characteristic values, by the European and the American route.

#include <latewood/analysis/timber_tests.hpp>
#include <latewood/design/characteristic_value.hpp>
#include <latewood/design/moisture_line.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

/// A property's value over all the pieces that have it, with no factor: the 5th percentile of
/// strength by `method`, the mean stiffness, or the normal 5th percentile of density. Only the
/// order statistic allows survivors, which it counts at their load.
[[nodiscard]] LATEWOOD_PUBLIC characteristic_estimate
sample_value(const timber_tests& tests, grade_property property,
             percentile_method method = percentile_method::lognormal_fit);

/// The pieces' own 5th percentile of strength, with no allowance for chance. It allows survivors.
[[nodiscard]] LATEWOOD_PUBLIC double sample_fifth_percentile(const timber_tests& tests);

/// The value of one sub-sample.
struct sub_sample_estimate : characteristic_estimate {
    std::size_t label = 0;  ///< Its label in `timber_tests::sub_sample`.
    std::size_t size = 0;   ///< How many of its pieces have the property.
};

/// A grade's characteristic value of one property.
struct grade_estimate : en384::combined_value {
    std::vector<sub_sample_estimate> sub_samples;  ///< In the order of their labels.
};

/// The `sample_value` of each sub-sample, and these combined with the penalty for having few. This
/// is what a class is assigned on. Throws `no_estimate` if a sub-sample has no value.
[[nodiscard]] LATEWOOD_PUBLIC grade_estimate
grade_value(const timber_tests& tests, grade_property property,
            percentile_method method = percentile_method::lognormal_fit);

/// How a stated 5th percentile fares against the pieces.
struct percentile_check {
    std::size_t pieces = 0;   ///< How many have the property.
    std::size_t below = 0;    ///< How many of them lie below it.
    bool overstated = false;  ///< Whether that is more than 5%, by a binomial test at the 5% level.
};

/// Counts the values below a supposed 5th percentile. A lognormal or normal bound holds only if
/// the values have that distribution, and this shows when they do not.
[[nodiscard]] LATEWOOD_PUBLIC percentile_check check_percentile(std::span<const double> values,
                                                                double percentile);

/// The tests with one property brought to a moisture content by the user's own line.
[[nodiscard]] LATEWOOD_PUBLIC timber_tests at_moisture(timber_tests tests, grade_property property,
                                                       std::span<const double> moisture,
                                                       const moisture_line& line);

namespace detail {

/// Each piece's lot and weight. Either may be empty.
struct piece_origins {
    std::span<const std::size_t> lots = {};
    std::span<const double> weights = {};
};

/// `sample_value`, `grade_value` and `check_percentile` for such pieces. A bound is the lower of
/// the standard's and the one that allows for the lots.
LATEWOOD_CORE characteristic_estimate sample_value_of(const timber_tests& tests,
                                                      const piece_origins& from,
                                                      grade_property property,
                                                      percentile_method method);
LATEWOOD_CORE grade_estimate grade_value_of(const timber_tests& tests, const piece_origins& from,
                                            grade_property property, percentile_method method);
LATEWOOD_CORE percentile_check percentile_check_of(std::span<const double> values,
                                                   const piece_origins& from, double percentile);

}  // namespace detail
}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/classification.ipp>
#endif
