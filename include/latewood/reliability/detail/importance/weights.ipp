#pragma once

/// \file
/// Importance weights, and how many samples of equal weight they stand for.

#include <latewood/core/errors.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

/// The squares of smaller weights would soon underflow.
inline constexpr double least_usable_weight = 1e-110;

/// Turns ratios of a proposal's density to the standard normal one into weights. A ratio that has
/// overflowed gives 0.
inline std::vector<double> weights_of(std::vector<double> ratios) {
    for (double& ratio : ratios) {
        ratio = ratio < infinity ? 1 / ratio : 0;
    }
    return ratios;
}

/// Kish's effective sample size, (Σ w)² / Σ w².
inline double effective_size(std::span<const double> weights) {
    double sum = 0;
    double squares = 0;
    for (const double weight : weights) {
        sum += weight;
        squares += weight * weight;
    }
    return squares > 0 ? sum * sum / squares : 0;
}

/// Cuts the largest few weights down to the next, so that no single sample drags a fit to itself,
/// and scales all to add up to their effective sample size. Returns that, or 0 if they are too
/// small to use.
LATEWOOD_LAZY double truncate_weights(std::vector<double>& weights) {
    constexpr std::ptrdiff_t one_in = 32;
    std::vector<double> sorted = weights;
    const auto cap = sorted.end() - 1 - std::ssize(sorted) / one_in;
    std::nth_element(sorted.begin(), cap, sorted.end());
    if (!(*cap > least_usable_weight)) {
        return 0;
    }
    double sum = 0;
    for (double& weight : weights) {
        weight = std::fmin(weight / *cap, 1);
        sum += weight;
    }
    const double size = effective_size(weights);
    for (double& weight : weights) {
        weight *= size / sum;
    }
    return size;
}

}  // namespace latewood::detail
