#pragma once

/// \file
/// A model of tested pairs, held against floors that are drawn from those same pieces.

#include <latewood/analysis/risk.hpp>
#include <latewood/random/stream.hpp>

#include <cstddef>

namespace latewood {

/// The share of floors that break under one load, as predicted and as observed.
struct floor_check {
    double load = 0;              ///< The total load, over the number of members.
    interval_estimate predicted;  ///< The probability of a first break, with its bounds.
    double observed = 0;          ///< The share of the drawn floors in which a member breaks.
    double pieces = 0;            ///< How many of the tested pieces that share stands for.

    /// Whether the observed share lies outside the bounds.
    [[nodiscard]] bool contradicted() const { return !predicted.contains(observed); }
};

/// Draws floors of 1 to 50 `members` from the tested pieces, and lets them share by stiffness. The
/// load is the lowest at which ten pieces' worth of them break, or half of them if that is less.
/// Throws `no_estimate` if too few pieces broke for that. The model was fitted to these pieces, so
/// this checks how it joins stiffness to strength, and not how it goes on below them.
[[nodiscard]] LATEWOOD_PUBLIC floor_check check_floors(const predictive_pairs& lumber,
                                                       std::size_t members,
                                                       const confidence& bounds = {0.9},
                                                       random_stream stream = {});

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/floor_check.ipp>
#endif
