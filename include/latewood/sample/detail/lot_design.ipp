#pragma once

#include <latewood/detail/special/gauss.hpp>
#include <latewood/sample/detail/lot_design.hpp>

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

/// Σ term(k, φ(z) · Heₖ(z)/√k!) over the Hermite polynomials from k = 0.
template <class Term>
double hermite_sum(double z, Term term) {
    constexpr int terms = 200;  // a correlation of 0.95 then leaves out 1e-6
    double sum = 0;
    double before = 0;
    double now = std::exp(gauss::log_pdf(z));
    for (int k = 0; k < terms; ++k) {
        sum += term(static_cast<double>(k), now);
        before = std::exchange(now, (z * now - std::sqrt(k) * before) / std::sqrt(k + 1));
    }
    return sum;
}

/// Mehler's series. What is left out of the variance is added as if it fell with the last power, so
/// that a correlation of 1 gives 1.
LATEWOOD_CORE double weak_correlation(double correlation, double p) {
    const double variance = p * (1 - p);
    double left = variance;
    double power = 1;
    const double covariance = hermite_sum(gauss::quantile(p), [&](double k, double value) {
        const double part = value * value / (k + 1);
        left -= part;
        power *= correlation;
        return part * power;
    });
    return (covariance + left * power) / variance;
}

LATEWOOD_CORE double design_effect(const lot_design* design, double p) {
    if (design == nullptr) {
        return 1;
    }
    const double alike = p < 0.5 ? weak_correlation(design->correlation, p) : design->correlation;
    return design->weight_effect * (1 + (design->lot_size - 1) * alike);
}

LATEWOOD_CORE double fit_effect(const censored_sample& sample) {
    if (lots_of(sample) == nullptr) {
        return 1;
    }
    double broken = 0;
    sample.for_each([&](const observation& row) {
        broken += row.survived() ? 0 : static_cast<double>(row.count);
    });
    return design_effect(lots_of(sample),
                         std::fmax(broken, 1.0) / static_cast<double>(sample.size()));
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

LATEWOOD_CORE censored_sample as_tested(const lot_design& design) {
    censored_sample sample;
    for (const lot_piece& one : design.pieces) {
        sample.add(one.strength);
    }
    return sample;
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
