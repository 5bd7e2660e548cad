#pragma once

/// \file
/// Tells the changes that a fit in many variables asks for from its noise.

#include <latewood/core/config.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace latewood::detail {

/// Keeps of some changes, each in units of its own noise, what stands out from noise: their common
/// part, single large ones, and the rest with James and Stein's shrinkage. The variance of
/// importance weights grows as e^(Σ error²), so a hundred small errors would ruin a proposal.
LATEWOOD_LAZY void keep_significant(std::span<double> changes) {
    constexpr double significance = 3;  // standard errors
    const auto size = static_cast<double>(changes.size());
    const double large = 1 + std::sqrt(2 * std::log(size));
    std::vector<double> sorted(changes.begin(), changes.end());
    std::sort(sorted.begin(), sorted.end());
    const double median = (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
    const double common = std::abs(median) * std::sqrt(size) > significance ? median : 0;
    double squares = 0;
    double count = 0;
    for (const double change : changes) {
        if (std::abs(change - common) <= large) {
            squares += (change - common) * (change - common);
            ++count;
        }
    }
    // Rotated variables all change a little, so this part has no threshold: one of three standard
    // errors doubled the weights' variance on the generated problems that were hardest to fit.
    const double kept = squares > count ? 1 - count / squares : 0;
    for (double& change : changes) {
        if (std::abs(change - common) <= large) {
            change = common + kept * (change - common);
        }
    }
}

}  // namespace latewood::detail
