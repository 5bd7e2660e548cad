#pragma once

/// \file
/// The part of a predictive tail above its censoring point, which follows the sample.

#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/inference/detail/tail/tail_split.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A corner of a survival function.
struct survival_knot {
    double load;
    double survival;
};

/// As few of the knots as keep a broken line within a quarter of a standard error of them all, by
/// Douglas and Peucker's method. Every integral splits at each knot, so a million would stall it.
LATEWOOD_LAZY std::vector<survival_knot> thinned(const std::vector<survival_knot>& all,
                                                 double pieces) {
    constexpr double standard_errors = 0.25;
    std::vector<survival_knot> kept{all.front()};
    std::vector<std::size_t> ends{all.size() - 1};
    for (std::size_t from = 0; from + 1 < all.size();) {
        const survival_knot low = all[from];
        const survival_knot high = all[ends.back()];
        std::pair<double, std::size_t> worst{standard_errors * standard_errors, from};
        for (std::size_t i = from + 1; i < ends.back(); ++i) {
            const auto [load, survival] = all[i];
            const double error =
                std::lerp(low.survival, high.survival, (load - low.load) / (high.load - low.load)) -
                survival;
            worst = (std::max)(worst, {error * error * pieces / (survival * (1 - survival)), i});
        }
        if (worst.second == from) {
            kept.push_back(high);
            from = ends.back();
            ends.pop_back();
        } else {
            ends.push_back(worst.second);
        }
    }
    return kept;
}

/// Shares out the probability above the censoring point c along a broken line through the pieces
/// there, at their mean ranks. It ends at the strongest piece. If that one survived, or there is
/// none, a Weibull distribution of the tail's shape goes on from the end of the line.
class sample_continuation {
public:
    LATEWOOD_LAZY sample_continuation(const tail_split& data, double survival, double shape)
        : shape_(shape) {
        std::vector<survival_knot> all{{data.censoring_point(), survival}};
        double at_risk = data.pieces;
        for (std::size_t i = 0; i < data.rows.size(); ++i) {
            const auto [load, broken, survived] = data.rows[i];
            if (i == data.last) {
                survival *= 1 - (broken - data.last_kept) / (at_risk - data.last_kept + 1);
            } else if (i > data.last && (broken > 0 || i + 1 == data.rows.size())) {
                all.push_back({load, survival * (1 - (broken + 1) / 2 / (at_risk + 1))});
                survival *= 1 - broken / (at_risk + 1);
            }
            at_risk -= broken + survived;
        }
        const load_tally& strongest = data.rows.back();
        if (strongest.survived == 0 && all.size() > 1) {
            all.back().survival = 0;
        } else if (strongest.survived == 0 && strongest.broken > data.last_kept) {
            all.push_back({std::nextafter(strongest.load, infinity), 0});  // the rest tie with c
        }
        knots_ = thinned(all, data.pieces);
    }

    [[nodiscard]] std::span<const survival_knot> knots() const { return knots_; }
    /// Whether some probability lies beyond the last knot.
    [[nodiscard]] bool open() const { return knots_.back().survival > 0; }

    /// For x ≥ c.
    [[nodiscard]] double log_survival(double x) const {
        const auto high = knot_above(x);
        if (high == knots_.end()) {
            return open() ? -hazard_beyond(x) : -infinity;
        }
        const auto low = high - 1;
        return std::log(
            std::lerp(high->survival, low->survival, (high->load - x) / (high->load - low->load)));
    }

    /// For x ≥ c.
    [[nodiscard]] double log_pdf(double x) const {
        const auto high = knot_above(x);
        if (high == knots_.end()) {
            const double hazard = open() ? hazard_beyond(x) : infinity;
            return std::isinf(hazard) ? -infinity
                                      : log_ratio(shape_, x) + std::log(hazard) - hazard;
        }
        const auto low = high - 1;
        return log_ratio(low->survival - high->survival, high->load - low->load);
    }

    /// The least x ≥ c whose log survival is at most `log_q`.
    [[nodiscard]] double value(double log_q) const {
        const double q = std::exp(log_q);
        const survival_knot& end = knots_.back();
        if (q < end.survival) {
            return end.load * std::pow(log_q / std::log(end.survival), 1 / shape_);
        }
        const auto high = std::partition_point(knots_.begin(), knots_.end(),
                                               [=](const auto& at) { return at.survival > q; });
        if (high == knots_.begin()) {
            return high->load;
        }
        const auto low = high - 1;
        const double x = std::lerp(high->load, low->load,
                                   (q - high->survival) / (low->survival - high->survival));
        return std::fmax(x, std::nextafter(low->load, infinity));
    }

private:
    [[nodiscard]] std::vector<survival_knot>::const_iterator knot_above(double x) const {
        return std::partition_point(knots_.begin(), knots_.end(),
                                    [=](const auto& at) { return at.load <= x; });
    }

    [[nodiscard]] double hazard_beyond(double x) const {
        const survival_knot& end = knots_.back();
        return -std::log(end.survival) * std::exp(shape_ * log_ratio(x, end.load));
    }

    std::vector<survival_knot> knots_;
    double shape_;
};

}  // namespace latewood::detail
