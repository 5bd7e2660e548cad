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
    LATEWOOD_LAZY limit_curve(const predictive_tail& tail, cdf_limit limit, real_function error)
        : point_(tail.censoring_point()) {
        // The limits bend like a hyperbola in shape · t, and are straight beyond the last of these.
        constexpr double spacing = 0.4;
        constexpr int below = 12;
        const tail_model& parts = parts_of(tail);
        const double first = -tail.log_survival(point_);
        // Independent errors add in squares, along the axis of t and from the fitted curve.
        const auto add_widened = [&](knot at) {
            const double p = -std::expm1(-std::exp(at.y));
            const double more = error(p) * std::fmax(0.0, -gauss::quantile(limit.miss));
            if (more > 0 && p < 1) {
                const double fitted = at.y < std::log(first)
                                          ? (at.y - std::log(first)) / tail.shape()
                                          : log_ratio(tail.quantile(p), point_);
                const double gap = std::abs(at.t - fitted);
                at.t += (limit.upper ? -1 : 1) * (std::hypot(gap, more) - gap);
            }
            add(at);
        };
        for (int k = below; k >= 0; --k) {
            const double t = -std::sinh(spacing * k) / tail.shape();
            add_widened({t, log_hazard_limit(parts, t, limit)});
        }
        const auto add_at = [&](double p) {
            const double x = tail.quantile(p);
            if (tail.cdf(x) > least_rise * tail.cdf(point_)) {
                add_widened({log_ratio(x, point_),
                             std::log(-std::log1p(-parts.probability_limit(x, limit)))});
            }
        };
        // The hazard rises by factors, since a deep tail may end at a tiny probability. They shrink
        // where so many pieces broke that a chord would err by more than the band is wide.
        constexpr double rise = 1.5;
        constexpr double greatest_hazard = 4;
        double hazard = first * rise;
        while (hazard < greatest_hazard) {
            add_at(-std::expm1(-hazard));
            const double broken = static_cast<double>(tail.failures()) * hazard / first;
            hazard *= std::fmin(rise, std::exp(2 / std::pow(broken, 0.25)));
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

LATEWOOD_CORE any_distribution band_edge(const predictive_tail& tail, cdf_limit limit,
                                         real_function error) {
    return limit_curve(tail, limit, error);
}

}  // namespace latewood::detail
