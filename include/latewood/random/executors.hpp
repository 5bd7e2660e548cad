#pragma once

/// \file
/// Where independent tasks run. No result depends on the executor.

#include <latewood/core/errors.hpp>
#include <latewood/detail/function_ref.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <thread>

namespace latewood {

namespace detail {

/// Calls `task(i)` for each i below `tasks`, on up to `count` threads.
LATEWOOD_CORE void run_on_threads(std::size_t count, std::size_t tasks,
                                  function_ref<void(std::size_t)> task);

}  // namespace detail

/// Runs tasks. `fill(results, task)` sets `results[i] = task(i)` for every i, in any order, and
/// passes on an exception from a task; results are trivially copyable. `concurrency()` is how many
/// tasks can run at once.
///
/// An executor that spans several processes should also offer `run_on_all(action)`, as `mpi` does.
/// Progress is then reported through it, so that a callback's exception ends the work everywhere.
template <class E>
concept executor = requires(const E& e, std::span<double> results, double (*task)(std::size_t)) {
    e.fill(results, task);
    { e.concurrency() } -> std::convertible_to<std::size_t>;
};

/// Runs every task on the caller's thread.
struct serial {
    /// One task at a time.
    [[nodiscard]] static constexpr std::size_t concurrency() { return 1; }

    /// Sets `results[i] = task(i)`.
    template <class Result, class Task>
    void fill(std::span<Result> results, const Task& task) const {
        for (std::size_t i = 0; i < results.size(); ++i) {
            results[i] = task(i);
        }
    }

    /// \cond INTERNAL
    template <std::same_as<serial> Self, class Task>
    friend void run_each(const Self& /*where*/, std::size_t tasks, const Task& task) {
        for (std::size_t i = 0; i < tasks; ++i) {
            task(i);
        }
    }
    /// \endcond
};

/// Runs tasks on several threads, the caller's among them. A user's model or rule is then called
/// concurrently, through its const members.
class threads {
public:
    /// As many threads as the hardware runs at once.
    threads() : count_((std::max)(1U, std::thread::hardware_concurrency())) {}

    /// `count` threads, from 1 to 4096.
    template <std::integral Count>
    explicit threads(Count count)
        : count_(static_cast<std::size_t>(
              detail::require(count >= 1 && static_cast<double>(count) <= most_threads,
                              "the number of threads", count, "lie between 1 and 4096"))) {}

    /// The number of threads.
    [[nodiscard]] std::size_t concurrency() const { return count_; }

    /// Sets `results[i] = task(i)`. Of several exceptions, that of the lowest task is thrown, as
    /// it would be in a serial run.
    template <class Result, class Task>
    void fill(std::span<Result> results, const Task& task) const {
        detail::run_on_threads(count_, results.size(),
                               [&](std::size_t i) { results[i] = task(i); });
    }

    /// \cond INTERNAL
    template <std::same_as<threads> Self, class Task>
    friend void run_each(const Self& where, std::size_t tasks, const Task& task) {
        detail::run_on_threads(where.concurrency(), tasks, task);
    }
    /// \endcond

private:
    /// More than any machine runs at once, so a larger count is a mistake.
    static constexpr double most_threads = 4096;

    std::size_t count_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/random/detail/executors.ipp>
#endif
