#pragma once

/// \file
/// The bivariate Weibull likelihood of complete pairs, with exact derivatives.
///
/// With a and b the log hazards of a piece over δ, s = ln(eᵃ + eᵇ) and T = exp(δs), the density of
/// the logarithms of its values is β₁β₂ · exp(a + b + (δ − 2)s − T) · (T + 1/δ − 1).

#include <latewood/estimation/detail/solvers/standardised.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <optional>

namespace latewood::detail {

/// The maximum, or nothing to decline. The coordinates are those of `standardised_logs` for each
/// margin, and ln(1/δ − 1).
LATEWOOD_CORE std::optional<likelihood_maximum> solve_bivariate_weibull(const paired_sample& pairs);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/solvers/bivariate_weibull.ipp>
#endif
