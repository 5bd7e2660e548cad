#pragma once

/// \file
/// How lots and weights widen the error of what a sample shows. The one measure is the design
/// effect: the variance of a figure, over what it would be from as many independent pieces.
///
/// The lots' effect on a count of weak pieces is not taken from that count. It is too noisy, and
/// least just where the weak lots were missed. Instead the pieces' normal scores are taken as a
/// lot's effect plus a piece's own, and every count's correlation follows from theirs.

#include <latewood/sample/censored_sample.hpp>

#include <cstddef>

#include <optional>

#include <vector>

namespace latewood::detail {

/// A tested piece, in a sample that has lots or weights.
struct lot_piece {
    observation strength;
    std::size_t lot;  // an index into `lot_design::labels`, or 0 if there are none
    double weight;    // 1 on average
};

struct lot_design {
    std::vector<lot_piece> pieces;    // the weakest first, and survivors after failures that tie
    std::vector<std::size_t> labels;  // the caller's number for each lot, ascending
    bool weighted = false;
    double weight_effect = 1;  // the design effect of the weights alone
    double lot_size = 1;       // Σ (a lot's weight)² / Σ weight²: that of the average piece's lot
    double correlation = 0;    // of two normal scores in one lot, with room for its own error
    std::optional<double> score_share;  // the same without that room, if the pieces show it

    /// With fewer lots, limits fall more than three points short where half the variance is theirs.
    static constexpr std::size_t least_lots = 10;
    /// Whether they are fewer, or a few of them hold most of the weight.
    bool few_lots = false;
    /// The lots' share of the variance where the pieces cannot show it. It is that of real spruce.
    static constexpr double usual_share = 0.25;
};

inline bool has_few_lots(const censored_sample& sample) {
    return lots_of(sample) != nullptr && lots_of(sample)->few_lots;
}

/// The correlation of two pieces' lying below the p-quantile, from that of their normal scores.
LATEWOOD_CORE double weak_correlation(double correlation, double p);

/// The design effect on the share below the p-quantile. From the median up it is that on a mean
/// score, which no figure's exceeds. It is 1 without a design.
LATEWOOD_CORE double design_effect(const lot_design* design, double p);

/// That on a fit to the sample, which rests on its failures.
LATEWOOD_CORE double fit_effect(const censored_sample& sample);

/// The pieces as they were tested, without their lots and weights.
LATEWOOD_CORE censored_sample as_tested(const lot_design& design);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/lot_design.ipp>
#endif
