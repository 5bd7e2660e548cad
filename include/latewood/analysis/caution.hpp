#pragma once

/// \file
/// What an analysis warns of.

#include <latewood/core/errors.hpp>

#include <string>

namespace latewood {

/// Something that, if it is ignored, could lead to an unsafe or a wrong figure.
struct caution {
    /// What it is about.
    enum class cause {
        too_few_pieces,   ///< The sample has no nonparametric tolerance limit.
        no_spread,        ///< The strengths are equal, or more alike than those of any timber.
        few_failures,     ///< The tail rests on fewer than eight failures.
        tail_rejected,    ///< More pieces are weak than the usual tail predicts.
        coarse_rounding,  ///< The rounding of the values changes the probability noticeably.
        heavy_load,       ///< The load's median is above the 5th percentile of strength.
        light_load,       ///< The load stays far below the allowable.
        member_load,      ///< An assembly's total load is one that suits a single member.
        heaped_maximum,  ///< Many strengths share the maximum, as the survivors of a proof load do.
        beyond_proof_load,    ///< The load is higher than any to which the pieces were tested.
        contradicted_bounds,  ///< The pieces that broke below the load contradict the bounds.
        prior_rejected,       ///< The pieces vary far more, or far less, than the prior says.
    };

    cause reason;      ///< The cause, for a program.
    std::string text;  ///< The same for a reader: a sentence without its capital and full stop.
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/caution.ipp>
#endif
