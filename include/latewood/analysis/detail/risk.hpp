#pragma once

/// \file
/// The private part of `analysis/risk.hpp`.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/inference/predictive_pairs.hpp>
#include <latewood/inference/predictive_population.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/any_rule.hpp>
#include <latewood/reliability/capacity.hpp>

#include <cstddef>
#include <functional>
#include <optional>

namespace latewood {
struct risk_options;
struct risk_estimate;
}  // namespace latewood

namespace latewood::detail {

/// Far finer than what any sample tells of a probability, and several times as quick as the
/// default.
inline constexpr quadrature risk_quadrature{.relative_error = 1e-3};

/// A load, and the members that share it.
struct carried_load {
    any_distribution total;
    std::size_t members = 1;
    double greatest_share = 1;  // what the most loaded member typically takes, over the mean
};

/// That share, if it goes by stiffness.
LATEWOOD_CORE double stiffest_share(const any_distribution& stiffness, std::size_t members);

/// The tail whose confidence band bounds a risk: that of the strengths, or of the strains.
struct risk_basis {
    const predictive_tail& strength;
    const predictive_tail& tail;
    double divisor;     // of the total load, to give about what a member bears in the tail's unit
    const char* borne;  // that in words
    std::function<double(double)> error = [](double) { return 0.0; };  // as for `band_edge`
};

LATEWOOD_CORE risk_basis basis_of(const predictive_tail& strength, std::size_t members);

LATEWOOD_CORE risk_basis basis_of(const tested_pairs& pairs, std::size_t members,
                                  const any_rule& rule);

/// The failure probability of a structure whose members have some distribution in place of that
/// tail.
using risk_of_strength = function_ref<double(const any_distribution&)>;

/// The estimate, its bounds and the load factor, side by side, and what the pieces say of them.
/// `structure` is empty for one member alone, and `factor(target)` is the load factor.
LATEWOOD_CORE risk_estimate risk_of(const risk_basis& basis, const carried_load& load,
                                    const risk_options& options, function_ref<double()> estimate,
                                    std::optional<risk_of_strength> structure, real_function factor,
                                    const executor_view& where);

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where);

/// `carried` gives the capacity of the assembly for a distribution in place of the basis's tail.
LATEWOOD_CORE risk_estimate
assembly_risk(const risk_basis& basis, const any_distribution& resistance,
              function_ref<any_distribution(const any_distribution&)> carried,
              const carried_load& load, const risk_options& options, const executor_view& where);

LATEWOOD_CORE risk_estimate paired_risk(const predictive_pairs& lumber, std::size_t members,
                                        load_sharing sharing, const any_distribution& load,
                                        const risk_options& options, const executor_view& where);

/// Adds a caution if the pairs that a copula was fitted to contradict it.
LATEWOOD_CORE void doubt_copula(const std::optional<strain_count>& misfit, risk_estimate& risk);

}  // namespace latewood::detail
