#pragma once

/// \file
/// The bounds of a block of pieces by a regression, on vector registers.

#include <latewood/core/interval.hpp>
#include <latewood/detail/simd/widths.hpp>

#include <array>
#include <span>

namespace latewood::detail::simd {

/// slope · x + curvature · w · (d − w/2), where d = x − middle, and w is d within ±half. Each pair
/// is for the location and for the log scale. Beyond the tested range, the location's term is at
/// most that at the range's end, and the log scale's at least that.
struct curved_term {
    interval tested;
    double middle;
    double half;
    std::array<double, 2> slope;
    std::array<double, 2> curvature;
};

inline namespace LATEWOOD_WIDTHS {

/// Adds the term for each value. The sums are as long as the values, rounded up to
/// `point_multiple`.
LATEWOOD_CORE void add_curved_term(const curved_term& term, std::span<const double> values,
                                   std::span<double> locations, std::span<double> log_scales);

/// Writes exp(location + exp(log scale) · residual), or NaN where that is no finite number. It
/// spoils the locations, which are rounded up as above.
LATEWOOD_CORE void write_bounds(std::span<double> locations, std::span<const double> log_scales,
                                double residual, std::span<double> bounds);

}  // namespace LATEWOOD_WIDTHS

}  // namespace latewood::detail::simd

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/simd/bounds.ipp>
#endif
