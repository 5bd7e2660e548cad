#pragma once

/// \file
/// The forces on joists under a deck that bends, on vector registers.

#include <latewood/core/interval.hpp>
#include <latewood/detail/simd/widths.hpp>

#include <span>

namespace latewood::detail::simd {

/// Joist j of floor i is at j · loads.size() + i.
struct deck_problem {
    double stiffness;                 ///< D, from 0 to infinity.
    bool repeats;                     ///< Whether the last joist is a neighbour of the first.
    std::span<const double> pattern;  ///< The part of the load that stands over each joist.
    std::span<const double> loads;    ///< One for each floor.
    std::span<const double> joists;   ///< Their stiffnesses.
    std::span<double> forces;         ///< Receives what each joist carries.
    std::span<double> deflections;    ///< Receives how far each sinks, unless it is empty.
};

inline namespace LATEWOOD_WIDTHS {

/// Solves every floor. It is quickest if their number is a multiple of 8.
LATEWOOD_CORE void solve_decks(const deck_problem& problem);

}  // namespace LATEWOOD_WIDTHS

}  // namespace latewood::detail::simd

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/simd/decks.ipp>
#endif
