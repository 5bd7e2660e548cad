#pragma once

/// \file
/// The allowable property of a sample of strengths.

#include <latewood/design/allowable_rule.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/inference/tolerance.hpp>
#include <latewood/reliability/detail/sampling/proportion.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <concepts>
#include <span>

namespace latewood {
namespace detail {

LATEWOOD_CORE std::size_t count_below(std::span<const double> values, double load);

/// The percentile between two of the values. Beyond them a sample says nothing.
LATEWOOD_CORE double interpolated_percentile(std::span<const double> values, double p);

}  // namespace detail

/// The allowable property of a sample, by a model that is fitted to what the policy keeps of it:
/// `allowable_property<weibull>(values, {.confidence = 0.75}, lowest_fraction{0.2})`. The
/// probability of breakage is the fitted model's, and its error leaves out that of the fit.
template <class Model, value_range Values, censoring_policy Policy = no_censoring>
    requires(!std::same_as<Model, nonparametric>)
[[nodiscard]] allowable_estimate allowable_property(const Values& values,
                                                    const allowable_rule& rule = {},
                                                    const Policy& policy = {}) {
    detail::check_rule(rule);
    const Model strength = fit<Model>(values, policy).model;
    if (!rule.confidence) {
        return allowable_property(strength, rule);
    }
    const tolerance limit{1 - rule.probability, *rule.confidence};
    return detail::allowable_under(strength, tolerance_limit<Model>(values, limit, policy),
                                   rule.divisor);
}

/// The allowable property of a sample, from its order statistics. The probability of breakage is
/// the share of the sample below it. That is often 0, and its error is then a 95% upper bound.
template <std::same_as<nonparametric> Model, value_range Values>
[[nodiscard]] allowable_estimate allowable_property(const Values& values,
                                                    const allowable_rule& rule = {}) {
    detail::check_rule(rule);
    const auto strengths = detail::contiguous(values);
    const double characteristic = detail::checked_characteristic(
        rule.confidence
            ? tolerance_limit<nonparametric>(strengths, {1 - rule.probability, *rule.confidence})
            : detail::interpolated_percentile(strengths, rule.probability));
    const double allowable = characteristic / rule.divisor;
    const sampled_probability share =
        detail::proportion(detail::count_below(strengths, allowable), strengths.size());
    return {characteristic, allowable, {share.value, share.error}};
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/design/detail/allowable.ipp>
#endif
