#pragma once

/// \file
/// Data in units of their own spread, so that a solver's steps and limits suit any unit.

#include <latewood/estimation/detail/solvers/weibull.hpp>

namespace latewood::detail {

/// A search starts no nearer to perfect dependence, where the likelihood is too steep.
inline constexpr double largest_starting_correlation = 0.99;

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/solvers/standardised.ipp>
#endif
