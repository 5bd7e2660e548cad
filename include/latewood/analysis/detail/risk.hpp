#pragma once

/// \file
/// The private part of `analysis/risk.hpp`.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/inference/predictive_population.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/capacity.hpp>

namespace latewood {
struct risk_options;
struct risk_estimate;
}  // namespace latewood

namespace latewood::detail {

/// Far finer than what any sample tells of a probability, and several times as quick as the
/// default.
inline constexpr quadrature risk_quadrature{.relative_error = 1e-3};

/// The estimate, its bounds and the load factor, side by side. `bound(limit)` is one of the bounds,
/// and `factor(target)` the load factor.
LATEWOOD_CORE risk_estimate risk_of(const predictive_tail& tail, const risk_options& options,
                                    function_ref<double()> estimate,
                                    function_ref<double(cdf_limit)> bound, real_function factor,
                                    const executor_view& where);

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where);

/// `carried` gives the capacity of the assembly for a distribution of strength.
LATEWOOD_CORE risk_estimate assembly_risk(
    const predictive_tail& strength,
    function_ref<any_distribution(const any_distribution&)> carried, const any_distribution& load,
    const risk_options& options, const executor_view& where);

}  // namespace latewood::detail
