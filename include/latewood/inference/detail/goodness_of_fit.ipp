#pragma once

#include <latewood/inference/detail/tests/fit_statistics.ipp>
#include <latewood/inference/goodness_of_fit.hpp>

#include <cmath>
#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE fit_tests tests_from(const observed_statistics& observed, const rounding& data,
                                   const replicated& run) {
    const auto test = [&](std::size_t which, double sign) {
        test_result result = run.one_sided(which, observed.smoothed[which], sign);
        result.statistic = observed.recorded[which];
        return result;
    };
    const auto too_low = [&](std::size_t which) {
        return std::isnan(observed.recorded[which] + observed.smoothed[which])
                   ? std::nullopt
                   : std::optional(test(which, -1));
    };
    return {
        run.count,
        test(a_squared, 1),
        test(w_squared, 1),
        test(largest_gap, 1),
        too_low(r_squared),
        too_low(log_r_squared),
        data.disturbs_tests() ? data.step() : 0,
        data.unexplained_ties() ? inference_warning::unexplained_ties : inference_warning::none};
}

}  // namespace latewood::detail
