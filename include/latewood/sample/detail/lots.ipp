#pragma once

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>
#include <latewood/sample/detail/lot_design.ipp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <utility>

namespace latewood::detail {

/// The correlation of two normal scores, from that of the scores cut off at the p-quantile. Cut
/// off, a score has the Hermite coefficients p, and then −φ(z) · Heₖ(z)/√(k + 2)! from k = 0.
LATEWOOD_LAZY double uncut_correlation(double of_cut, double p) {
    const auto covariance = [p](double correlation) {
        double power = correlation;
        return p * p * correlation + hermite_sum(gauss::quantile(p), [&](double k, double value) {
                   power *= correlation;
                   return power * value * value / ((k + 1) * (k + 2));
               });
    };
    const double variance = covariance(1);
    const auto excess = [&](double correlation) {
        return covariance(correlation) / variance - of_cut;
    };
    constexpr double tolerance = 1e-12;
    return of_cut > 0 ? root_between(excess, {0, -of_cut}, {1, 1 - of_cut}, tolerance) : 0;
}

/// From the weaker half of the pieces, or from the failures if they are fewer. So lots count by how
/// they differ in their weak pieces, and survivors of a proof load need no model.
LATEWOOD_LAZY void find_correlation(lot_design& design) {
    constexpr std::size_t least_failures = 5;  // fewer cannot show whether they cluster
    const std::size_t size = design.pieces.size();
    std::vector<std::size_t> lots;
    std::vector<std::size_t> broken;
    for (const lot_piece& one : design.pieces) {
        if (!one.strength.survived()) {
            broken.push_back(lots.size());
        }
        lots.push_back(one.lot);
    }
    const auto strength = [&](std::size_t rank) {
        return design.pieces[broken[rank]].strength.upper;
    };
    std::size_t kept = (std::min)(broken.size(), size / 2);
    while (kept > 0 && kept < broken.size() && strength(kept - 1) == strength(kept)) {
        --kept;
    }
    if (design.labels.size() < 2 || kept < least_failures) {
        design.correlation = lot_design::usual_share;
        return;
    }
    const double p = static_cast<double>(kept) / static_cast<double>(size);
    std::vector<double> scores(size, gauss::quantile(p));
    for (std::size_t first = 0, last = 0; first < kept; first = last) {
        while (last < kept && strength(last) == strength(first)) {
            ++last;
        }
        const double score =
            gauss::quantile(static_cast<double>(first + last) / static_cast<double>(2 * size));
        for (std::size_t rank = first; rank < last; ++rank) {
            scores[broken[rank]] = score;
        }
    }
    const lot_variances found(scores, lots);
    design.score_share = uncut_correlation(found.share(), p);
    design.correlation = uncut_correlation(found.share(found.allowance()), p);
}

/// Kish's effect, or the mean weight of the weakest tenth if that is more: heavy weights among the
/// weak pieces leave a low percentile to few of them.
LATEWOOD_LAZY double effect_of_weights(const std::vector<lot_piece>& pieces) {
    const auto size = static_cast<double>(pieces.size());
    double sum = 0;
    double squares = 0;
    double of_weakest = 1;
    for (const lot_piece& one : pieces) {
        const bool weak = sum < size / 10;
        sum += one.weight;
        squares += one.weight * one.weight;
        of_weakest = weak ? squares / sum : of_weakest;
    }
    return std::fmax(squares / size, of_weakest);
}

LATEWOOD_LAZY void measure_lots(lot_design& design) {
    std::vector<double> totals(design.labels.size());
    double squares = 0;
    for (const lot_piece& one : design.pieces) {
        totals[one.lot] += one.weight;
        squares += one.weight * one.weight;
    }
    const double lot_squares =
        std::inner_product(totals.begin(), totals.end(), totals.begin(), 0.0);
    design.lot_size = lot_squares / squares;
    find_correlation(design);
    const double as_many_equal =
        std::pow(static_cast<double>(design.pieces.size()), 2) / lot_squares;
    design.few_lots = totals.size() < lot_design::least_lots ||
                      2 * as_many_equal < static_cast<double>(lot_design::least_lots);
}

LATEWOOD_CORE censored_sample sample_in_lots(std::span<const measurement> strengths,
                                             std::span<const std::size_t> lots,
                                             std::span<const double> weights) {
    const std::size_t size = strengths.size();
    check_lots(size, lots, weights);
    lot_design design;
    design.labels.assign(lots.begin(), lots.end());
    std::sort(design.labels.begin(), design.labels.end());
    design.labels.erase(std::unique(design.labels.begin(), design.labels.end()),
                        design.labels.end());
    double mean_weight = 0;
    for (const double weight : weights) {
        mean_weight += weight / static_cast<double>(size);
        design.weighted = design.weighted || weight != weights.front();
    }
    for (std::size_t i = 0; i < size; ++i) {
        const auto label = std::lower_bound(design.labels.begin(), design.labels.end(),
                                            lots.empty() ? 0 : lots[i]);
        design.pieces.push_back({{strengths[i].bounds().lower, strengths[i].bounds().upper},
                                 static_cast<std::size_t>(label - design.labels.begin()),
                                 design.weighted ? weights[i] / mean_weight : 1});
    }
    std::sort(design.pieces.begin(), design.pieces.end(), [](const auto& a, const auto& b) {
        const auto key = [](const lot_piece& one) {
            const observation& row = one.strength;
            return std::tuple(row.survived() ? row.lower : row.upper, row.upper, row.lower,
                              one.weight, one.lot);
        };
        return key(a) < key(b);
    });
    censored_sample sample = as_tested(design);
    if (design.weighted) {
        std::vector<double> sorted_weights;
        for (const lot_piece& one : design.pieces) {
            sorted_weights.push_back(one.weight);
        }
        sample = {};
        for (const std::size_t piece : even_draws(sorted_weights)) {
            sample.add(design.pieces[piece].strength);
        }
        design.weight_effect = effect_of_weights(design.pieces);
    }
    const bool shared = !design.labels.empty() && design.labels.size() < size;
    if (shared) {
        measure_lots(design);
    }
    if (shared || design.weighted) {
        sample_parts::set_lots(sample, std::make_shared<const lot_design>(std::move(design)));
    }
    return sample;
}

}  // namespace latewood::detail
