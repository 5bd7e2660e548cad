#pragma once

/// \file
/// The load that gives a wanted failure probability.

#include <latewood/detail/roots.hpp>
#include <latewood/random/control.hpp>
#include <latewood/reliability/exact.hpp>
#include <latewood/reliability/loads.hpp>

#include <cmath>
#include <concepts>
#include <type_traits>

namespace latewood {
namespace detail {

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

/// A level that the load reaches now and then, even if it is mostly zero.
template <class Load>
double typical_level(const Load& load) {
    double level = 0;
    for (const double score : {2.0, 4.0, 8.0}) {
        level = level > 0 ? level : value_at_score(load, score);
    }
    return require_positive("the load", level);
}

/// The same, without a quantile of a table that is too costly to be worked out.
template <class Load>
double typical_level(const Load& load, const table_plan& plan) {
    const double level = std::fmin(plan.bulk.upper, plan.support.upper);
    return plan.separate && level > 0 ? level : typical_level(load);
}

/// A fixed or random load times a factor.
template <class Load>
auto multiplied(const Load& load, double factor) {
    return scaled<as_distribution_t<Load>>(as_distribution(load, "the load"), factor);
}

/// The logarithm of the factor at which `excess` of it passes zero, within `tolerance`.
template <class Excess>
double log_factor_where(Excess excess, double tolerance, double probability) {
    constexpr double first_step = 0.2;  // about how far off a first guess is
    constexpr double farthest = 100;
    const double root = increasing_root(excess, 0, first_step, tolerance, farthest);
    if (std::isinf(root)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "no positive load has a failure probability of " + to_text(probability) +
                              (root < 0 ? ": it is higher even without load, as when a normal "
                                          "strength can be negative"
                                        : ": it is lower under every load"));
    }
    return root;
}

/// By quadrature. Every trial shares one table of the resistance and one of the load.
inline double exact_factor(overload_curve curve, double guess, double probability) {
    constexpr double tolerance = 1e-12;
    const auto excess = [&, wanted = gauss::quantile(probability)](double log_factor) {
        return gauss::quantile(curve(guess * std::exp(log_factor)).value) - wanted;
    };
    // Where the probability jumps past the target, this is the safe side of the jump.
    const double factor =
        guess * std::exp(log_factor_where(excess, tolerance, probability) - 2 * tolerance);
    static_cast<void>(with_known_digit({probability, curve(factor).error}));
    return factor;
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
    return assembly_resistance<Model>(structure, tolerance).table();
}

}  // namespace detail

/// The multiple of a fixed or random `load` at which `subject`, a strength distribution or an
/// assembly, fails with the given probability.
///
/// With a sampler, the probability at the result is right to that sampler's error. Throws
/// `no_estimate` if the sampler cannot see so small a probability, or if no positive load has it.
template <class Subject, load_model Load, class Method = quadrature, executor Executor = serial>
[[nodiscard]] double load_factor_at_probability(const Subject& subject, const Load& load,
                                                double probability, const Method& method = {},
                                                const Executor& where = {}) {
    detail::require_open_probability("the target probability", probability);
    detail::require(probability >= detail::least_resolved, "the target probability", probability,
                    "be at least 1e-40");
    const auto& level = detail::as_distribution(load, "the load");
    const double capacity = detail::rough_capacity(subject, probability);
    if constexpr (std::same_as<Method, quadrature>) {
        const double tolerance = detail::checked_tolerance(method);
        const detail::shared_table table = detail::table_of(level);
        const double guess = capacity / detail::typical_level(level, table->plan());
        return detail::exact_factor(
            {detail::resistance_table(subject, tolerance), table, tolerance}, guess, probability);
    } else {
        return detail::sampled_factor(subject, level, capacity / detail::typical_level(level),
                                      probability, method, where);
    }
}

/// The fixed load at which `subject` fails with the given probability: a quantile of a strength
/// distribution, or the total load on an assembly.
template <class Subject, class Method = quadrature, executor Executor = serial>
[[nodiscard]] double load_at_probability(const Subject& subject, double probability,
                                         const Method& method = {}, const Executor& where = {}) {
    return load_factor_at_probability(subject, 1.0, probability, method, where);
}

/// The factor by which each member's load may rise, so that the assembly is as reliable as one of
/// its members would be alone under `member_load`.
template <class Model, class Rule, load_model Load, class Method = quadrature,
          executor Executor = serial>
    requires(!requires(const Method& m) { m.lumber(); })
[[nodiscard]] double repetitive_member_factor(const assembly<Model, Rule>& structure,
                                              const Load& member_load, const Method& method = {},
                                              const Executor& where = {}) {
    const double target = failure_probability(structure.lumber().strength(), member_load).value;
    detail::require_open_probability("the single member's failure probability", target);
    return load_factor_at_probability(structure, member_load, target, method, where) /
           static_cast<double>(structure.members());
}

/// The same, so that the assembly is as reliable as `reference` with `member_load` for each of its
/// members.
template <class Model, class Rule, load_model Load, class ReferenceModel, class ReferenceRule,
          class Method = quadrature, executor Executor = serial>
[[nodiscard]] double repetitive_member_factor(
    const assembly<Model, Rule>& structure, const Load& member_load,
    const assembly<ReferenceModel, ReferenceRule>& reference, const Method& method = {},
    const Executor& where = {}) {
    const auto total = detail::multiplied(member_load, static_cast<double>(reference.members()));
    const double target =
        detail::trusted_value(detail::probability_by(reference, total, method, where));
    detail::require_open_probability("the reference's failure probability", target);
    return load_factor_at_probability(structure, member_load, target, method, where) /
           static_cast<double>(structure.members());
}

}  // namespace latewood
