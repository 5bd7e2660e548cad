#pragma once

/// \file
/// The cautions that go with a probability from a predictive tail.

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <cmath>
#include <string>

namespace latewood::detail {

/// `what` names the load.
LATEWOOD_LAZY caution proof_load_caution(const tail_model& tail, const std::string& what) {
    return {caution::cause::beyond_proof_load,
            what + " reaches beyond " + rough_text(tail.proof_load) +
                ", where the tests stopped. They do not show what breaks there, so the true "
                "probability may lie far outside its bounds. Test to a higher load",
            {{"proof_load", tail.proof_load}}};
}

/// `bounds` are those of one piece under that load.
LATEWOOD_LAZY caution contradiction_caution(const observed_pieces& seen, interval bounds,
                                            const std::string& what) {
    const bool too_low = seen.broken > bounds.upper * seen.trials;
    const bool counted = seen.broken == std::floor(seen.broken);
    return {caution::cause::contradicted_bounds,
            rough_text(seen.broken) + " of the " + rough_text(seen.pieces) + " pieces " +
                (counted ? "broke below " : "would on average have broken under ") + what +
                ", where the bounds allow " + (too_low ? "at most " : "no fewer than ") +
                rough_text((too_low ? bounds.upper : bounds.lower) * seen.trials) +
                (too_low ? ". The probability is likely too low: look for a defect among the "
                           "weakest pieces"
                         : ". The probability is likely too high"),
            {{"observed", seen.broken}, {"pieces", seen.pieces}}};
}

}  // namespace latewood::detail
