#pragma once

/// \file
/// Random numbers, on vector registers.

#include <latewood/detail/simd/widths.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace latewood::detail::simd {

/// The last two rows of a lower triangular 3 × 3 matrix.
struct lower_rows {
    double second_on_first;
    double second_own;
    double third_on_first;
    double third_on_second;
    double third_own;
};

inline namespace LATEWOOD_WIDTHS {

/// Replaces each probability, which lies in (0, 1), by its normal score. The count is a multiple
/// of `lanes`.
LATEWOOD_CORE void to_normal_scores(std::span<double> values);

/// Replaces two arrays of independent uniforms, u and v, by independent standard normals: the
/// sine and cosine of 2π(v − ½), times √(−2 ln u). That is Box and Muller's method, which costs
/// half as much as two normal scores. The count is a multiple of `lanes`.
LATEWOOD_CORE void to_normal_pairs(std::span<double> first, std::span<double> second);

/// Three uniforms for each of the counters (first + i, slot, stream), i < count, into the arrays
/// `out`. The count is a multiple of 16.
LATEWOOD_CORE void philox_uniforms(std::uint64_t seed, std::uint64_t first, std::uint32_t slot,
                                   std::uint32_t stream, std::size_t count,
                                   std::array<double*, 3> out);

/// Replaces each uniform u by Φ⁻¹(start + width · u), or for a `sign` of −1 by the mirror image
/// −Φ⁻¹(start + width · (1 − u)). The band is no nearer to 1 than to 0.
LATEWOOD_CORE void to_banded_normal_scores(std::span<double> values, double start, double width,
                                           double sign);

/// Multiplies three variables by the rows, and leaves the two results in `first` and `second`.
LATEWOOD_CORE void correlate(lower_rows rows, std::span<double> first, std::span<double> second,
                             std::span<const double> third);

/// Replaces independent uniforms by the spacings of the lowest of `size` standard exponentials,
/// which are exponential with the means 1/size, 1/(size − 1), ….
LATEWOOD_CORE void to_exponential_spacings(std::span<double> uniforms, std::size_t size);

}  // namespace LATEWOOD_WIDTHS

}  // namespace latewood::detail::simd

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/simd/draws.ipp>
#endif
