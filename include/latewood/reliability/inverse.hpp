#pragma once

/// \file
/// The load that gives a wanted failure probability.

#include <latewood/random/control.hpp>
#include <latewood/reliability/detail/inverse.hpp>
#include <latewood/reliability/exact.hpp>
#include <latewood/reliability/loads.hpp>

#include <concepts>
#include <type_traits>

namespace latewood {

/// The multiple of a fixed or random `load` at which `subject`, a strength distribution or an
/// assembly, fails with the given probability.
///
/// With a sampler, the probability at the result is right to that sampler's error. Throws
/// `no_estimate` if the sampler cannot see so small a probability, or if no positive load has it.
template <class Subject, load_model Load, class Method = quadrature, executor Executor = serial>
[[nodiscard]] double load_factor_at_probability(const Subject& subject, const Load& load,
                                                double probability, const Method& method = {},
                                                const Executor& where = {}) {
    detail::require_target(probability);
    const auto& level = detail::as_distribution(load, "the load");
    const auto load_at = [&](double z) { return detail::value_at_score(level, z); };
    if constexpr (detail::lacks_const<Subject>) {
        return detail::check_distribution<Subject>();
    } else if constexpr (std::same_as<Method, quadrature>) {
        const double capacity = detail::rough_capacity(subject, probability);
        const double tolerance = detail::checked_tolerance(method);
        return detail::exact_factor(detail::resistance_table(subject, tolerance),
                                    detail::table_of(level), tolerance, probability, capacity,
                                    load_at);
    } else {
        const double capacity = detail::rough_capacity(subject, probability);
        return detail::sampled_factor(subject, level, capacity / detail::typical_level(load_at),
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
