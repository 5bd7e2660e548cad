#pragma once

/// \file
/// Whether an approximate interval can be expected to hold the true value as often as it says.
///
/// Each method takes some statistic for a standard normal. With r failures its mean is in truth
/// about b/√r, towards too little spread, and that gives the shortfall at any level. The constants
/// b are the largest that simulated Weibull samples showed for a shape or a low quantile, and
/// examples/papers/coverage.cpp checks the warnings that follow from them.

#include <latewood/inference/confidence.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/detail/rounding.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>

namespace latewood::detail {

/// What the accuracy of an approximate method depends on.
struct sample_information {
    double failures = 0;       // as many as a fit of two parameters would need for that accuracy
    double rounding_bias = 0;  // in standard errors
    double effect = 1;         // of lots and weights, on a variance
    bool few_lots = false;
};

/// A location that is free, a mixture, or a mill run seen through one grade triples b.
inline constexpr double failures_for_weak_fit = 9;

/// Two for each margin, and one for their dependence.
inline constexpr std::size_t plain_joint_parameters = 5;

LATEWOOD_CORE sample_information information_of(const censored_sample& all, std::size_t parameters);

/// That of one property of some pairs, given as numbers or as measurements.
template <class Margin>
sample_information information_of_margin(const Margin& margin) {
    censored_sample sample;
    for (const measurement one : margin) {
        if (!unbounded(one.bounds())) {
            sample.add({one.bounds().lower, one.bounds().upper});
        }
    }
    return information_of(sample, 2);
}

/// Two margins, or two fits, are as good as the worse.
inline sample_information worse_of(const sample_information& a, const sample_information& b) {
    return {std::fmin(a.failures, b.failures), std::fmax(a.rounding_bias, b.rounding_bias),
            std::fmax(a.effect, b.effect), a.few_lots || b.few_lots};
}

template <class Sample>
sample_information information_of(const Sample& sample, std::size_t parameters) {
    if constexpr (std::same_as<Sample, paired_sample> || std::same_as<Sample, censored_pairs>) {
        sample_information data = worse_of(information_of_margin(sample.stiffness()),
                                           information_of_margin(sample.strength()));
        data.failures /= parameters > plain_joint_parameters ? failures_for_weak_fit : 1;
        return data;
    } else if constexpr (requires { sample.pairs(); }) {
        sample_information data = information_of(sample.pairs(), plain_joint_parameters);
        if constexpr (requires { sample.limits(); }) {
            data.failures /= failures_for_weak_fit;
        }
        return data;
    } else {
        return {static_cast<double>(sample.size())};
    }
}

/// b for the root deviance.
inline constexpr double profile_bias = 1.3;

/// The warning for a method whose constant is `bias`.
LATEWOOD_CORE inference_warning coverage_warning(const sample_information& data,
                                                 const confidence& wanted, double bias);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/intervals/coverage.ipp>
#endif
