#pragma once

#include <latewood/design/allowable.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

namespace latewood::detail {

LATEWOOD_CORE std::size_t count_below(std::span<const double> values, double load) {
    return static_cast<std::size_t>(
        std::count_if(values.begin(), values.end(), [=](double x) { return x < load; }));
}

LATEWOOD_CORE double interpolated_percentile(std::span<const double> values, double p) {
    // Lets the first value itself through when rounding puts p·(n + 1) just below 1.
    constexpr double rank_rounding = 1e-12;
    const empirical sample(values);
    if ((std::fmin)(p, 1 - p) * static_cast<double>(values.size() + 1) < 1 - rank_rounding) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the nonparametric quantile at " + to_text(p) + " lies beyond all " +
                              std::to_string(values.size()) + " values");
    }
    return sample.quantile(p);
}

}  // namespace latewood::detail
