#pragma once

/// \file
/// The allowable property of a model of strength.

#include <latewood/reliability/member.hpp>

#include <optional>

namespace latewood {

/// The customary divisor of a 5th percentile of strength, for duration of load and for safety.
inline constexpr double customary_divisor = 2.1;

/// How an allowable property follows from strength: a low percentile over a divisor.
struct allowable_rule {
    /// The probability below the percentile.
    double probability = 0.05;
    /// If given, the percentile is replaced by its lower tolerance limit at this confidence, which
    /// is customarily 0.75. That needs a sample.
    std::optional<double> confidence = {};
    /// What the percentile or limit is divided by.
    double divisor = customary_divisor;
};

/// An allowable property, and the reliability that it delivers.
struct allowable_estimate {
    double characteristic = 0;      ///< The percentile or tolerance limit.
    double allowable = 0;           ///< That over the divisor.
    probability_estimate breakage;  ///< The probability that a piece breaks under that load.
};

namespace detail {

inline void check_rule(const allowable_rule& rule) {
    require_open_probability("the percentile's probability", rule.probability);
    require_positive("the divisor", rule.divisor);
    if (rule.confidence) {
        require_open_probability("the confidence", *rule.confidence);
    }
}

inline void check_model_rule(const allowable_rule& rule) {
    check_rule(rule);
    if (rule.confidence) {
        reject("the confidence", *rule.confidence,
               "not be given for a model: a tolerance limit needs a sample");
    }
}

/// Dividing a negative strength would raise it, so there is no allowable then.
LATEWOOD_CORE double checked_characteristic(double strength);

template <class Strength>
allowable_estimate allowable_under(const Strength& strength, double characteristic,
                                   double divisor) {
    const double allowable = checked_characteristic(characteristic) / divisor;
    return {characteristic, allowable, failure_probability(strength, allowable)};
}

}  // namespace detail

/// The allowable property of any distribution of strength, taken as known.
template <distribution Strength>
[[nodiscard]] allowable_estimate allowable_property(const Strength& strength,
                                                    const allowable_rule& rule = {}) {
    detail::check_model_rule(rule);
    return detail::allowable_under(
        strength, detail::in_double(quantile, strength, rule.probability), rule.divisor);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/allowable_rule.ipp>
#endif
