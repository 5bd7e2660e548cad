#pragma once

#include <latewood/detail/simd/dispatch.ipp>
#include <latewood/detail/simd/load_shares.hpp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/load_shares.ipp"
#include <latewood/detail/simd/each_width.ipp>

namespace latewood::detail::simd {
inline namespace LATEWOOD_WIDTHS {

LATEWOOD_CORE void extreme_members(bool are_shares, std::span<const double> loads,
                                   std::span<const double> weights, std::span<const double> scores,
                                   std::span<double> unit_load, std::span<double> largest_share,
                                   std::span<double> least_score) {
    widest<LATEWOOD_VERSIONS(extreme_members)>(are_shares, loads, weights, scores, unit_load,
                                               largest_share, least_score);
}

}  // namespace LATEWOOD_WIDTHS
}  // namespace latewood::detail::simd
