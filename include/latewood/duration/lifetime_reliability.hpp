#pragma once

/// \file
/// The risk of failure in a service life, and the duration factor that goes with it.
///
/// Until its first break, each member of an assembly carries a fixed share of the load, and so
/// needs that share of the required strength. For a rule that fails at the first break these
/// results are therefore exact. For a collapse they take the load that a broken member sheds as if
/// its neighbours had carried it from the start, which overstates their damage.

#include <latewood/duration/detail/lifetime_reliability.hpp>
#include <latewood/duration/service_life.hpp>
#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/inverse.hpp>

#include <cmath>
#include <concepts>

namespace latewood {

/// The probability that `subject`, a strength distribution or an assembly, fails in its service
/// life. For an assembly the life's loads are totals.
///
/// It is `failure_probability` under the life's required strength, with an `error` that also holds
/// the standard error of the simulated lives. A sampler is run again for each batch of them, with
/// a share of the samples. Throws `no_estimate` if the lives do not reach so small a probability.
template <class Subject, class Method = quadrature, executor Executor = serial>
[[nodiscard]] auto lifetime_failure_probability(const Subject& subject, const service_life& life,
                                                const Method& method = {},
                                                const Executor& where = {}) {
    detail::require_strength_alone(subject);
    const any_distribution& load = life.required_strength();
    if constexpr (std::same_as<Method, quadrature>) {
        const any_distribution resistance = detail::shared_resistance(subject, method);
        const auto under = [&](const service_life& lives) {
            return failure_probability(resistance, lives.required_strength(), method);
        };
        probability_estimate risk = detail::within_reach(load, 0, [&] { return under(life); });
        detail::require_peak_in_reach(life, risk.value);
        risk.error +=
            life.standard_error([&](const service_life& batch) { return under(batch).value; });
        return risk;
    } else {
        sampled_probability risk = failure_probability(subject, load, method, where);
        if (risk.cancelled || risk.failures == 0) {
            return risk;
        }
        detail::require_peak_in_reach(life, risk.value);
        const double unseen = detail::unseen_risk(subject, load, 1, risk.value, method, where);
        const double scatter =
            detail::sampled_lifetime_error(subject, life, method, risk.samples, where);
        risk.error = std::fmax(risk.error, scatter) + unseen;
        constexpr double student = 2.093;  // at 97.5%, with 19 degrees of freedom
        static_assert(service_life::batches == 20);
        risk.confidence = {
            std::fmin(risk.confidence.lower, std::fmax(0, risk.value - student * risk.error)),
            std::fmax(risk.confidence.upper, std::fmin(1, risk.value + student * risk.error))};
        return risk;
    }
}

/// The factor on short-term strength that allows for the duration of these loads, as codes
/// calibrate it. `subject` is sized twice for the same failure `probability` in its life: against
/// the peak load alone, and with damage. The factor is the load that the second may carry over that
/// of the first.
template <class Subject, class Method = quadrature, executor Executor = serial>
[[nodiscard]] double duration_factor(const Subject& subject, const service_life& life,
                                     double probability, const Method& method = {},
                                     const Executor& where = {}) {
    detail::require_strength_alone(subject);
    detail::require_open_probability("the target probability", probability);
    detail::require_peak_in_reach(life, probability);
    if constexpr (std::same_as<Method, quadrature>) {
        const any_distribution resistance = detail::shared_resistance(subject, method);
        const auto allowed = [&](const any_distribution& load) {
            return detail::within_reach(load, probability, [&] {
                return load_factor_at_probability(resistance, load, probability, method);
            });
        };
        return allowed(life.required_strength()) / allowed(life.peak_load());
    } else {
        const auto allowed = [&](const any_distribution& load) {
            const double factor =
                load_factor_at_probability(subject, load, probability, method, where);
            detail::unseen_risk(subject, load, factor, probability, method, where);
            return factor;
        };
        return allowed(life.required_strength()) / allowed(life.peak_load());
    }
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/lifetime_reliability.ipp>
#endif
