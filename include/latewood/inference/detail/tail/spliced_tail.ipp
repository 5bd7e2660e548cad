#pragma once

/// \file
/// An averaged Weibull tail joined to the rest of its sample: the distribution and its bounds.

#include <latewood/core/regularity.hpp>
#include <latewood/inference/detail/tail/averaged_weibull.ipp>
#include <latewood/inference/detail/tail/counted_limits.ipp>
#include <latewood/inference/detail/tail/sample_continuation.ipp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace latewood::detail {

LATEWOOD_LAZY class spliced_tail {
public:
    spliced_tail(const tail_split& data, log_shape_prior prior)
        : point_(data.censoring_point()), highest_load_(data.rows.back().load),
          failures_(data.failures), effect_(data.effect()), lower_(data, prior),
          log_cdf_at_point_(lower_.log_cdf(0)),
          upper_(data, -std::expm1(log_cdf_at_point_), lower_.shape()), counted_(data) {}

    [[nodiscard]] double censoring_point() const { return point_; }
    [[nodiscard]] double shape() const { return lower_.shape(); }

    [[nodiscard]] double cdf(double x) const { return std::exp(log_cdf(x)); }

    [[nodiscard]] double log_cdf(double x) const {
        if (x >= point_) {
            return std::fmax(log_cdf_at_point_, log_complement(upper_.log_survival(x)));
        }
        return x > 0 ? std::fmin(log_cdf_at_point_, lower_.log_cdf(log_ratio(x, point_)))
                     : -infinity;
    }

    [[nodiscard]] double log_survival(double x) const {
        return x > point_ ? upper_.log_survival(x) : log_complement(log_cdf(x));
    }

    [[nodiscard]] double log_pdf(double x) const {
        if (x > point_) {
            return upper_.log_pdf(x);
        }
        return x > 0 ? lower_.log_density(log_ratio(x, point_)) - std::log(x) : -infinity;
    }

    /// The least x with ln P(X ≤ x) ≥ log_p, where log_q is the logarithm of 1 − p.
    [[nodiscard]] double value(double log_p, double log_q) const {
        if (log_p >= log_cdf_at_point_) {
            return upper_.value(log_q);
        }
        return log_p == -infinity ? 0
                                  : std::fmax(strength_at(lower_.quantile_of_log(log_p)),
                                              std::numeric_limits<double>::denorm_min());
    }

    [[nodiscard]] double quantile(double p) const { return value(std::log(p), std::log1p(-p)); }

    [[nodiscard]] double from_normal_score(double z) const {
        return value(gauss::log_cdf(z), gauss::log_cdf(-z));
    }

    [[nodiscard]] interval support() const {
        return {0, upper_.open() ? infinity : upper_.knots().back().load};
    }

    [[nodiscard]] latewood::regularity regularity() const {
        constexpr double rounding = 1e-12;  // of a sum of exponentials of up to 700
        latewood::regularity known{.relative_error = rounding};
        for (const survival_knot& knot : upper_.knots()) {
            const bool jumps =
                !known.kinks.empty() && knot.load == std::nextafter(known.kinks.back(), infinity);
            (jumps ? known.atoms : known.kinks).push_back(knot.load);
        }
        return known;
    }

    /// Those of the Weibull part, as far down as a table resolves probabilities and values.
    [[nodiscard]] interval scores_to_tabulate() const {
        constexpr double least_score = -30;
        constexpr double least_value = 1e-290;
        const auto score = [&](double x) { return gauss::quantile_of_log(log_cdf(x)); };
        const bool resolved = point_ > least_value && point_ < 1 / least_value;
        // Only a tail with few failures has any probability at the least value.
        constexpr double few_failures = 1000;
        return {failures_ < few_failures ? std::fmax(least_score, score(least_value)) : least_score,
                resolved ? score(point_) : -infinity};
    }

    /// The logarithm of the cumulative hazard that goes with the Weibull's limit, at t = ln(x/c).
    [[nodiscard]] double log_hazard_limit(double t, cdf_limit limit) const {
        return lower_.log_hazard_limit(t, score_of(limit));
    }

    /// The Weibull's limit up to the censoring point, the count's from there to the highest load,
    /// and the Weibull's again beyond a proof load. Above the censoring point it is widened to hold
    /// the cdf, and it never falls where one method hands over to the next.
    [[nodiscard]] double probability_limit(double x, cdf_limit limit) const {
        if (x <= point_) {
            return x > 0 ? weibull_limit(x, limit) : 0;
        }
        const bool beyond = x > highest_load_ && upper_.open();
        const double own =
            beyond ? weibull_limit(x, limit) : counted_.probability(x, limit.upper, limit.miss);
        return std::fmax(probability_limit(beyond ? highest_load_ : point_, limit),
                         limit.upper ? std::fmax(own, cdf(x)) : std::fmin(own, cdf(x)));
    }

    /// The least x at which `probability_limit` reaches p.
    [[nodiscard]] double value_limit(double p, cdf_limit limit) const {
        const double by_weibull =
            strength_at(lower_.strength_limit(std::log(-std::log1p(-p)), score_of(limit)));
        if (by_weibull <= point_) {
            return by_weibull;
        }
        const auto widened = [&, estimate = quantile(p)](double x) {
            return limit.upper ? std::fmin(x, estimate) : std::fmax(x, estimate);
        };
        const double by_count =
            std::fmax(point_, widened(counted_.strength(p, limit.upper, limit.miss)));
        const bool counts = !upper_.open() || (by_count <= highest_load_ && point_ < highest_load_);
        return counts ? by_count : std::fmax(highest_load_, widened(by_weibull));
    }

private:
    /// The score at which independent pieces have the limit that lots and weights need. Most
    /// samples of a few lots lack the weakest, so the upper limit adds what one more effective
    /// piece adds to a count's median: two thirds of it.
    [[nodiscard]] double score_of(cdf_limit limit) const {
        constexpr double farthest_score =
            20;  // two or three lots can ask for more, which shows nothing
        const double lacking = limit.upper ? 2 * (effect_ - 1) / (3 * std::sqrt(failures_)) : 0;
        const double reach = std::fmax(farthest_score, std::abs(limit.score()));
        return std::clamp(limit.score() * std::sqrt(effect_) + lacking, -reach, reach);
    }

    [[nodiscard]] double strength_at(double t) const {
        return point_ * std::exp(t / 2) * std::exp(t / 2);  // eᵗ alone may leave the range
    }

    [[nodiscard]] double weibull_limit(double x, cdf_limit limit) const {
        return -std::expm1(-std::exp(log_hazard_limit(log_ratio(x, point_), limit)));
    }

    double point_;
    double highest_load_;
    double failures_;
    double effect_;  // of lots and weights
    averaged_weibull<> lower_;
    double log_cdf_at_point_;
    sample_continuation upper_;
    counted_limits<> counted_;
};

}  // namespace latewood::detail
