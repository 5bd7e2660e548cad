#pragma once

#include <latewood/detail/special/gauss.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <tuple>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE lot_variances::lot_variances(std::span<const double> values,
                                           std::span<const std::size_t> lot) {
    const auto n = static_cast<double>(values.size());
    std::map<std::size_t, std::pair<double, double>> groups;  // the count and the mean
    for (std::size_t i = 0; i < values.size(); ++i) {
        auto& [count, centre] = groups[lot[i]];
        centre += (values[i] - centre) / ++count;
        mean += (values[i] - mean) / static_cast<double>(i + 1);
    }
    lots = static_cast<double>(groups.size());
    if (lots < 2 || n <= lots) {
        throw no_estimate(no_estimate::cause::too_few_data, lots < 2
                                                                ? "all the pieces are from one lot"
                                                                : "no two pieces are from one lot");
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
        within += std::pow(values[i] - groups[lot[i]].second, 2) / (n - lots);
    }
    for (const auto& [label, group] : groups) {
        const auto [count, centre] = group;
        between += count * std::pow(centre - mean, 2) / (lots - 1);
        size += count * (1 - count / n) / (lots - 1);
    }
}

LATEWOOD_CORE double lot_variances::allowance() const {
    // Wilson and Hilferty's quantile of chi-square over its degrees of freedom.
    const double variance = 2 / (9 * (lots - 1));
    return std::pow(1 - variance + gauss::quantile(0.25) * std::sqrt(variance), -3);
}

LATEWOOD_CORE std::vector<std::size_t> even_draws(std::span<const double> weights) {
    const double step =
        std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
    std::vector<std::size_t> drawn(weights.size());
    std::size_t piece = 0;
    double passed = 0;  // the weight before that piece
    for (std::size_t i = 0; i < drawn.size(); ++i) {
        // A piece that ends just on a step is drawn, however the sum was rounded.
        const double place = (static_cast<double>(i) + 0.5 - 1e-6) * step;
        while (piece + 1 < weights.size() && passed + weights[piece] < place) {
            passed += weights[piece++];
        }
        drawn[i] = piece;
    }
    return drawn;
}

LATEWOOD_CORE std::vector<std::size_t> folds_of_lots(std::span<const std::size_t> sizes,
                                                     std::size_t folds, std::uint64_t seed) {
    // The engine's output is the same everywhere, which that of std::shuffle is not.
    std::mt19937_64 random(seed);
    std::vector<std::tuple<std::size_t, std::uint64_t, std::size_t>> deck;
    for (const std::size_t size : sizes) {
        deck.emplace_back(size, random(), deck.size());
    }
    std::sort(deck.rbegin(), deck.rend());
    std::vector<std::size_t> totals(folds);
    std::vector<std::size_t> found(sizes.size());
    for (const auto& [size, order, lot] : deck) {
        const auto smallest = std::min_element(totals.begin(), totals.end());
        found[lot] = static_cast<std::size_t>(smallest - totals.begin());
        *smallest += size;
    }
    return found;
}

LATEWOOD_CORE std::vector<std::size_t> folds_by_lot(std::span<const std::size_t> lots,
                                                    std::size_t folds, std::uint64_t seed) {
    std::map<std::size_t, std::size_t> places;
    std::vector<std::size_t> sizes;
    for (const std::size_t lot : lots) {
        const std::size_t place = places.try_emplace(lot, places.size()).first->second;
        sizes.resize(places.size());
        ++sizes[place];
    }
    const std::vector<std::size_t> of_lots = folds_of_lots(sizes, folds, seed);
    std::vector<std::size_t> found;
    for (const std::size_t lot : lots) {
        found.push_back(of_lots[places[lot]]);
    }
    return found;
}

}  // namespace latewood::detail
