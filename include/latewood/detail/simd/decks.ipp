#pragma once

#include <latewood/detail/simd/decks.hpp>
#include <latewood/detail/simd/dispatch.ipp>

#define LATEWOOD_KERNELS "latewood/detail/simd/per_width/deck_solve.ipp"
#include <latewood/detail/simd/each_width.ipp>

namespace latewood::detail::simd {
inline namespace LATEWOOD_WIDTHS {

LATEWOOD_CORE void solve_decks(const deck_problem& problem) {
    widest<LATEWOOD_VERSIONS(solve_decks)>(problem);
}

}  // namespace LATEWOOD_WIDTHS
}  // namespace latewood::detail::simd
