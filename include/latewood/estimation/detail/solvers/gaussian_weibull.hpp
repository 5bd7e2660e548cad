#pragma once

/// \file
/// The Gaussian–Weibull likelihood of a mill run or one machine grade, with exact derivatives.
///
/// Let t = β·ln(w/θ) be the log hazard of a strength w, and y its normal score. Given y, stiffness
/// is normal with mean μ + ρσy and variance σ²(1 − ρ²). So the data enter only through four sums,
/// of eᵗ, y, y² and x·y, which one pass on vector registers gives with their derivatives.

#include <latewood/estimation/detail/solvers/standardised.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <optional>

namespace latewood::detail {

/// The maximum for pieces whose stiffness was kept within these limits, or nothing to decline.
LATEWOOD_CORE std::optional<likelihood_maximum> solve_gaussian_weibull(const paired_sample& pairs,
                                                                       interval limits);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/solvers/gaussian_weibull.ipp>
#endif
