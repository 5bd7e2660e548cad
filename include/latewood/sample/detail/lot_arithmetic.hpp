#pragma once

/// \file
/// What is worked out from the pieces' lots and weights themselves: variances, even draws and
/// folds.

#include <latewood/sample/detail/lot_design.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace latewood::detail {

/// The one-way analysis of variance, for lots of any sizes.
struct lot_variances {
    double lots = 0;  // that have a value
    double mean = 0;
    double between = 0;  // the mean squares
    double within = 0;
    double size = 0;  // n′, the weight of the lots' variance in the first of those

    /// `lots[i]` is the lot of `values[i]`. It needs two lots, and more values than lots.
    LATEWOOD_CORE lot_variances(std::span<const double> values, std::span<const std::size_t> lot);

    /// What is expected of so many equal lots, with this share of a variance of 1.
    lot_variances(double count, double pieces, double share)
        : lots(count), between(1 - share + pieces * share), within(1 - share), size(pieces) {}

    [[nodiscard]] double variance() const { return (between + (size - 1) * within) / size; }
    /// The lots' share of that, if their mean square were so many times as large.
    [[nodiscard]] double share(double times = 1) const {
        const double excess = times * between - within;
        return excess > 0 ? excess / (excess + size * within) : 0;
    }
    /// The multiple that takes that mean square to its upper 75% confidence limit.
    LATEWOOD_CORE [[nodiscard]] double allowance() const;
};

/// Which pieces make an evenly weighted sample of as many: those at equal steps of the summed
/// weights. If the pieces are sorted, its cdf is the weighted one to within half a piece.
LATEWOOD_CORE std::vector<std::size_t> even_draws(std::span<const double> weights);

/// For each of so many lots, the part of a cross-validation that holds it out. The largest lots are
/// dealt first, each to the smallest part, and the seed orders those of one size.
LATEWOOD_CORE std::vector<std::size_t> folds_of_lots(std::span<const std::size_t> sizes,
                                                     std::size_t folds, std::uint64_t seed);

/// The same for each piece, given its lot. If the pieces are sorted, their lots' numbers play no
/// part.
LATEWOOD_CORE std::vector<std::size_t> folds_by_lot(std::span<const std::size_t> lots,
                                                    std::size_t folds, std::uint64_t seed);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/lot_arithmetic.ipp>
#endif
