#pragma once

/// \file
/// How far the lots of a sample differ, and what that costs.

#include <latewood/analysis/outcome.hpp>
#include <latewood/inference/tolerance_rank.hpp>
#include <latewood/sample/censored_sample.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

/// What the lots and weights of a sample come to.
struct lot_summary {
    /// A lot that differs from the rest by more than they differ among themselves.
    struct outlier {
        std::size_t lot = 0;     ///< Its number, as `in_lots` was given it.
        std::size_t pieces = 0;  ///< How many it has.
        double mean = 0;         ///< Its mean strength.
        double others = 0;       ///< The mean strength in the lots that do not stand apart.
        double p_value = 1;  ///< The chance that normal lots give any which stands so far apart.
    };

    std::size_t count = 0;  ///< The number of lots. If none was named, each piece is one.
    /// The lots' share of the variance of strength, by an analysis of variance without weights.
    /// With survivors it is the share in the normal scores of the pieces that broke.
    outcome<double> variance_share = {};
    /// So many independent pieces of equal weight would show the limit's percentile as well.
    double effective_pieces = 0;
    /// The tolerance limit if strength is normal. For unweighted pieces that all broke it is
    /// Vangel's, as in CMH-17.
    outcome<double> normal_limit = {};
    /// Up to three, the farthest first. Each has a p-value below 0.05. They are
    /// sought only among five lots or more, whose pieces all broke.
    std::vector<outlier> apart = {};
};

/// Summarises a sample from `in_lots`.
[[nodiscard]] LATEWOOD_PUBLIC lot_summary summarise_lots(const censored_sample& sample,
                                                         const tolerance& wanted = {});

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/lot_summary.ipp>
#endif
