#pragma once

#include <latewood/reliability/rules.hpp>

#include <algorithm>
#include <bitset>

namespace latewood {

LATEWOOD_PUBLIC bool collapse::operator()(std::span<const double> stiffness,
                                          std::span<const double> strength, double load) const {
    std::bitset<1000> broken;
    detail::require(strength.size() <= broken.size(), "the number of members", strength.size(),
                    "be at most 1000");
    double total = std::accumulate(stiffness.begin(), stiffness.end(), 0.0);
    for (std::size_t left = strength.size(); left > 0;) {
        if (total == 0 && load != 0) {
            return true;  // members with no stiffness do not break, but carry nothing
        }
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

namespace detail {

LATEWOOD_CORE void shares_of_load(std::optional<load_sharing> sharing,
                                  std::span<const double> stiffness, std::span<const double> loads,
                                  std::span<double> needed) {
    const std::size_t count = loads.size();
    require(count > 0 && stiffness.size() % count == 0 && needed.size() == stiffness.size(),
            "the number of stiffnesses", stiffness.size(),
            "be a multiple of the number of loads, and equal that of the results");
    if (!sharing) {
        std::ranges::fill(needed, infinity);
        return;
    }
    const bool equal = sharing == load_sharing::equal;
    for (std::size_t i = 0; i < count; ++i) {
        double total = 0;
        for (std::size_t at = i; at < needed.size(); at += count) {
            total += equal ? 1 : stiffness[at];
        }
        const double unit_load = loads[i] / total;
        for (std::size_t at = i; at < needed.size(); at += count) {
            needed[at] = equal ? unit_load : unit_load * stiffness[at];
        }
    }
}

}  // namespace detail
}  // namespace latewood
