#pragma once

/// \file
/// The private part of `duration/load_process.hpp`.

#include <latewood/duration/load_process.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// The process's history, checked, and as long as the life.
template <class Process>
std::vector<load_step> whole_history(const Process& process, double life, life_draws& draws) {
    std::vector<load_step> steps = process.history(life, draws);
    double left = life;
    std::size_t kept = 0;
    for (const auto [load, duration] : steps) {
        require(duration >= 0, "a duration in a load process", duration, "not be negative");
        if (duration > 0 && left > time_rounding * life) {
            if (!std::isfinite(load)) {
                reject("a load in a load process", load,
                       "be finite. If its distribution has only a cdf or a quantile function, "
                       "give it survival(x) or upper_quantile(q) too");
            }
            steps[kept++] = {load, duration < left ? duration : left};
            left -= duration;
        }
    }
    steps.resize(kept);
    if (left > time_rounding * life) {
        steps.push_back({0, left});
    }
    return steps;
}

/// The same without negative loads.
template <class Process>
std::vector<load_step> downward_history(const Process& process, double life, life_draws& draws) {
    std::vector<load_step> steps = whole_history(process, life, draws);
    for (load_step& step : steps) {
        step.load = step.load > 0 ? step.load : 0;
    }
    return steps;
}

}  // namespace latewood::detail
