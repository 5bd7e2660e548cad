#pragma once

/// \file
/// The private part of `duration/processes.hpp`.

#include <latewood/duration/load_process.hpp>

#include <cmath>
#include <string_view>

namespace latewood::detail {

/// A life with more changes of load than this has its times in two different units.
inline constexpr double most_load_changes = 1e6;

/// The mean of a time, to some percent. Unlike the mean itself, it exists for every distribution.
template <class Time>
double typical_time(const Time& time, std::string_view name) {
    constexpr int parts = 64;
    const double median = value_at_score(time, 0);
    require(median >= 0, name, median, "not be negative");
    double sum = 0;
    for (int i = 0; i < parts; ++i) {
        sum += std::fmax(0, in_double(quantile, time, (i + 0.5) / parts));
    }
    return sum / parts;
}

inline double changes_in(double life, double cycle) {
    return require(life / cycle <= most_load_changes, "the number of changes of load in a life",
                   life / cycle, "be at most a million: are all times in one unit?");
}

/// Whether it is more than a fixed number.
template <class D>
bool varies(const D& model) {
    const interval range = support(model);
    return range.lower < range.upper;
}

/// Whether the process has pulses that can be moved to meet other loads.
template <class Process>
bool is_movable(const Process& process) {
    if constexpr (requires { has_random_pauses(process); }) {
        return has_random_pauses(process);
    } else {
        return false;
    }
}

}  // namespace latewood::detail
