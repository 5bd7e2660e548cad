#pragma once

/// \file
/// The private part of `inference/refits.hpp`.

#include <latewood/inference/refits.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The statistics of one sample.
using statistics = std::array<double, 5>;

using replicate_task = std::function<statistics(random_stream)>;

struct replicated {
    refit_count count;
    std::vector<statistics> results;  // of the replicates that did not fail

    /// The test that rejects large values of one statistic (`sign` 1) or small ones (−1). Ties,
    /// but for rounding, count as extreme.
    LATEWOOD_CORE [[nodiscard]] test_result one_sided(std::size_t which, double observed,
                                                      double sign) const;

    [[nodiscard]] test_result two_sided(std::size_t which, double observed) const {
        const test_result low = one_sided(which, observed, -1);
        const test_result high = one_sided(which, observed, 1);
        const test_result& nearer = low.p_value < high.p_value ? low : high;
        return {observed, std::fmin(1, 2 * nearer.p_value), 2 * nearer.error};
    }
};

struct replicate_batch {
    static constexpr std::size_t most = 8;  // few, so that progress and stops are prompt
    std::array<statistics, most> results;
    std::size_t size;
};

LATEWOOD_CORE replicate_batch run_batch(const replicate_task& task, std::uint64_t seed,
                                        std::uint64_t first, std::uint64_t count);

/// Runs the task on one stream for each replicate. A replicate fails by throwing `no_estimate`.
template <class Plan, executor Executor>
replicated replicate(const Plan& plan, const Executor& where, const replicate_task& task) {
    constexpr std::uint64_t most_replicates = 100'000'000;  // their statistics fill 4 GB
    require(plan.replicates >= 1 && plan.replicates <= most_replicates, "the number of replicates",
            plan.replicates, "lie between 1 and 1e8");
    std::vector<statistics> results;
    const bool completed = run_in_chunks(
        where, {plan.replicates, replicate_batch::most, plan.progress, plan.stop},
        [&](std::uint64_t first, std::uint64_t count) {
            return run_batch(task, plan.seed, first, count);
        },
        [&](const replicate_batch& batch) {
            results.insert(results.end(), batch.results.data(), batch.results.data() + batch.size);
            return true;
        });
    if (!completed) {
        throw cancelled("the simulation was stopped");
    }
    // With fewer estimates than this, the data are not like what their model gives.
    constexpr std::size_t one_in = 10;
    if (results.size() * one_in < plan.replicates) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "only " + std::to_string(results.size()) + " of " +
                              std::to_string(plan.replicates) +
                              " simulated samples had an estimate");
    }
    return {{plan.replicates, plan.replicates - results.size()}, std::move(results)};
}

/// The same fit, to another sample.
template <class Family, class Sample>
likelihood_fit<Family, Sample> refit(const likelihood_fit<Family, Sample>& fitted, Sample sample) {
    return maximum_likelihood{fitted.fixed}(fitted.family, std::move(sample));
}

}  // namespace latewood::detail
