#pragma once

/// \file
/// The private part of `reliability/inverse.hpp`.

#include <latewood/random/control.hpp>
#include <latewood/reliability/exact.hpp>

#include <cmath>
#include <concepts>

namespace latewood::detail {

inline void require_target(double probability) {
    require_open_probability("the target probability", probability);
    require(probability >= least_resolved, "the target probability", probability,
            "be at least 1e-40");
}

/// `failure_probability` by any method. A sampled one must have run to its end.
template <class Subject, class Load, class Method, class Executor>
auto probability_by(const Subject& subject, const Load& load, const Method& method,
                    const Executor& where) {
    if constexpr (std::same_as<Method, quadrature>) {
        return failure_probability(subject, load, method);
    } else {
        const sampled_probability estimate = failure_probability(subject, load, method, where);
        if (estimate.cancelled) {
            throw cancelled("the search for a load was stopped");
        }
        return estimate;
    }
}

template <class Estimate>
double trusted_value(const Estimate& estimate) {
    if constexpr (std::same_as<Estimate, sampled_probability>) {
        if (!estimate.trustworthy) {
            throw no_estimate(no_estimate::cause::too_few_data,
                              "too few of the samples fail at this probability: use more of them, "
                              "or importance sampling");
        }
    }
    return estimate.value;
}

/// A first guess at the load with this failure probability, as if members shared it equally.
template <class Subject>
double rough_capacity(const Subject& subject, double probability) {
    if constexpr (distribution<Subject>) {
        return std::fmax(in_double(quantile, subject, probability),
                         std::abs(value_at_score(subject, 0)) / 100);
    } else {
        const auto members = static_cast<double>(subject.members());
        return members * rough_capacity(subject.lumber().strength(), probability / members);
    }
}

/// A fixed or random load times a factor.
template <class Load>
auto multiplied(const Load& load, double factor) {
    return scaled<as_distribution_t<Load>>(as_distribution(load, "the load"), factor);
}

/// By sampling, until the target lies well within the sampler's error.
template <class Subject, class Load, class Method, class Executor>
double sampled_factor(const Subject& subject, const Load& load, double guess, double probability,
                      const Method& method, const Executor& where) {
    constexpr double tolerance = 1e-4;  // no sampler tells factors so close apart
    const auto at = [&](double log_factor) {
        return probability_by(subject, multiplied(load, guess * std::exp(log_factor)), method,
                              where);
    };
    const auto excess = [&, wanted = gauss::quantile(probability)](double log_factor) {
        const auto estimate = at(log_factor);
        const bool met =
            estimate.value > 0 && std::abs(estimate.value - probability) < estimate.error / 4;
        return met ? 0 : gauss::quantile(estimate.value) - wanted;
    };
    const double root = log_factor_where(excess, tolerance, probability);
    static_cast<void>(trusted_value(at(root)));
    return guess * std::exp(root);
}

template <distribution Strength>
shared_table resistance_table(const Strength& strength, double /*tolerance*/) {
    return table_of(strength);
}

template <class Model, class Rule>
shared_table resistance_table(const assembly<Model, Rule>& structure, double tolerance) {
    static_assert(check_solvable<Rule>());
    return assembly_resistance<Model, Rule>(structure, tolerance).table();
}

}  // namespace latewood::detail
