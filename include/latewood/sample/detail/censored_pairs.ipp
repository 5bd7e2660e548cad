#pragma once

#include <latewood/sample/censored_pairs.hpp>

namespace latewood {

LATEWOOD_PUBLIC void censored_pairs::add(measurement stiffness, measurement strength) {
    if (detail::unbounded(stiffness.bounds()) && detail::unbounded(strength.bounds())) {
        throw invalid_input("both values of a piece are unknown, but one must have been tested");
    }
    stiffness_.push_back(stiffness);
    strength_.push_back(strength);
}

}  // namespace latewood

namespace latewood::detail {

/// The pieces with these indices, in that order.
LATEWOOD_LAZY inline censored_pairs subset(const censored_pairs& pairs,
                                           const std::vector<std::size_t>& indices) {
    censored_pairs chosen;
    for (const std::size_t i : indices) {
        chosen.add(pairs.stiffness()[i], pairs.strength()[i]);
    }
    return chosen;
}

}  // namespace latewood::detail
