#pragma once

#include <latewood/random/detail/executor_view.hpp>

namespace latewood::detail {

/// Calls `task(i)` for each i below `count`, for work whose results cannot travel as bytes. On a
/// cluster, each process therefore goes on to do what the others did.
LATEWOOD_LAZY void run_all(const executor_view& where, std::size_t count,
                           function_ref<void(std::size_t)> task) {
    std::vector<char> done_here(count);
    std::vector<char> unused(count);
    where.fill(std::span(unused), [&](std::size_t i) {
        task(i);
        return done_here[i] = 1;
    });
    for (std::size_t i = 0; i < count; ++i) {
        if (done_here[i] == 0) {
            task(i);
        }
    }
}

}  // namespace latewood::detail
