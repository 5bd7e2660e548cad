#pragma once

#include <latewood/reliability/rules.hpp>

#include <bitset>

namespace latewood {

LATEWOOD_PUBLIC bool collapse::operator()(std::span<const double> stiffness,
                                          std::span<const double> strength, double load) const {
    std::bitset<1000> broken;
    detail::require(strength.size() <= broken.size(), "the number of members", strength.size(),
                    "be at most 1000");
    double total = std::accumulate(stiffness.begin(), stiffness.end(), 0.0);
    for (std::size_t left = strength.size(); left > 0;) {
        const double deflection = load / total;
        const std::size_t before = left;
        total = 0;
        for (std::size_t i = 0; i < strength.size(); ++i) {
            if (!broken[i] && strength[i] < deflection * stiffness[i]) {
                broken[i] = true;
                --left;
            }
            total += broken[i] ? 0 : stiffness[i];
        }
        if (left == before) {
            return false;
        }
    }
    return true;
}

}  // namespace latewood
