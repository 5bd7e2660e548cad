#pragma once

/// \file
/// The part of a variable's range that a grade keeps.

#include <latewood/core/errors.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <cmath>

namespace latewood {

/// The values between two quantiles of a variable: `{0.4, 0.8}` drops the lowest 40% and the
/// highest 20%, and `{0.4, 1}` the lowest 40% alone.
class quantile_band {
public:
    /// The band between these probabilities, where 0 ≤ lower < upper ≤ 1.
    LATEWOOD_CORE quantile_band(double lower, double upper);

    /// The band between two normal scores, for ends too near 1 to write as probabilities.
    [[nodiscard]] static quantile_band from_normal_scores(double lower, double upper);

    /// The probability below the band.
    [[nodiscard]] double lower() const { return detail::gauss::cdf(scores_.lower); }
    /// The probability below the band's upper end.
    [[nodiscard]] double upper() const { return detail::gauss::cdf(scores_.upper); }
    /// The two ends as normal scores.
    [[nodiscard]] interval normal_scores() const { return scores_; }
    /// The probability inside the band.
    [[nodiscard]] double probability() const { return std::exp(log_probability_); }
    /// The logarithm of the probability inside the band.
    [[nodiscard]] double log_probability() const { return log_probability_; }

private:
    LATEWOOD_CORE explicit quantile_band(interval scores);

    interval scores_;
    double log_probability_;
};

namespace detail {

/// The score in the whole population of the value whose score within the band is z. Either tail is
/// a sum of two positive terms.
LATEWOOD_CORE double score_from_band(const quantile_band& band, double z);

}  // namespace detail
}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/quantile_band.ipp>
#endif
