#pragma once

#include <latewood/sample/paired_sample.hpp>

namespace latewood::detail {

/// The pieces with these indices, in that order.
LATEWOOD_LAZY inline paired_sample subset(const paired_sample& pairs,
                                          const std::vector<std::size_t>& indices) {
    std::vector<double> stiffness(indices.size());
    std::vector<double> strength(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) {
        stiffness[i] = pairs[indices[i]].stiffness;
        strength[i] = pairs[indices[i]].strength;
    }
    return {stiffness, strength};
}

}  // namespace latewood::detail
