#pragma once

#include <latewood/detail/simd/bounds.hpp>
#include <latewood/detail/simd/dispatch.ipp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/bounds.ipp"
#include <latewood/detail/simd/each_width.ipp>

namespace latewood::detail::simd {
inline namespace LATEWOOD_WIDTHS {

LATEWOOD_CORE void add_curved_term(const curved_term& term, std::span<const double> values,
                                   std::span<double> locations, std::span<double> log_scales) {
    widest<LATEWOOD_VERSIONS(add_curved_term)>(term, values, locations, log_scales);
}

LATEWOOD_CORE void write_bounds(std::span<double> locations, std::span<const double> log_scales,
                                double residual, std::span<double> bounds) {
    widest<LATEWOOD_VERSIONS(write_bounds)>(locations, log_scales, residual, bounds);
}

}  // namespace LATEWOOD_WIDTHS
}  // namespace latewood::detail::simd
