#pragma once

#include <latewood/reliability/detail/importance/pilot.ipp>
#include <latewood/reliability/detail/sampling/sampling_run.ipp>
#include <latewood/reliability/importance_sampling.hpp>

#include <algorithm>
#include <limits>
#include <vector>

namespace latewood::detail {

inline void check_layout(const member_layout& layout, std::size_t dimension) {
    const std::size_t normals = layout.shared + layout.members * layout.per_member;
    require(layout.members >= 1 && layout.members <= 1000 && layout.per_member >= 1 &&
                normals == dimension,
            "the number of normals in the layout", normals,
            "be the limit state's dimension, with 1 to 1000 members");
}

/// Draws and weighs `count` samples from `first` on, a block at a time.
LATEWOOD_LAZY void add_weighted_samples(const mixture_proposal<>& proposal,
                                        const counted_calls& calls, std::uint64_t seed,
                                        std::uint64_t first, std::uint64_t count,
                                        const failure_tally& tally) {
    for (std::uint64_t done = 0; done < count; done += block_size) {
        const matrix points = proposal.draw(
            seed, first + done,
            static_cast<std::size_t>((std::min)(std::uint64_t{block_size}, count - done)));
        const auto weigh = [&](const index_list& chosen) {
            return proposal.weights(points, chosen);
        };
        if (proposal.has_fitted_defence() &&
            proposal.modes.empty()) {  // these draws are never far out
            tally.add(calls.state(), points, calls.seeks_survival, weigh);
        } else {
            tally.add(calls.state(), clamped(points, calls.reach), calls.seeks_survival, weigh);
        }
    }
}

LATEWOOD_CORE system_probability sample_by_importance(const limit_state_view& state,
                                                      const members_view& members,
                                                      const importance_sampling& method,
                                                      const executor_view& where) {
    check_sampler(method, state);
    require(method.pilot_round >= 512 && method.pilot_round <= 65536, "the pilot's round",
            method.pilot_round, "lie between 512 and 65536");
    if (state.dimension == 0) {
        return certain_outcome(state);
    }
    if (members.at != nullptr) {
        check_layout(members.layout, state.dimension);
    }
    const std::uint64_t budget =
        method.call_budget > 0 ? method.call_budget : (std::numeric_limits<std::uint64_t>::max)();

    progress_callback in_pilot;
    if (method.progress && !state.takes_blocks) {
        in_pilot = [&](std::uint64_t done, std::uint64_t total) {
            method.progress(done, (std::min)(budget, total + method.samples));
        };
    }
    counted_calls calls(state, where, in_pilot, method.stop, method.seed, budget / 4 * 3);
    const pilot<> found(
        calls, {method.pilot_round, method.call_budget, method.seed, state.parts, members});

    progress_callback after_pilot;
    if (method.progress) {
        after_pilot = [&, before = state.takes_blocks ? 0 : calls.made()](std::uint64_t done,
                                                                          std::uint64_t total) {
            method.progress(before + done, before + total);
        };
    }
    // The weights may look even until a rare large one comes. A run this long beside its pilot
    // meets more of those, and adds little to the cost.
    constexpr std::uint64_t pilot_per_least_sample = 4;
    system_probability result = run_sampler(
        {(std::min)(method.samples, budget - calls.made()), method.target_relative_error,
         state.takes_blocks, found.is_sound(), found.samples / pilot_per_least_sample},
        state.parts, after_pilot, method.stop, where,
        [&](std::uint64_t first, std::uint64_t count, const failure_tally& tally) {
            add_weighted_samples(found.proposal, calls, method.seed, first, count, tally);
        },
        [&](const weight_tally& total) {
            const sampled_probability estimate = found.estimate(total);
            return calls.seeks_survival ? complement(estimate) : estimate;
        });
    result.pilot_samples = found.samples;
    result.search_shortened = found.shortened;
    result.calls = calls.made() + result.samples;
    return result;
}

}  // namespace latewood::detail
