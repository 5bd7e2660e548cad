#pragma once

/// \file
/// A distribution that is not negative, tabulated once as a broken line of its normal score against
/// the logarithm of its value. Its four digits are enough for a floor, whose searches for a span, a
/// load and a proof load each ask for thousands of integrals.

#include <latewood/detail/function_ref.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/distribution/any_distribution.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace latewood::detail::questions {

/// One value of a variable, with the probability that it stands for.
struct weighted_level {
    double value;
    double weight;
};

class score_curve {
public:
    /// Less than one in 1e16 lies above it.
    static constexpr double highest_score = 8.25;

    /// From Φ⁻¹ of the cdf. Whatever lies below `lowest_score` is put at that score's value.
    explicit score_curve(real_function score_at, double lowest_score = -30) {
        const auto at = [&](double t) {
            const double z = require_number("a normal score", score_at(std::exp(t)));
            return knot{t, std::clamp(z, lowest_score, highest_score)};
        };
        knots_.push_back(at(log_zero));
        for (int t = 0; knots_.back().z < highest_score && t < -2 * log_zero; ++t) {
            refine(at, at(t));
        }
        const auto rises = [&](const knot& one) { return one.z > lowest_score; };
        const auto first = std::find_if(knots_.begin() + 1, knots_.end(), rises) - 1;
        knots_.erase(knots_.begin(), first);
        const auto last = std::ranges::find(knots_, highest_score, &knot::z);
        knots_.erase(last == knots_.end() ? last : last + 1, knots_.end());
    }

    /// A negative value counts as none.
    [[nodiscard]] static score_curve of(const any_distribution& model) {
        return score_curve([&](double x) { return model.normal_score(x); });
    }

    [[nodiscard]] double least() const { return std::exp(knots_.front().t); }
    [[nodiscard]] bool fixed() const { return knots_.back().t - knots_.front().t < 10 * narrowest; }

    [[nodiscard]] score_curve times(double factor) const {
        score_curve multiple = *this;
        for (knot& one : multiple.knots_) {
            one.t += std::log(factor);
        }
        return multiple;
    }

    [[nodiscard]] double normal_score(double x) const {
        const double t = x > 0 ? std::log(x) : -infinity;
        return t < knots_.front().t ? -infinity : along(&knot::t, &knot::z, t);
    }
    [[nodiscard]] double from_normal_score(double z) const {
        return std::exp(along(&knot::z, &knot::t, z));
    }
    [[nodiscard]] double cdf(double x) const { return gauss::cdf(normal_score(x)); }
    [[nodiscard]] double quantile(double p) const { return from_normal_score(gauss::quantile(p)); }

    [[nodiscard]] double survival(double x) const {
        const double z = normal_score(x);
        return z < highest_score ? gauss::cdf(-z) : 0;
    }

    /// Calls `visit(value, weight)` for the nodes of a quadrature over the values up to `limit`. It
    /// is Gauss's rule of two points, on panels of this width in the score that end at the limit.
    template <class Visit>
    void integrate_below(double limit, double width, const Visit& visit) const {
        constexpr double lowest = -4.5;  // the integrands rise, so less matters to none
        const double top = normal_score(limit);
        if (fixed()) {
            visit(least(), top < highest_score ? 0 : 1);
            return;
        }
        for (int panel = 0; top - panel * width > lowest; ++panel) {
            for (const double side : {-1, 1}) {
                const double z = top - width * (panel + (1 + side * std::numbers::inv_sqrt3) / 2);
                visit(from_normal_score(z), gauss::pdf(z) * width / 2);
            }
        }
    }

    /// The whole distribution in cells, across which no strength's cdf changes by much.
    [[nodiscard]] std::vector<weighted_level> cells() const {
        constexpr knot widest{0.002, 0.1};
        if (fixed()) {
            return {{least(), 1}};
        }
        std::vector<weighted_level> all{{least(), gauss::cdf(knots_.front().z)}};
        for (std::size_t i = 1; i < knots_.size(); ++i) {
            const knot from = knots_[i - 1];
            const knot rise{knots_[i].t - from.t, knots_[i].z - from.z};
            const double parts = std::ceil(std::fmax(rise.t / widest.t, rise.z / widest.z));
            for (int j = 0; j < parts && rise.z > 0; ++j) {
                all.push_back({std::exp(from.t + rise.t * (j + 0.5) / parts),
                               gauss::cdf(-from.z - rise.z * j / parts) -
                                   gauss::cdf(-from.z - rise.z * (j + 1) / parts)});
            }
        }
        return all;
    }

private:
    struct knot {
        double t;  // the value's logarithm
        double z;
    };

    static constexpr double log_zero = -25;     // of a pressure or a stress that is as good as none
    static constexpr double narrowest = 1e-12;  // to which a jump is found

    /// Appends the knots up to `end`.
    void refine(function_ref<knot(double)> at, knot end) {
        constexpr double straight = 2e-4;  // the chords to the middle then err by a quarter of it
        constexpr double least_rise = 0.005;  // so that the error of an integral is not pursued
        const knot start = knots_.back();
        if (end.z - start.z > least_rise && end.t - start.t > narrowest) {
            const knot middle = at((start.t + end.t) / 2);
            const double slack = end.z < -2 ? end.z * end.z / 4 : 1;
            if (std::abs(middle.z - (start.z + end.z) / 2) > straight * slack) {
                refine(at, middle);
                refine(at, end);
                return;
            }
            knots_.push_back({middle.t, std::fmax(middle.z, start.z)});
        }
        knots_.push_back({end.t, std::fmax(end.z, knots_.back().z)});
    }

    [[nodiscard]] double along(double knot::* from, double knot::* to, double value) const {
        const auto high = std::ranges::lower_bound(knots_, value, {}, from);
        if (high == knots_.begin() || high == knots_.end()) {
            return (high == knots_.end() ? knots_.back() : knots_.front()).*to;
        }
        const knot& low = *(high - 1);
        return low.*to +
               ((*high).*to - low.*to) * (value - low.*from) / ((*high).*from - low.*from);
    }

    std::vector<knot> knots_;
};

/// Φ⁻¹ of the cdf, from a probability of exceedance that an integral gave.
inline double score_of_excess(double probability) {
    return -gauss::quantile(std::clamp(probability, 0.0, 1.0));
}

}  // namespace latewood::detail::questions
