#pragma once

// A simulated mill, and CUSUMs that are run on it piece by piece. They take their constants from
// the library, and share no code with it.

#include <latewood/analysis/monitor_question.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>
#include <string>
#include <vector>

namespace papers {

/// Timber that just meets its claims. Strength is a Weibull of shape 4.5, and stiffness normal with
/// a CV of 0.2. A lot adds one normal effect to the scores of both.
class watched_mill {
public:
    static constexpr double fifth_percentile = 30;
    static constexpr double mean_stiffness = 11;
    static constexpr double cv_of_strength = 0.25213;

    struct sampling {
        std::vector<std::size_t> sizes;  ///< Each period has one of them, at random.
        std::size_t lot_size = 1;
        double lot_share = 0;
        double proof_load = HUGE_VAL;
        double heavy = 1;  ///< The weight of every third piece.
    };
    struct piece {
        double strength;
        double stiffness;
        std::size_t lot;
        double weight;
    };

    watched_mill(sampling plan, std::uint64_t seed) : plan_(std::move(plan)), random_(seed) {}

    /// The next period, after these shares of strength and of stiffness are lost.
    const std::vector<piece>& next(double drop = 0, double stiffness_drop = 0) {
        pieces_.resize(plan_.sizes[random_() % plan_.sizes.size()]);
        double effect = 0;
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            if (i % plan_.lot_size == 0) {
                effect = plan_.lot_share > 0 ? std::sqrt(plan_.lot_share) * normal() : 0;
                ++lots_;
            }
            const double own = std::sqrt(1 - plan_.lot_share);
            const double above = std::erfc((effect + own * normal()) / std::numbers::sqrt2) / 2;
            pieces_[i] = {
                (1 - drop) * fifth_percentile * std::pow(std::log(above) / std::log(0.95), 1 / 4.5),
                mean_stiffness * (1 - stiffness_drop + 0.2 * (effect + own * normal())), lots_ - 1,
                i % 3 == 0 ? plan_.heavy : 1};
        }
        return pieces_;
    }

    /// The library's answer on so many new periods.
    latewood::monitor_answer analysed(std::size_t periods, bool name_lots = true,
                                      latewood::grade_claim claim = {fifth_percentile,
                                                                     mean_stiffness}) {
        latewood::test_data data;
        latewood::monitor_question asked{{}, {}, {claim}};
        asked.cv = cv_of_strength;
        asked.significance = 0.05;
        lots_ = 0;
        for (std::size_t period = 0; period < periods; ++period) {
            for (const piece& one : next()) {
                data.strength.push_back(std::fmin(one.strength, plan_.proof_load));
                data.broken.push_back(one.strength < plan_.proof_load);
                data.stiffness.push_back(std::fmax(one.stiffness, 0.01));
                data.weight.push_back(one.weight);
                data.lot.insert(data.lot.end(), name_lots && plan_.lot_size > 1 ? 1 : 0, one.lot);
                asked.period.push_back(period);
            }
            asked.periods.push_back(std::to_string(period));
        }
        data.lots.resize(data.lot.empty() ? 0 : lots_);
        return latewood::analyse(data, asked);
    }

private:
    /// Marsaglia's polar method. The standard's distributions differ from one library to the next.
    double normal() {
        for (;;) {
            const double x = std::ldexp(static_cast<double>(random_() >> 11U), -52) - 1;
            const double y = std::ldexp(static_cast<double>(random_() >> 11U), -52) - 1;
            if (const double square = x * x + y * y; square < 1 && square > 0) {
                return x * std::sqrt(-2 * std::log(square) / square);
            }
        }
    }

    sampling plan_;
    std::mt19937_64 random_;
    std::vector<piece> pieces_;
    std::size_t lots_ = 0;
};

/// A mean, and its standard error.
struct simulated_runs {
    double mean;
    double error;
};

/// The periods from a sum of 0 to an alarm, over so many runs.
inline simulated_runs run_chart(watched_mill& mill, const latewood::reported::control_chart& chart,
                                bool of_stiffness, double drop, std::size_t runs) {
    const auto [reference, limit] = chart.constants;
    double total = 0;
    double squares = 0;
    for (std::size_t run = 0; run < runs; ++run) {
        double periods = 0;
        for (double sum = 0; sum < limit * (1 - 1e-9); ++periods) {
            const auto& pieces = of_stiffness ? mill.next(0, drop) : mill.next(drop);
            double weights = 0;
            double weak = 0;
            double stiffness = 0;
            for (const watched_mill::piece& one : pieces) {
                weights += one.weight;
                weak += one.strength < watched_mill::fifth_percentile ? one.weight : 0;
                stiffness += one.weight * one.stiffness;
            }
            const auto n = static_cast<double>(pieces.size());
            const double counts_as = n / static_cast<double>(chart.usual_pieces);
            sum = std::max(0.0, sum + (of_stiffness ? counts_as * (reference - stiffness / weights)
                                                    : n * weak / weights - counts_as * reference));
        }
        total += periods;
        squares += periods * periods;
    }
    const auto count = static_cast<double>(runs);
    return {total / count, std::sqrt((squares - total * total / count) / (count - 1) / count)};
}

}  // namespace papers
