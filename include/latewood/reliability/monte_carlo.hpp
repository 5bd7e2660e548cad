#pragma once

/// \file
/// Failure probabilities by plain simulation.

#include <latewood/random/control.hpp>
#include <latewood/reliability/detail/sampling/plain_sampler.hpp>
#include <latewood/reliability/loaded.hpp>
#include <latewood/reliability/loads.hpp>
#include <latewood/reliability/probability.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace latewood {

/// Asks for plain simulation, which suits any limit state and probabilities down to about 1e-6.
struct monte_carlo {
    std::uint64_t samples = 1'000'000;  ///< How many samples to draw, at the most.
    std::uint64_t seed = 0;             ///< The same seed gives the same result on any executor.
    double target_relative_error = 0;   ///< If above 0, stop once error / value is this small.
    progress_callback progress = {};    ///< Told the samples done and planned.
    stop_token stop = {};               ///< Ends the run early, with the result so far.
};

/// The probability that a limit state fails, by simulation. Memory does not depend on the number
/// of samples, nor the result on the executor. The result is a `sampled_probability`, and for a
/// system a `system_probability`.
template <limit_state_model State, executor Executor = serial>
[[nodiscard]] probability_of<State> failure_probability(const State& state,
                                                        const monte_carlo& method,
                                                        const Executor& where = {}) {
    if constexpr (detail::counts_failures<State> && !detail::has_parts<State>) {
        const auto count_failures = [&](std::uint64_t first, std::uint64_t count) {
            return state.count_failures(method.seed, first, count);
        };
        return detail::sample_plainly(detail::view_of(state), count_failures, method, where);
    } else {
        return detail::sample_plainly(detail::view_of(state), {}, method, where);
    }
}

/// The probability that the assembly fails under a fixed or random total load, by simulation.
template <class Model, class Rule, class Load, executor Executor = serial>
[[nodiscard]] sampled_probability failure_probability(const assembly<Model, Rule>& structure,
                                                      const Load& total_load,
                                                      const monte_carlo& method,
                                                      const Executor& where = {}) {
    return failure_probability(detail::refer_to_loaded(structure, total_load), method, where);
}

/// P(strength < load) for one member under a fixed or random load, by simulation.
template <distribution Strength, class Load, std::same_as<monte_carlo> Method,
          executor Executor = serial>
[[nodiscard]] sampled_probability failure_probability(const Strength& strength, const Load& load,
                                                      const Method& method,
                                                      const Executor& where = {}) {
    return failure_probability(detail::refer_to_loaded(strength, load), method, where);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/reliability/detail/sampling/plain_sampler.ipp>
#endif
