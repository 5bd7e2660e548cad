#pragma once

/// \file
/// What the tested pieces themselves say of a load, with no model.

#include <latewood/inference/detail/tail/tail.hpp>
#include <latewood/inference/detail/tail/tail_split.ipp>

#include <cmath>
#include <vector>

namespace latewood::detail {

/// Weighs each failure by the chance that the load exceeds it, which for a fixed load is 1 or 0.
LATEWOOD_LAZY observed_pieces count_under(const std::vector<load_tally>& rows, double pieces,
                                          real_function exceeds) {
    constexpr double negligible = 1e-9;  // of the count
    observed_pieces seen{.pieces = pieces, .trials = pieces};
    double at_risk = pieces;
    double survival = 1;  // Kaplan and Meier's
    double share = 0;
    for (const auto [load, broken, survived] : rows) {
        const double chance = exceeds(load);
        if (chance * at_risk <= negligible * seen.broken) {
            break;
        }
        seen.broken += broken * chance;
        seen.trials -= survived * chance;
        seen.greatest_chance = std::fmax(seen.greatest_chance, broken > 0 ? chance : 0);
        share += survival * broken / at_risk * chance;
        survival *= 1 - broken / at_risk;
        at_risk -= broken + survived;
    }
    seen.trials = share > 0 ? seen.broken / share : seen.trials;
    return seen;
}

}  // namespace latewood::detail
