#pragma once

#include <latewood/random/executors.hpp>

#include <atomic>
#include <exception>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE void run_on_threads(std::size_t count, std::size_t tasks,
                                  function_ref<void(std::size_t)> task) {
    std::atomic<std::size_t> next = 0;
    std::mutex guard;
    std::size_t first_failed = tasks;
    std::exception_ptr failure;
    const auto work = [&] {
        for (std::size_t i = next++; i < tasks; i = next++) {
            try {
                task(i);
            } catch (...) {
                next = tasks;
                const std::scoped_lock lock(guard);
                if (i < first_failed) {
                    first_failed = i;
                    failure = std::current_exception();
                }
            }
        }
    };
    std::vector<std::thread> helpers;
    helpers.reserve(count);
    try {
        while (helpers.size() + 1 < (std::min)(count, tasks)) {
            helpers.emplace_back(work);
        }
    } catch (const std::system_error&) {  // NOLINT(*-empty-catch)
        // Fewer threads do the same work.
    }
    work();
    for (std::thread& helper : helpers) {
        helper.join();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
}

}  // namespace latewood::detail
