#pragma once

/// \file
/// A load that changes with time.

#include <latewood/core/errors.hpp>

#include <span>

namespace latewood {

/// A load that is held for a time. A load history is a sequence of these.
struct load_step {
    double load = 0;      ///< In the unit of strength.
    double duration = 0;  ///< In the unit of time that the damage model's parameters have.
};

namespace detail {

/// A negative load is refused: that is a sign convention which would read as safety.
LATEWOOD_CORE void check_history(std::span<const load_step> history);

/// The step with the highest load, among those that last at all.
inline load_step peak_of(std::span<const load_step> history) {
    load_step peak;
    for (const load_step& step : history) {
        peak = step.duration > 0 && step.load > peak.load ? step : peak;
    }
    return peak;
}

LATEWOOD_CORE [[noreturn]] void no_strength_survives();

}  // namespace detail
}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/load_history.ipp>
#endif
