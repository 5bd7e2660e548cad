#pragma once

#include <latewood/duration/processes.hpp>

namespace latewood::detail {

LATEWOOD_CORE std::vector<load_step> added(std::vector<load_step> first,
                                           std::vector<load_step> second, double life) {
    std::vector<load_step> sum;
    sum.reserve(first.size() + second.size());
    for (auto a = first.begin(), b = second.begin(); a != first.end() && b != second.end();) {
        const double duration = a->duration < b->duration ? a->duration : b->duration;
        sum.push_back({a->load + b->load, duration});
        a->duration -= duration;
        b->duration -= duration;
        a += a->duration <= time_rounding * life ? 1 : 0;
        b += b->duration <= time_rounding * life ? 1 : 0;
    }
    return sum;
}

}  // namespace latewood::detail
