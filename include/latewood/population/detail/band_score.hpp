#pragma once

/// \file
/// A pseudo-truncated normal score, for a band that may lie any distance out. A `quantile_band`
/// must hold enough probability to be drawn from. The band of appearance given an extreme stiffness
/// need not, yet the strength of such a piece still has a distribution.

#include <latewood/core/interval.hpp>
#include <latewood/detail/quadrature/integrate.hpp>

namespace latewood::detail {

/// Φ⁻¹ of P(Y ≤ y | G in the band), for standard normal G and Y with a correlation inside (−1, 1).
LATEWOOD_CORE double score_within_band(double y, interval band, double correlation);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/population/detail/band_score.ipp>
#endif
