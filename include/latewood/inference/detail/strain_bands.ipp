#pragma once

/// \file
/// The stiffness of tested pieces, band by band of their breaking strain.

#include <latewood/inference/detail/tested_pairs.hpp>
#include <latewood/sample/detail/lot_design.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

namespace latewood::detail {

/// How many pieces of about its strength may lend their stiffness to one that has none.
inline constexpr std::ptrdiff_t least_lenders = 5;

/// Gives each piece without a stiffness that of a piece of about its strength. To leave it out
/// would be unsafe, since the weakest pieces are the likeliest to break before they are measured.
LATEWOOD_LAZY void lend_stiffness(std::vector<strained_piece>& pieces) {
    const auto result = [](const strained_piece& one) {
        return std::pair(one.strength, !one.broken);
    };
    std::ranges::sort(pieces, {}, [&](const strained_piece& one) {
        return std::tuple(!one.measured, result(one), one.stiffness, one.weight, one.lot);
    });
    const auto end = std::ranges::partition_point(pieces, &strained_piece::measured);
    const std::ptrdiff_t lenders = end - pieces.begin();
    double turn = 0.5;
    for (auto one = end; one != pieces.end(); ++one) {
        const auto equal = std::ranges::equal_range(pieces.begin(), end, result(*one), {}, result);
        const std::ptrdiff_t count =
            (std::max)(std::ssize(equal), (std::min)(least_lenders, lenders));
        const std::ptrdiff_t first =
            std::clamp(equal.begin() - pieces.begin() - (count - std::ssize(equal)) / 2,
                       std::ptrdiff_t{0}, lenders - count);
        const auto chosen = first + static_cast<std::ptrdiff_t>(turn * static_cast<double>(count));
        one->stiffness = pieces[static_cast<std::size_t>(chosen)].stiffness;
        turn = std::fmod(turn + std::numbers::phi, 1.0);  // so the lenders take even turns
    }
}

/// Weighted sums of ln stiffness, about a centre.
struct stiffness_sums {
    double weight = 0;
    double sum = 0;
    double squares = 0;
    double measured = 0;  // the weight of the pieces whose stiffness is their own
    double measured_squares = 0;

    void add(const strained_piece& one, double value, double part = 1) {
        weight += part * one.weight;
        sum += part * one.weight * value;
        squares += part * one.weight * value * value;
        measured += one.measured ? part * one.weight : 0;
        measured_squares += one.measured ? part * one.weight * one.weight : 0;
    }

    [[nodiscard]] double mean() const { return sum / weight; }
    [[nodiscard]] double scatter() const { return std::fmax(0.0, squares - sum * mean()); }
    /// As many measured pieces of equal weight tell as much.
    [[nodiscard]] double count() const {
        return measured > 0 ? measured * measured / measured_squares : 0;
    }
};

/// The levels at which the bands end. The first holds 18 pieces, each of the next ones twice as
/// many as all before it, and up to four share the bulk.
LATEWOOD_LAZY std::vector<double> band_ends(double pieces) {
    constexpr double least_pieces = 18;
    constexpr double bulk_from = 0.3;
    std::vector<double> ends{std::fmin(least_pieces / pieces, 1.0 / 3)};
    while (3 * ends.back() < bulk_from) {
        ends.push_back(3 * ends.back());
    }
    const double start = ends.back();
    const int parts = static_cast<int>(std::clamp((1 - start) * pieces / least_pieces, 1.0, 4.0));
    for (int i = 1; i <= parts; ++i) {
        ends.push_back(std::lerp(start, 1.0, static_cast<double>(i) / parts));
    }
    return ends;
}

/// The levels of strain between which each piece lies, by Kaplan and Meier's estimate.
LATEWOOD_LAZY std::vector<interval> levels_of(const std::vector<strained_piece>& pieces) {
    std::vector<double> at_risk(pieces.size() + 1);
    for (std::size_t i = pieces.size(); i > 0; --i) {
        at_risk[i - 1] = at_risk[i] + pieces[i - 1].weight;
    }
    std::vector<interval> levels;
    double survival = 1;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const double before = 1 - survival;
        survival *= pieces[i].broken ? at_risk[i + 1] / at_risk[i] : 1;
        levels.push_back({before, pieces[i].broken ? 1 - survival : 1});
    }
    return levels;
}

/// The standard error of the mean of ln stiffness, from its spread among the lots if there are any.
LATEWOOD_LAZY double error_of_mean(const std::vector<strained_piece>& pieces, bool in_lots) {
    stiffness_sums all;
    std::map<std::size_t, stiffness_sums> lots;
    const double centre = std::log(pieces.front().stiffness);
    for (const strained_piece& one : pieces) {
        if (one.measured) {
            all.add(one, std::log(one.stiffness) - centre);
            lots[one.lot].add(one, std::log(one.stiffness) - centre);
        }
    }
    const double variance = all.scatter() / all.weight;
    double between = 0;
    for (const auto& [name, lot] : lots) {
        between += std::pow((lot.sum - lot.weight * all.mean()) / all.weight, 2);
    }
    const auto count = static_cast<double>(lots.size());
    between = count > 1 ? between * count / (count - 1)
                        : (in_lots ? lot_design::usual_share * variance : 0);
    return std::sqrt(std::fmax(between, variance / std::fmax(all.count() - 1, 1.0)));
}

/// Fits the bands. A survivor is shared among those above its strain, by how likely its stiffness
/// is in each: the EM algorithm, from a start at which stiffness says nothing of strain.
LATEWOOD_LAZY class band_fit {
public:
    /// The pieces must be in the order of their strains.
    explicit band_fit(const std::vector<strained_piece>& pieces)
        : ends_(band_ends(static_cast<double>(pieces.size()))),
          centre_(std::log(pieces.front().stiffness)) {
        // Further rounds move only the bands that no failure reached, and so no small risk.
        constexpr int most_rounds = 10;
        const int rounds = std::ranges::all_of(pieces, &strained_piece::broken) ? 1 : most_rounds;
        const std::vector<interval> levels = levels_of(pieces);
        for (int round = 0; round < rounds; ++round) {
            sums_.assign(ends_.size(), {});
            for (std::size_t i = 0; i < pieces.size(); ++i) {
                share_out(pieces[i], levels[i]);
            }
            fit_bands();
        }
    }

    [[nodiscard]] const std::vector<strain_band>& bands() const { return bands_; }

    [[nodiscard]] std::vector<band_error> errors() const {
        std::vector<band_error> found;
        for (std::size_t b = 0; b < bands_.size(); ++b) {
            const double borrowed = 1 - sums_[b].measured / sums_[b].weight;
            const double count = std::fmax(sums_[b].count(), borrowed * least_lenders);
            const double error = bands_[b].stiffness.sigma() / std::sqrt(count);
            found.push_back({error, borrowed * error});
        }
        return found;
    }

private:
    void share_out(const strained_piece& one, interval levels) {
        const double value = std::log(one.stiffness);
        parts_.assign(ends_.size(), 0);
        for (std::size_t b = 0; b < ends_.size(); ++b) {
            parts_[b] = std::fmax(0.0, std::fmin(levels.upper, ends_[b]) -
                                           std::fmax(levels.lower, b > 0 ? ends_[b - 1] : 0));
            if (!one.broken && !bands_.empty() && parts_[b] > 0) {
                constexpr double farthest = 10;  // so that no band is left without a piece
                const lognormal& band = bands_[b].stiffness;
                const double score =
                    std::fmin(std::abs(value - band.mu()) / band.sigma(), farthest);
                parts_[b] *= gauss::pdf(score) / band.sigma();
            }
        }
        const double total = std::accumulate(parts_.begin(), parts_.end(), 0.0);
        for (std::size_t b = 0; b < ends_.size(); ++b) {
            if (parts_[b] > 0) {
                sums_[b].add(one, value - centre_, parts_[b] / total);
            }
        }
    }

    /// Each band's variance is steadied by that of all pieces, as if by so many more of its own.
    void fit_bands() {
        constexpr double steadying = 5;
        stiffness_sums all;
        for (const stiffness_sums& band : sums_) {
            all = {all.weight + band.weight, all.sum + band.sum, all.squares + band.squares};
        }
        const double variance = all.scatter() / (all.weight - 1);
        bands_.clear();
        for (std::size_t b = 0; b < ends_.size(); ++b) {
            const stiffness_sums& band = sums_[b];
            bands_.push_back(
                {{b > 0 ? ends_[b - 1] : 0, ends_[b]},
                 {centre_ + band.mean(), std::sqrt((band.scatter() + steadying * variance) /
                                                   (band.weight - 1 + steadying))}});
        }
    }

    std::vector<double> ends_;
    double centre_;
    std::vector<stiffness_sums> sums_;
    std::vector<double> parts_;
    std::vector<strain_band> bands_;
};

}  // namespace latewood::detail
