#pragma once

/// \file
/// The extremes among the members of many assemblies, on vector registers.

#include <latewood/detail/simd/widths.hpp>

#include <span>

namespace latewood::detail::simd {

inline namespace LATEWOOD_WIDTHS {

/// For each assembly whose members share its load in proportion to their `weights`: the load on a
/// unit of weight, the largest share, and the least of the members' `scores`. Member m of assembly
/// i is at m · loads.size() + i, and the number of assemblies is a multiple of 8.
///
/// If the weights `are_shares` already, the load on a unit is 1, or NaN if one is not finite.
LATEWOOD_CORE void extreme_members(bool are_shares, std::span<const double> loads,
                                   std::span<const double> weights, std::span<const double> scores,
                                   std::span<double> unit_load, std::span<double> largest_share,
                                   std::span<double> least_score);

}  // namespace LATEWOOD_WIDTHS

}  // namespace latewood::detail::simd

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/simd/load_shares.ipp>
#endif
