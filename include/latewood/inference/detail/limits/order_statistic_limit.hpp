#pragma once

/// \file
/// The nonparametric tolerance limit.

#include <latewood/inference/tolerance_rank.hpp>
#include <latewood/sample/detail/rounding.hpp>

namespace latewood::detail {

/// The rank of the limit, which with lots or weights is lower than `tolerance_rank`. It may be 0.
LATEWOOD_CORE std::size_t rank_of_limit(const censored_sample& sample, const tolerance& wanted);

/// A censored piece counts at the load that it is known to have survived, which errs on the safe
/// side. So does a coarsely rounded one, at the least strength that is rounded to its value.
/// Survivors of less than the weakest failure are left out where they would only lower the limit.
LATEWOOD_CORE double order_statistic_limit(const censored_sample& sample, const tolerance& wanted);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/limits/order_statistic_limit.ipp>
#endif
