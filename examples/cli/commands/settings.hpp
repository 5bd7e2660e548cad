#pragma once

/// \file
/// What every command is told.

#include <latewood/random/control.hpp>
#include <latewood/random/executors.hpp>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace latewood::cli {

/// How to compute, whatever the command.
struct settings {
    std::uint64_t seed = 0;
    threads workers;
    bool plots = false;               ///< Whether anyone will see plots.
    bool json = false;                ///< Whether anyone will read JSON.
    progress_callback progress = {};  ///< For long simulations.
};

/// Runs tasks that do not depend on each other.
inline void run_all(const std::vector<std::function<void()>>& tasks, const threads& workers) {
    std::vector<char> done(tasks.size());
    workers.fill(std::span(done), [&](std::size_t i) {
        tasks[i]();
        return char{1};
    });
}

}  // namespace latewood::cli
