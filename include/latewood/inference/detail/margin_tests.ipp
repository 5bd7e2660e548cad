#pragma once

#include <latewood/inference/margin_tests.hpp>

#include <algorithm>
#include <cmath>
#include <span>

namespace latewood::detail {

LATEWOOD_CORE paired_sample pair_rounding::spread(const paired_sample& pairs) const {
    const auto of = [](const rounding& data, std::span<const double> values) {
        return data.disturbs_tests() ? data.grid().spread(values) : copy_values(values);
    };
    return {of(stiffness, pairs.stiffness()), of(strength, pairs.strength())};
}

LATEWOOD_CORE machine_grade_sample<paired_sample> pair_rounding::smoothed(
    const machine_grade_sample<paired_sample>& sample) const {
    stiffness_between limits = sample.limits();
    if (stiffness.disturbs_tests()) {
        const auto [least, most] = std::ranges::minmax(sample.pairs().stiffness());
        const double lower =
            std::isinf(limits.lower) ? limits.lower : stiffness.edge_below(limits.lower);
        const double upper =
            std::isinf(limits.upper) ? limits.upper : stiffness.edge_below(limits.upper);
        limits = {std::fmin(lower, stiffness.grid().cell_of(least).lower),
                  std::fmax(upper, stiffness.grid().cell_of(most).upper)};
    }
    return {spread(sample.pairs()), limits};
}

}  // namespace latewood::detail
