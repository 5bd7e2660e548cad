#pragma once

#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/tail_check.hpp>
#include <latewood/sample/detail/lot_design.hpp>

namespace latewood::detail {

LATEWOOD_CORE double as_recorded(double load, const censored_sample& sample, const rounding& data) {
    if (!data.shifts_loads()) {
        return load;
    }
    const double edge = data.edge_below(require_finite("the load", load));
    for (const observation& row : sample_parts(sample).groups) {
        if (row.lower < std::fmax(edge, load) && std::fmin(edge, load) < row.upper &&
            !row.exact()) {
            return load;  // testing stopped in this cell
        }
    }
    return edge;
}

LATEWOOD_CORE double count_p_value(std::vector<trial_group> groups, double observed,
                                   const lot_design* design) {
    const auto [trials, p] =
        groups.front();  // a sample in lots has no truncation, and so one group
    if (design == nullptr || p <= 0 || p >= 1) {
        return binomial_p_value(std::move(groups), observed);
    }
    const clustered_count count{trials, p, design_effect(design, p)};
    return std::fmin(1, 2 * std::fmin(count.at_least(observed), count.at_most(observed)));
}

}  // namespace latewood::detail
