#pragma once

/// \file
/// The risk of a tested grade under a load, with bounds for what the tests leave unknown.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/detail/risk.hpp>
#include <latewood/analysis/outcome.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/inference/predictive_pairs.hpp>
#include <latewood/inference/predictive_population.hpp>
#include <latewood/reliability/any_rule.hpp>
#include <latewood/reliability/capacity.hpp>
#include <latewood/reliability/inverse.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace latewood {

/// What is asked besides the probability.
struct risk_options {
    confidence bounds = {0.9};          ///< The level and the sides of its bounds.
    std::optional<double> target = {};  ///< A failure probability, whose load is wanted.
};

/// A failure probability, as `estimate`, with its bounds. They come from the edges of the tail's
/// confidence band, taken as distributions. So they are exact for a member under a fixed load, and
/// otherwise a little wide. Those from `predictive_pairs` include the error of stiffness and of its
/// relation to strength, and those from a copula do not.
struct risk_estimate : interval_estimate {
    /// The largest multiple of the load at which the probability meets the target.
    outcome<double> load_factor =
        outcome<double>::because("no target was given", no_estimate::cause::not_requested);
    /// How many of the tested pieces broke below one member's load, which in an assembly is an
    /// equal share of the total. Under a random load it is the mean of that count.
    double observed = 0;
    /// The tested pieces, but for those that survived only a trifling load.
    std::size_t pieces = 0;
    /// Whether the load lies beyond a proof load, the sample's maximum is heaped, or that count
    /// contradicts a member's bounds, or the pairs a copula. `warning` has only the gravest.
    std::vector<caution> cautions = {};

    /// The reliability index β = −Φ⁻¹(estimate).
    [[nodiscard]] double reliability_index() const { return -detail::gauss::quantile(estimate); }
};

/// The risk of one member under a fixed or a random load. On `threads`, the estimate and its bounds
/// are worked out side by side.
template <load_model Load, executor Executor = serial>
[[nodiscard]] risk_estimate failure_risk(const predictive_tail& strength, const Load& load,
                                         const risk_options& options = {},
                                         const Executor& where = {}) {
    detail::check_total_load(load);
    return detail::member_risk(strength, load, options, where);
}

/// The risk of an assembly under a total load. Its rule must be one that the exact solver takes.
/// With one member or equal shares stiffness plays no part, so the risk is then that by the tail of
/// the strengths, and agrees with a member's.
template <class Rule, load_model Load, executor Executor = serial>
[[nodiscard]] risk_estimate failure_risk(const assembly<predictive_pairs, Rule>& structure,
                                         const Load& total_load, const risk_options& options = {},
                                         const Executor& where = {}) {
    detail::check_total_load(total_load);
    return detail::paired_risk(structure.lumber(), structure.members(),
                               detail::sharing_of(any_rule(structure.rule())), total_load, options,
                               where);
}

/// The same for a tail of strength that a copula joins to stiffness.
template <class Stiffness, class Copula, class Rule, load_model Load, executor Executor = serial>
[[nodiscard]] risk_estimate failure_risk(
    const assembly<population<Stiffness, predictive_tail, Copula>, Rule>& structure,
    const Load& total_load, const risk_options& options = {}, const Executor& where = {}) {
    detail::check_total_load(total_load);
    const any_distribution& level = total_load;
    const auto& lumber = structure.lumber();
    const auto carried = [&](const any_distribution& strength) {
        const population made{any_distribution(lumber.stiffness()), strength, lumber.copula()};
        return capacity(assembly{made, structure.members(), any_rule(structure.rule())},
                        detail::risk_quadrature);
    };
    const bool equal = any_rule(structure.rule()).first_break_sharing() == load_sharing::equal;
    risk_estimate risk = detail::assembly_risk(
        detail::basis_of(lumber.strength(), structure.members()), carried(lumber.strength()),
        carried,
        {level, structure.members(),
         equal ? 1 : detail::stiffest_share(lumber.stiffness(), structure.members())},
        options, where);
    if (!equal && structure.members() > 1) {
        detail::doubt_copula(misfit_of(lumber), risk);
    }
    return risk;
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/risk.ipp>
#endif
