#pragma once

/// \file
/// Failure probabilities by importance sampling, however rare failure is.

#include <latewood/reliability/detail/importance/sampler.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace latewood {

/// Asks for importance sampling. A pilot first searches for the ways to fail and fits a
/// distribution to draw from; its samples are not part of `samples` or of the estimate.
struct importance_sampling {
    std::uint64_t samples = 100'000;   ///< How many samples to draw, at the most.
    std::uint64_t seed = 0;            ///< The same seed gives the same result on any executor.
    double target_relative_error = 0;  ///< If above 0, stop once error / value is this small.
    progress_callback progress = {};   ///< Told the work done and planned.
    stop_token stop = {};              ///< Ends the run early, with the result so far.
    /// The samples in a round of the pilot, from 512 to 65536. A larger one searches more
    /// thoroughly. A small budget scales it down; the target and `samples` never do.
    std::size_t pilot_round = 2048;
    /// If above 0, the most calls of the limit state, of which the pilot may take three quarters.
    /// If that cuts the search short, the result has `search_shortened`.
    std::uint64_t call_budget = 0;
};

/// The probability that a limit state fails, by importance sampling. The result is a
/// `sampled_probability`, and for a system a `system_probability`. Check its `trustworthy`.
///
/// The pilot calls the limit state far out in the tails of its variables, as far as could matter.
/// `progress` is told the calls made and planned; for an assembly, the samples after the pilot.
template <limit_state_model State, executor Executor = serial>
[[nodiscard]] probability_of<State> failure_probability(const State& state,
                                                        const importance_sampling& method,
                                                        const Executor& where = {}) {
    return detail::sample_by_importance(detail::view_of(state), detail::members_of(state), method,
                                        where);
}

/// The probability that the assembly fails under a fixed or random total load, by importance
/// sampling. The pilot calls the rule with members that it has made weaker and softer.
template <class Model, class Rule, class Load, executor Executor = serial>
[[nodiscard]] sampled_probability failure_probability(const assembly<Model, Rule>& structure,
                                                      const Load& total_load,
                                                      const importance_sampling& method,
                                                      const Executor& where = {}) {
    return failure_probability(detail::refer_to_loaded(structure, total_load), method, where);
}

/// P(strength < load) for one member under a fixed or random load, by importance sampling.
template <distribution Strength, class Load, std::same_as<importance_sampling> Method,
          executor Executor = serial>
[[nodiscard]] sampled_probability failure_probability(const Strength& strength, const Load& load,
                                                      const Method& method,
                                                      const Executor& where = {}) {
    return failure_probability(detail::refer_to_loaded(strength, load), method, where);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/importance/sampler.ipp>
#endif
