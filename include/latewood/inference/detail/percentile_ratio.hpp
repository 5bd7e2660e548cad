#pragma once

/// \file
/// The private part of `inference/percentile_ratio.hpp`.

#include <latewood/inference/intervals.hpp>

#include <vector>

namespace latewood::detail {

template <class T>
std::vector<T> joined(std::vector<T> first, const std::vector<T>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

LATEWOOD_CORE likelihood_maximum joined(const likelihood_maximum& first,
                                        const likelihood_maximum& second);

/// The ratio of two quantities that are on the logarithmic scale.
LATEWOOD_CORE interval_problem ratio_of(const interval_problem& first,
                                        const interval_problem& second);

template <class First, class Second>
interval_problem percentile_ratio_problem(const First& first, const Second& second, double p) {
    return ratio_of(problem_of(first, scaled_quantile(first, p, domain::positive)),
                    problem_of(second, scaled_quantile(second, p, domain::positive)));
}

}  // namespace latewood::detail
