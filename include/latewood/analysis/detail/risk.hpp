#pragma once

/// \file
/// The private part of `analysis/risk.hpp`.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/inference/predictive_population.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/capacity.hpp>

#include <cstddef>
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

/// The failure probability of a structure whose members have some strength.
using risk_of_strength = function_ref<double(const any_distribution&)>;

/// The estimate, its bounds and the load factor, side by side, and what the pieces say of them.
/// `structure` is empty for one member alone, and `factor(target)` is the load factor.
LATEWOOD_CORE risk_estimate risk_of(const predictive_tail& tail, const carried_load& load,
                                    const risk_options& options, function_ref<double()> estimate,
                                    std::optional<risk_of_strength> structure, real_function factor,
                                    const executor_view& where);

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where);

/// `carried` gives the capacity of the assembly for a distribution of strength.
LATEWOOD_CORE risk_estimate
assembly_risk(const predictive_tail& strength,
              function_ref<any_distribution(const any_distribution&)> carried,
              const carried_load& load, const risk_options& options, const executor_view& where);

}  // namespace latewood::detail
