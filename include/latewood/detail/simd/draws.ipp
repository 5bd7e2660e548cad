#pragma once

#include <latewood/detail/simd/dispatch.ipp>
#include <latewood/detail/simd/draws.hpp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/normal_scores.ipp"
#include <latewood/detail/simd/each_width.ipp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/philox.ipp"
#include <latewood/detail/simd/each_width.ipp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/latent_draws.ipp"
#include <latewood/detail/simd/each_width.ipp>

namespace latewood::detail::simd {
inline namespace LATEWOOD_WIDTHS {

LATEWOOD_CORE void to_normal_scores(std::span<double> values) {
    widest<LATEWOOD_VERSIONS(to_normal_scores)>(values);
}

LATEWOOD_CORE void to_normal_pairs(std::span<double> first, std::span<double> second) {
    widest<LATEWOOD_VERSIONS(to_normal_pairs)>(first, second);
}

LATEWOOD_CORE void philox_uniforms(std::uint64_t seed, std::uint64_t first, std::uint32_t slot,
                                   std::uint32_t stream, std::size_t count,
                                   std::array<double*, 3> out) {
    widest<LATEWOOD_VERSIONS(philox_uniforms)>(seed, first, slot, stream, count, out);
}

LATEWOOD_CORE void to_banded_normal_scores(std::span<double> values, double start, double width,
                                           double sign) {
    widest<LATEWOOD_VERSIONS(to_banded_normal_scores)>(values, start, width, sign);
}

LATEWOOD_CORE void correlate(lower_rows rows, std::span<double> first, std::span<double> second,
                             std::span<const double> third) {
    widest<LATEWOOD_VERSIONS(correlate)>(rows, first, second, third);
}

LATEWOOD_CORE void to_exponential_spacings(std::span<double> uniforms, std::size_t size) {
    widest<LATEWOOD_VERSIONS(to_exponential_spacings)>(uniforms, size);
}

}  // namespace LATEWOOD_WIDTHS
}  // namespace latewood::detail::simd
