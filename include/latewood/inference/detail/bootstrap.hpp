#pragma once

/// \file
/// The private part of `inference/bootstrap.hpp`.

#include <latewood/inference/bootstrap.hpp>
#include <latewood/inference/detail/intervals/proof_load_bootstrap.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace latewood::detail {

using refit_task = std::function<likelihood_maximum(random_stream)>;

/// Draws and refits one sample. It refers to the fit.
template <class Family, class Sample>
refit_task refit_task_of(const likelihood_fit<Family, Sample>& fitted, resampling from) {
    using source = resampler<Sample>;
    if constexpr (std::invocable<const source&, const typename Family::model_type&,
                                 random_stream>) {
        if (from == resampling::model) {
            return [&fitted, draw = source(fitted.sample)](random_stream stream) {
                return likelihood_maximum(refit(fitted, draw(fitted.model, stream)));
            };
        }
    }
    if constexpr (std::invocable<const source&, random_stream>) {
        if (from == resampling::pieces) {
            return [&fitted, draw = source(fitted.sample)](random_stream stream) {
                return likelihood_maximum(refit(fitted, draw(stream)));
            };
        }
    }
    throw invalid_input(from == resampling::model
                            ? "this kind of sample cannot be simulated: use resampling::pieces"
                            : "this kind of sample has no pieces to draw: use resampling::model");
}

/// What the bootstrap needs of one fit. It refers to the fit.
template <class Fit>
struct bootstrap_source {
    refit_task task;
    /// Under a proof load, the fit with one more failure at the load.
    std::optional<Fit> with_next_failure;
    /// Whether the censoring, if any, leaves a studentised error from the model a pivot or nearly
    /// so.
    bool pivotal = true;

    bootstrap_source(const Fit& fitted, const bootstrap& method)
        : task(refit_task_of(fitted, method.from)) {
        if constexpr (std::same_as<decltype(fitted.sample), censored_sample>) {
            const censored_sample& sample = fitted.sample;
            require_independent(sample);
            const std::optional<double> load = proof_load_of(sample);
            pivotal = load || is_complete_or_tail(sample);
            if (!load) {
                return;
            }
            const bool held = method.studentised && method.from == resampling::model;
            require_failures(sample.exact_count(), held);
            if (held) {
                task = [&fitted, draw = resampler<censored_sample>(with_survivors_at(
                                     sample, largest_failure(sample), 0))](random_stream stream) {
                    return likelihood_maximum(refit(fitted, draw(fitted.model, stream)));
                };
                with_next_failure.emplace(refit(fitted, with_survivors_at(sample, *load, 1)));
            }
        }
    }
};

/// The rank, counted from either end of `count` refits, of a limit that is missed this often.
inline std::size_t bootstrap_rank(double miss, std::uint64_t count) {
    constexpr double rounding = 1e-9;  // (1 − 0.9) · 20 must give 2
    const double rank = std::floor(miss * static_cast<double>(count + 1) + rounding);
    return rank <= static_cast<double>(count) ? static_cast<std::size_t>(rank) : 0;
}

/// How far a refit lies from the estimate: in its own standard errors, or on the quantity's scale.
LATEWOOD_CORE double deviation_of(const interval_problem& problem,
                                  const likelihood_maximum& optimum, double estimate,
                                  bool studentised);

LATEWOOD_CORE inference_warning bootstrap_warning(const interval_problem& problem,
                                                  const confidence& wanted, const bootstrap& method,
                                                  bool pivotal, const refit_count& count);

/// The interval for the first of `problems`. Its limits take in those of the others, which are the
/// same but for one more failure.
template <executor Executor>
bootstrap_estimate interval_of(const std::vector<interval_problem>& problems,
                               const confidence& wanted, const bootstrap& method,
                               const Executor& where, const refit_task& draw_and_refit,
                               bool pivotal) {
    const interval_problem& problem = problems.front();
    const double miss = miss_of(wanted);
    require(bootstrap_rank(miss, method.replicates) > 0, "the number of replicates",
            method.replicates, "be larger to reach this confidence level");
    const linearised local(problem);
    const replicated run = replicate(method, where, [&](random_stream stream) {
        return statistics{
            deviation_of(problem, draw_and_refit(stream), local.estimate, method.studentised)};
    });
    std::vector<double> sorted(run.results.size());
    std::ranges::transform(run.results, sorted.begin(),
                           [](const statistics& result) { return result[0]; });
    std::sort(sorted.begin(), sorted.end());
    const std::size_t rank = bootstrap_rank(miss, sorted.size());
    if (rank == 0) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          std::to_string(run.count.failed_refits) +
                              " refits failed, and the rest are too few for this confidence level");
    }
    const auto tail = [&](double sign) {
        return sorted[sign < 0 ? rank - 1 : sorted.size() - rank];
    };
    const auto limit = [&](double sign) {
        double farthest = -infinity;
        for (const interval_problem& one : problems) {
            const linearised own(one);
            const double end =
                own.estimate + (method.studentised ? -own.error * tail(-sign) : tail(sign));
            farthest = std::fmax(farthest, sign * end);
        }
        return sign * farthest;
    };
    return {interval_from(problem.target.range, local.estimate, wanted.side,
                          bootstrap_warning(problem, wanted, method, pivotal, run.count), limit),
            run.count};
}

/// `problem_for(fit)` states the quantity for the fit, or for one like it.
template <class Fit, class Problem, executor Executor>
bootstrap_estimate bootstrap_interval(const Fit& fitted, const Problem& problem_for,
                                      const confidence& wanted, const bootstrap& method,
                                      const Executor& where) {
    std::vector<interval_problem> problems{problem_for(fitted)};
    const bootstrap_source<Fit> source(fitted, method);
    if (source.with_next_failure) {
        problems.push_back(problem_for(*source.with_next_failure));
    }
    return interval_of(problems, wanted, method, where, source.task, source.pivotal);
}

}  // namespace latewood::detail
