#pragma once

/// \file
/// The correlation of a Gaussian copula, by the likelihood of the ranks' normal scores. This is the
/// pseudo-likelihood of the copula literature; a survivor counts by its chance of surviving.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/sample/censored_pairs.hpp>

#include <boost/math/tools/minima.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// For each measured value, the normal score of its mean rank over n + 1. For each survivor, that
/// of the share of pieces below its load, which is none before the first failure.
/// Ranks allow for earlier survivors, as Johnson's do.
LATEWOOD_LAZY std::vector<double> rank_scores(std::span<const measurement> values,
                                              const char* name) {
    const auto key = [&](std::size_t i) {
        return std::pair(values[i].bounds().lower, values[i].bounds().upper);
    };
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, {}, key);
    std::vector<double> scores(values.size());
    double survival = 1;
    std::size_t levels = 0;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        while (end < order.size() && key(order[end]) == key(order[first])) {
            ++end;
        }
        const double step = survival / static_cast<double>(order.size() - first + 1);
        const double broken = values[order[first]].exact() ? static_cast<double>(end - first) : 0;
        const double score = levels == 0 && broken == 0
                                 ? -infinity
                                 : -gauss::quantile(survival - step * (broken + 1) / 2);
        for (std::size_t i = first; i < end; ++i) {
            scores[order[i]] = score;
        }
        survival -= step * broken;
        levels += broken > 0 ? 1 : 0;
    }
    if (levels < 2) {
        throw no_estimate(no_estimate::cause::no_spread,
                          std::string("a correlation needs two different values of ") + name);
    }
    return scores;
}

LATEWOOD_LAZY double rank_correlation(const censored_pairs& pieces) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const measurement strength = pieces.strength()[i];
        if (!pieces.stiffness()[i].exact() ||
            !(strength.exact() || strength.bounds().upper == infinity)) {
            throw invalid_input("a correlation of ranks needs each stiffness to be measured, and "
                                "each strength to be measured or survived");
        }
    }
    const std::vector<double> x = rank_scores(pieces.stiffness(), "stiffness");
    const std::vector<double> y = rank_scores(pieces.strength(), "strength");
    const auto deviance = [&](double rho) {
        const double deviation = std::sqrt(1 - rho * rho);
        const double log_deviation = std::log(deviation);
        double sum = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const double z = (y[i] - rho * x[i]) / deviation;
            sum += pieces.strength()[i].exact() ? z * z / 2 + log_deviation : -gauss::log_cdf(-z);
        }
        return sum;
    };
    // Ranks that agree wholly, as a few may by chance, would make the copula degenerate.
    constexpr double strongest = 0.99;
    constexpr int bits = 24;  // all that the flat bottom of a minimum allows
    return boost::math::tools::brent_find_minima(deviance, -strongest, strongest, bits).first;
}

}  // namespace latewood::detail
