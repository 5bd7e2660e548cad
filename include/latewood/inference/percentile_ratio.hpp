#pragma once

/// \file
/// Intervals for the ratio of two populations' percentiles, from independent samples. The two fits
/// are joined into one, and the ratio is a quantity of that.

#include <latewood/inference/bootstrap.hpp>
#include <latewood/inference/detail/percentile_ratio.hpp>
#include <latewood/inference/intervals.hpp>

#include <vector>

namespace latewood {

/// An interval for the p-quantile of the first fit over that of the second. The fits may be of
/// different families, and their samples must be independent.
template <class First, class Second, large_sample_method Method = profile_likelihood>
[[nodiscard]] interval_estimate percentile_ratio(
    const likelihood_fit<First, censored_sample>& first,
    const likelihood_fit<Second, censored_sample>& second, double p, const confidence& wanted = {},
    Method method = {}) {
    return detail::interval_of(detail::percentile_ratio_problem(first, second, p), wanted, method);
}

/// The same by the bootstrap.
template <class First, class Second, executor Executor = serial>
[[nodiscard]] bootstrap_estimate percentile_ratio(
    const likelihood_fit<First, censored_sample>& first,
    const likelihood_fit<Second, censored_sample>& second, double p, const confidence& wanted,
    const bootstrap& method, const Executor& where = {}) {
    std::vector problems{detail::percentile_ratio_problem(first, second, p)};
    const detail::bootstrap_source of_first(first, method);
    const detail::bootstrap_source of_second(second, method);
    if (of_first.with_next_failure) {
        problems.push_back(
            detail::percentile_ratio_problem(*of_first.with_next_failure, second, p));
    }
    if (of_second.with_next_failure) {
        problems.push_back(
            detail::percentile_ratio_problem(first, *of_second.with_next_failure, p));
    }
    const auto both = [&](random_stream stream) {
        return detail::joined(of_first.task(stream),
                              of_second.task({~stream.seed, stream.replicate}));
    };
    return detail::interval_of(problems, wanted, method, where, both,
                               of_first.pivotal && of_second.pivotal);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/percentile_ratio.ipp>
#endif
