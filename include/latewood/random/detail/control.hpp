#pragma once

/// \file
/// The private part of `random/control.hpp`.

#include <latewood/random/control.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace latewood::detail {

/// A run of `total` units of work, cut into chunks that do not depend on the executor.
struct work_plan {
    std::uint64_t total;
    std::uint64_t chunk;
    const progress_callback& progress;
    const stop_token& stop;
};

/// The most chunks that one worker takes between two reports of progress. With so many, starting
/// the threads costs nothing beside the work.
inline constexpr std::uint64_t most_chunks_per_round = 64;

/// Every process of a cluster takes part, also one without a callback, to learn of an exception.
template <executor Executor>
void report_progress(const Executor& where, const work_plan& plan, std::uint64_t done) {
    const auto report = [&] {
        if (plan.progress) {
            plan.progress(done, plan.total);
        }
    };
    if constexpr (requires { where.run_on_all(report); }) {
        where.run_on_all(report);
    } else {
        report();
    }
}

/// Computes `task(first, count)` for each chunk and hands the results to `take` in order, until it
/// returns false. Memory does not grow with the run. Returns false if the run was cancelled.
///
/// A stop request travels with the results, so that the ranks of a cluster end at the same chunk.
template <executor Executor, class Task, class Take>
bool run_in_chunks(const Executor& where, const work_plan& plan, const Task& task, Take take) {
    struct outcome {
        decltype(task(plan.total, plan.chunk)) result{};
        bool done = false;
    };
    const std::uint64_t workers = where.concurrency();
    std::vector<outcome> outcomes;
    // Rounds start short, for runs that end early, and double.
    const std::uint64_t longest = most_chunks_per_round * workers;
    std::uint64_t round = workers;
    for (std::uint64_t first = 0; first < plan.total; round = (std::min)(2 * round, longest)) {
        const std::uint64_t chunks_left = (plan.total - first - 1) / plan.chunk + 1;
        outcomes.assign(static_cast<std::size_t>((std::min)(round, chunks_left)), outcome{});
        where.fill(std::span(outcomes), [&, first](std::size_t i) {
            const std::uint64_t from = first + i * plan.chunk;
            return plan.stop.stop_requested()
                       ? outcome{}
                       : outcome{task(from, (std::min)(plan.chunk, plan.total - from)), true};
        });
        bool wanted = true;
        for (std::size_t i = 0; i < outcomes.size() && wanted; ++i) {
            if (!outcomes[i].done) {
                return false;
            }
            first += (std::min)(plan.chunk, plan.total - first);
            wanted = take(outcomes[i].result);
        }
        report_progress(where, plan, first);
        if (!wanted) {
            break;
        }
    }
    return true;
}

}  // namespace latewood::detail
