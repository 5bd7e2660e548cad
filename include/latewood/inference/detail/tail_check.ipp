#pragma once

#include <latewood/inference/tail_check.hpp>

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

}  // namespace latewood::detail
