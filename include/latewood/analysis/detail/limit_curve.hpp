#pragma once

/// \file
/// One edge of a predictive tail's confidence band, as a distribution that a solver can take.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/inference/predictive_tail.hpp>

namespace latewood::detail {

/// One edge of the tail's confidence band, as a distribution. `error(p)` is a further standard
/// error, of the logarithm of the p-quantile, for which the band is widened.
LATEWOOD_CORE any_distribution band_edge(const predictive_tail& tail, cdf_limit limit,
                                         real_function error);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/limit_curve.ipp>
#endif
