#pragma once

/// \file
/// Moments of any distribution: its own where it has them, or else by quadrature.

#include <latewood/distribution/detail/moments.hpp>
#include <latewood/distribution/functions.hpp>

namespace latewood {

inline namespace functions {

/// `mean(d)`: the expected value.
inline constexpr detail::mean_point mean{};

/// `variance(d)`: the expected squared distance from the mean.
inline constexpr detail::variance_point variance{};

/// `standard_deviation(d)`: the square root of the variance.
inline constexpr detail::standard_deviation_point standard_deviation{};

/// `coefficient_of_variation(d)`: the standard deviation over the mean (CV), as a fraction.
inline constexpr detail::variation_point coefficient_of_variation{};

}  // namespace functions

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/moments.ipp>
#endif
