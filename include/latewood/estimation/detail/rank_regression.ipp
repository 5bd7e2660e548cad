#pragma once

#include <latewood/estimation/rank_regression.hpp>

#include <string>

namespace latewood {

LATEWOOD_CORE void rank_regression::require_enough(
    const std::vector<detail::ranked_failure>& failures, std::size_t free) {
    if (failures.empty() || failures.size() < free) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "rank regression needs a failure for each parameter, but there are " +
                              std::to_string(failures.size()));
    }
    if (free > 1 && failures.front().strength == failures.back().strength) {
        throw no_estimate(no_estimate::cause::no_spread,
                          "rank regression has no line to fit: all failures are equal");
    }
}

}  // namespace latewood
