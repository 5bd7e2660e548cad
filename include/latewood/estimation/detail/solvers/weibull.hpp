#pragma once

/// \file
/// The Weibull likelihood maximum for exact and right-censored data.
///
/// With t = ln(x / largest x) and Sⱼ(β) = Σ tʲ·e^(βt) over all pieces, the shape β is the one root
/// of S₁/S₀ − 1/β − t̄, where t̄ is the mean over the r failures (Cohen, "Maximum Likelihood
/// Estimation in the Weibull Distribution Based on Complete and on Censored Samples"). Since t ≤ 0
/// nothing overflows, whatever the unit, the shape or the censoring.

#include <latewood/estimation/location_scale.hpp>
#include <latewood/sample/censored_sample.hpp>

namespace latewood::detail {

/// The maximum, or nothing unless the sample is positive, and exact or censored on the right.
LATEWOOD_CORE std::optional<likelihood_maximum> solve_weibull(const censored_sample& sample);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/solvers/weibull.ipp>
#endif
