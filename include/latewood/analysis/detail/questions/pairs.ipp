#pragma once

/// \file
/// The joint model of a grade whose members share a load.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/inference/predictive_pairs.hpp>

namespace latewood::detail::questions {

/// `strength` is the tail of the same pieces.
inline predictive_pairs paired_lumber(const piece_list& pieces, const predictive_tail& strength,
                                      const std::optional<shape_prior>& prior) {
    censored_pairs pairs;
    std::vector<std::size_t> lots;
    std::size_t measured = 0;
    for (const tested_piece& one : pieces) {
        const bool known = !std::isnan(one.stiffness);
        pairs.add(known ? measurement{one.stiffness} : measurement::unknown(), one.result());
        measured += known ? 1 : 0;
        if (one.lot) {
            lots.push_back(*one.lot);
        }
    }
    const std::size_t least = tolerance_sample_size(1, tolerance{});
    need(measured >= least, "fewer than " + std::to_string(least) + " pieces have a stiffness");
    return {strength, pairs, prior, lots, column(pieces, &tested_piece::weight)};
}

}  // namespace latewood::detail::questions
