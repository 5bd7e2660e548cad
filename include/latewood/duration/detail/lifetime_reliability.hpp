#pragma once

/// \file
/// The private part of `duration/lifetime_reliability.hpp`.

#include <latewood/duration/service_life.hpp>
#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/inverse.hpp>

#include <algorithm>
#include <cstdint>

namespace latewood::detail {

/// A required strength is no load that a joist ever carries, so it says nothing of deflection.
template <class Subject>
void require_strength_alone(const Subject& subject) {
    if constexpr (requires { subject.rule(); }) {
        const double limit = deflection_limit_of(subject.rule());
        require(limit == infinity, "the deflection limit", limit,
                "be left out over a service life: check it under the life's peak_load()");
    }
}

LATEWOOD_CORE [[noreturn]] void beyond_simulated_lives(double unknown_tail);

/// The required strength may end where the simulated peaks do, so their reach limits it too.
LATEWOOD_CORE void require_peak_in_reach(const service_life& life, double probability);

/// `solve()` by quadrature, which judges the reach of the load's tail, with a refusal in the words
/// of this header. The probability that is sought is at least `least`.
template <class Solve>
auto within_reach(const any_distribution& load, double least, Solve solve) {
    try {
        return solve();
    } catch (const no_estimate& error) {
        const double unknown = regularity_of(load).upper_tail_error;
        if (error.reason() == no_estimate::cause::out_of_range && unknown > least / 10) {
            beyond_simulated_lives(unknown);
        }
        throw;
    }
}

/// What the lives beyond the simulated ones could add to a sampled `risk` under this multiple of
/// the load. Throws if that leaves not even its first digit.
template <class Subject, class Method, class Executor>
double unseen_risk(const Subject& subject, const any_distribution& load, double factor, double risk,
                   const Method& method, const Executor& where) {
    constexpr double negligible = 1e-3;  // beside a sampler's error
    const double unknown = regularity_of(load).upper_tail_error;
    double unseen = unknown;
    if (const double worst = support(load).upper; worst < infinity && unknown > negligible * risk) {
        unseen *= probability_by(subject, any_distribution(factor * worst), method, where)
                      .confidence.upper;
    }
    if (unseen > risk / 10) {
        beyond_simulated_lives(unknown);
    }
    return unseen;
}

/// The distribution of what the subject carries, as a table that all questions share.
template <class Subject>
any_distribution shared_resistance(const Subject& subject, const quadrature& method) {
    if constexpr (distribution<Subject> || lacks_const<Subject>) {
        return subject;
    } else {
        return capacity(subject, method);
    }
}

/// The scatter of the batches under a sampler. Each has its own seed and its share of the samples,
/// so their scatter holds the sampler's error too.
template <class Subject, class Method, class Executor>
double sampled_lifetime_error(const Subject& subject, const service_life& life, Method method,
                              std::uint64_t samples, const Executor& where) {
    constexpr std::uint64_t least_samples = 1000;
    constexpr std::uint64_t seed_step = 0x9E37'79B9'7F4A'7C15;  // far from the seeds that users try
    method.samples = (std::max)(least_samples, samples / service_life::batches);
    method.target_relative_error = 0;
    method.progress = {};
    return life.standard_error([&](const service_life& batch) {
        method.seed += seed_step;
        return probability_by(subject, batch.required_strength(), method, where).value;
    });
}

}  // namespace latewood::detail
