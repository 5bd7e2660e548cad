#pragma once

#include <latewood/analysis/detail/limit_curve.hpp>
#include <latewood/distribution/detail/bases.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A broken line on Weibull paper through the limits at some loads. There the upper limit is convex
/// and the lower concave, so the chords err outwards, by about 1% of the probability at most.
class limit_curve : public from_logarithms<limit_curve> {
public:
    LATEWOOD_LAZY limit_curve(const predictive_tail& tail, cdf_limit limit)
        : point_(tail.censoring_point()) {
        // The limits bend like a hyperbola in shape · t, and are straight beyond the last of these.
        constexpr double spacing = 0.4;
        constexpr int below = 12;
        const tail_model& parts = parts_of(tail);
        for (int k = below; k >= 0; --k) {
            const double t = -std::sinh(spacing * k) / tail.shape();
            add({t, log_hazard_limit(parts, t, limit)});
        }
        const auto add_at = [&](double p) {
            const double x = tail.quantile(p);
            if (tail.cdf(x) > least_rise * tail.cdf(point_)) {
                add({log_ratio(x, point_),
                     std::log(-std::log1p(-parts.probability_limit(x, limit)))});
            }
        };
        // The hazard rises by equal factors, since a deep tail may end at a tiny probability.
        constexpr double rise = 1.5;
        constexpr double greatest_hazard = 4;
        const double first = -tail.log_survival(point_);
        for (int k = 1; first * std::pow(rise, k) < greatest_hazard; ++k) {
            add_at(-std::expm1(-first * std::pow(rise, k)));
        }
        add({knots_.back().t + 1 / tail.shape(), knots_.back().y + 1});
    }

    [[nodiscard]] double log_cdf(double x) const {
        return log_probability_from_log_hazard(log_hazard(x));
    }
    [[nodiscard]] double log_survival(double x) const { return -std::exp(log_hazard(x)); }

    [[nodiscard]] double log_pdf(double x) const {
        const double y = log_hazard(x);
        if (std::isinf(y)) {
            return -infinity;
        }
        const auto [low, high] = segment(&knot::y, y);
        return log_ratio((high.y - low.y) / (high.t - low.t), x) + y - std::exp(y);
    }

    [[nodiscard]] double from_normal_score(double z) const {
        constexpr double linear = -30;  // below this score the hazard is the probability
        const double y = z < linear ? gauss::log_cdf(z) : std::log(-gauss::log_cdf(-z));
        const auto [low, high] = segment(&knot::y, y);
        return point_ * std::exp(low.t + (y - low.y) * (high.t - low.t) / (high.y - low.y));
    }

    LATEWOOD_LAZY [[nodiscard]] latewood::regularity regularity() const {
        latewood::regularity known;
        for (const knot& at : knots_) {
            known.kinks.push_back(point_ * std::exp(at.t));
        }
        std::erase_if(known.kinks, [](double x) { return !std::isnormal(x); });
        return known;
    }

private:
    /// Above the censoring point the limits are steps, so a knot too near would make a false slope.
    static constexpr double least_rise = 1.3;

    struct knot {
        double t;  // ln(x/c)
        double y;  // ln of the cumulative hazard
    };

    LATEWOOD_LAZY void add(knot next) {
        if (std::isfinite(next.y) && std::isfinite(next.t) &&
            (knots_.empty() || (next.t > knots_.back().t && next.y > knots_.back().y))) {
            knots_.push_back(next);
        }
    }

    [[nodiscard]] std::pair<knot, knot> segment(double knot::* axis, double value) const {
        const auto high = std::partition_point(knots_.begin() + 1, knots_.end() - 1,
                                               [=](const knot& at) { return at.*axis <= value; });
        return {*(high - 1), *high};
    }

    [[nodiscard]] double log_hazard(double x) const {
        if (!(require_number("x", x) > 0) || std::isinf(x)) {
            return x > 0 ? infinity : -infinity;
        }
        const double t = log_ratio(x, point_);
        const auto [low, high] = segment(&knot::t, t);
        return low.y + (t - low.t) * (high.y - low.y) / (high.t - low.t);
    }

    double point_;
    std::vector<knot> knots_;
};

LATEWOOD_CORE any_distribution band_edge(const predictive_tail& tail, cdf_limit limit) {
    return limit_curve(tail, limit);
}

}  // namespace latewood::detail
