#pragma once

/// \file
/// The loop over chunks of samples, which the samplers share.

#include <latewood/random/control.hpp>
#include <latewood/reliability/detail/sampling/tally.ipp>
#include <latewood/reliability/probability.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace latewood::detail {

/// A tally travels between MPI ranks as bytes, so its size is fixed.
inline constexpr std::size_t most_system_parts = 256;

template <class Method>
void check_sampler(const Method& method, const limit_state_view& state) {
    require(method.samples >= 1 && method.samples <= std::uint64_t{1} << 53U,
            "the number of samples", method.samples, "lie between 1 and 2^53");
    require(method.target_relative_error >= 0 && method.target_relative_error < 1,
            "the target relative error", method.target_relative_error, "be at least 0 and below 1");
    require(state.parts <= most_system_parts, "the number of a system's parts", state.parts,
            "be at most 256; group them into systems of their own");
}

/// How a run is cut up. A chunk is one task for the executor. A batch is the chunks between two
/// looks at the target, and all of it is used. Neither depends on the executor, so the result and
/// the number of calls do not.
struct sampling_schedule {
    std::uint64_t samples;
    double target_relative_error;
    bool cheap;  ///< If not, chunks start small, so that a short run still fills many workers.
    bool needs_trust = true;  ///< False if no number of samples could make the result trustworthy.
    std::uint64_t least_samples = 0;  ///< The target ends no run that is shorter.

    /// The size of the chunks from sample `done` on, and where that size ends.
    struct stage {
        std::uint64_t chunk;
        std::uint64_t end;
    };

    [[nodiscard]] stage stage_at(std::uint64_t done) const {
        constexpr std::uint64_t largest_chunk = 1024;
        constexpr std::uint64_t chunks_in_stage = 256;
        constexpr std::uint64_t growth = 8;
        for (std::uint64_t chunk = draw_multiple; !cheap && chunk < largest_chunk;
             chunk *= growth) {
            if (done < chunk * chunks_in_stage) {
                return {chunk, (std::min)(samples, chunk * chunks_in_stage)};
            }
        }
        return {largest_chunk, samples};
    }

    [[nodiscard]] bool has_error(const sampled_probability& estimate) const {
        return estimate.trustworthy ||
               (!needs_trust && estimate.effective_failures >= least_effective_failures);
    }

    /// Large weights are rare. A short run that has met none understates both its value and its
    /// error, and so is the very one that would stop: on lognormal weights with σ = 1.5 and 2, a
    /// stop at 10% left 92% and 90% of the intervals right. So uneven weights go on to 2.5%.
    [[nodiscard]] bool met_by(const sampled_probability& estimate,
                              const weight_tally& total) const {
        constexpr double even_share = 1.0 / 3;  // as for σ = 1, at which a stop costs nothing
        constexpr double enough_if_uneven = 1600;
        const double enough =
            std::fmin(even_share * static_cast<double>(total.failures), enough_if_uneven);
        return has_error(estimate) && estimate.error < target_relative_error * estimate.value &&
               estimate.samples >= least_samples && estimate.effective_failures >= enough;
    }

    /// Aims a little short of the samples that the target needs, but adds between a sixteenth and
    /// as many again, so that neither the looks nor the overshoot cost much.
    [[nodiscard]] std::uint64_t next_batch(const sampled_probability& estimate) const {
        constexpr double first_batch = 256;
        constexpr double aim = 0.9;
        constexpr double least_growth = 1.0 / 16;
        constexpr double blind_growth = 0.5;
        const auto [chunk, end] = stage_at(estimate.samples);
        if (target_relative_error == 0) {
            return end - estimate.samples;
        }
        const double excess = estimate.error / estimate.value / target_relative_error;
        const double growth = has_error(estimate)
                                  ? std::clamp(aim * excess * excess - 1, least_growth, 1.0)
                                  : blind_growth;
        const double wanted =
            estimate.samples == 0 ? first_batch : growth * static_cast<double>(estimate.samples);
        const std::uint64_t lacking = least_samples - (std::min)(least_samples, estimate.samples);
        return (std::min)(end - estimate.samples,
                          round_up((std::max)(static_cast<std::uint64_t>(wanted), lacking), chunk));
    }
};

/// Adds the `count` samples from `first` on to a tally.
using sampling_task =
    function_ref<void(std::uint64_t first, std::uint64_t count, const failure_tally& tally)>;

/// Runs the chunks of one batch, and hands their tallies to `add`. Returns false if it was stopped.
template <std::size_t Parts>
bool run_batch(const executor_view& where, const work_plan& plan, std::uint64_t start,
               sampling_task task,
               function_ref<void(const weight_tally&, const double* parts)> add) {
    struct parcel {
        weight_tally weights;
        std::array<double, Parts> parts;
    };
    const auto run = [&](std::uint64_t first, std::uint64_t count) {
        parcel made{};
        task(start + first, count, {made.weights, made.parts});
        return made;
    };
    return run_in_chunks(where, plan, run, [&](const parcel& made) {
        add(made.weights, made.parts.data());
        return true;
    });
}

/// Runs a sampler until its samples are spent, its target is met or it is stopped.
LATEWOOD_LAZY system_probability
run_sampler(const sampling_schedule& schedule, std::size_t parts, const progress_callback& progress,
            const stop_token& stop, const executor_view& where, sampling_task task,
            function_ref<sampled_probability(const weight_tally&)> estimate_from) {
    weight_tally total;
    std::vector<double> of_parts(parts);
    sampled_probability estimate;
    const auto add = [&](const weight_tally& weights, const double* more) {
        total.add(weights);
        add_times(of_parts, 1, {more, parts});
        estimate = estimate_from(total);
    };
    std::uint64_t start = 0;
    progress_callback report;
    if (progress) {
        report = [&](std::uint64_t done, std::uint64_t /*of batch*/) {
            progress(start + done, schedule.samples);
        };
    }
    bool completed = true;
    for (; completed && start < schedule.samples && !schedule.met_by(estimate, total);
         start = estimate.samples) {
        const work_plan plan{schedule.next_batch(estimate), schedule.stage_at(start).chunk, report,
                             stop};
        completed = parts > 0 ? run_batch<most_system_parts>(where, plan, start, task, add)
                              : run_batch<0>(where, plan, start, task, add);
    }
    if (estimate.samples == 0) {
        throw cancelled("the simulation was stopped before its first samples");
    }
    estimate.cancelled = !completed;
    return failure_tally{total, of_parts}.result(estimate);
}

}  // namespace latewood::detail
