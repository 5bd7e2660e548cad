#pragma once

/// \file
/// An averaged Gumbel tail joined to the rest of its record: the distribution and its bounds.
///
/// If a year's greatest load x is Gumbel, y = exp((c − x)/unit) is Weibull, and the worst years are
/// its lowest values. So `averaged_weibull` serves, at t = (c − x)/unit, for the threshold c.

#include <latewood/core/regularity.hpp>
#include <latewood/detail/special/log_gamma.hpp>
#include <latewood/inference/detail/tail/averaged_weibull.ipp>
#include <latewood/inference/detail/tail/counted_limits.ipp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A record, divided at the threshold.
LATEWOOD_LAZY struct record_split {
    std::vector<double> loads;  // ascending
    std::size_t wanted;         // the worst years that the fraction asks for
    double threshold;           // 0 if fewer had any load
    double unit;                // from there to the greatest load
    tail_split mirrored;        // of y

    record_split(std::span<const double> record, double fraction)
        : loads(sorted(record)), wanted(worst_of(loads, fraction)),
          threshold(loads[loads.size() - wanted]), unit(loads.back() - threshold),
          mirrored(mirror(), lowest_count{wanted}) {}

private:
    static std::vector<double> sorted(std::span<const double> record) {
        require_each(
            "the record's loads", record, [](double x) { return x >= 0; },
            "not be negative; leave out a year that was not measured");
        std::vector<double> all(record.begin(), record.end());
        std::sort(all.begin(), all.end());
        return all;
    }

    static std::size_t worst_of(const std::vector<double>& all, double fraction) {
        constexpr std::size_t least = 3;  // from two, the load would have no mean
        require(fraction > 0 && fraction <= 1, "the fraction of the worst years", fraction,
                "be above 0 and at most 1");
        const std::size_t count = lowest_fraction{fraction}.count(all.size());
        if (count < least || all[all.size() - least] == 0) {
            throw no_estimate(
                no_estimate::cause::too_few_data,
                "a predictive maximum needs three years with a load among the worst " +
                    to_text(fraction) + " of its record, but these " + std::to_string(all.size()) +
                    " years have fewer");
        }
        if (all[all.size() - count] == all.back()) {
            throw no_estimate(
                no_estimate::cause::no_spread,
                "a predictive maximum needs worst years that differ, but all are at " +
                    to_text(all.back()));
        }
        return count;
    }

    /// A year without a load says only that the Gumbel's value was at most 0.
    [[nodiscard]] censored_sample mirror() const {
        censored_sample sample;
        for (std::size_t i = loads.size() - wanted; i < loads.size(); ++i) {
            if (loads[i] > 0) {
                sample.add_exact(std::exp((threshold - loads[i]) / unit));
            }
        }
        sample.add_above(1, loads.size() - sample.size());
        sample.set_rounding_step(0);
        return sample;
    }
};

LATEWOOD_LAZY class spliced_record {
public:
    spliced_record(const record_split<>& data, double years)
        : loads_(data.loads), threshold_(data.threshold), unit_(data.unit), years_(years),
          upper_(data.mirrored, {}, years), log_cdf_at_threshold_(upper_.log_survival(0)) {
        // Of the m milder years a share G lies below x. It is a beta variable, independent of the
        // tail, so all the years stay below x with the probability E[F(c)ⁿ] · E[Gⁿ].
        const double milder = data.mirrored.pieces - data.mirrored.failures;
        const auto log_rising = [=](double a) { return log_gamma(a + years) - log_gamma(a); };
        for (auto next = loads_.begin(); *next < threshold_;) {
            const auto first = next;
            next = std::upper_bound(first, loads_.end(), *first);
            const auto below = static_cast<double>(first - loads_.begin());
            const auto count = static_cast<double>(next - first);
            const double rank = *first == 0 ? count : below + (count + 1) / 2;
            const double share = std::exp(log_rising(rank) - log_rising(milder + 1));
            knots_.push_back({*first, *first == 0 || below > 0 ? share : 0});
        }
        knots_.push_back({threshold_, 1});
    }

    [[nodiscard]] double cdf(double x) const { return std::exp(log_cdf(x)); }

    [[nodiscard]] double log_cdf(double x) const {
        if (x > threshold_) {
            const double above = log_survival(x);
            return std::fmax(log_cdf_at_threshold_, above < -std::numbers::ln2
                                                        ? log_complement(above)
                                                        : upper_.log_survival(mirror(x)));
        }
        if (x < knots_.front().load || x == threshold_) {
            return x == threshold_ ? log_cdf_at_threshold_ : -infinity;
        }
        const auto [low, high] = segment(&knot::load, x);
        return log_cdf_at_threshold_ +
               std::log(std::lerp(low.share, high.share, (x - low.load) / (high.load - low.load)));
    }

    [[nodiscard]] double log_survival(double x) const {
        if (x <= threshold_) {
            return log_complement(log_cdf(x));
        }
        return mirror(x) < -farthest ? -infinity : std::fmin(0.0, upper_.log_cdf(mirror(x)));
    }

    [[nodiscard]] double log_pdf(double x) const {
        if (x >= threshold_) {
            return mirror(x) < -farthest ? -infinity
                                         : upper_.log_density(mirror(x)) - std::log(unit_);
        }
        if (x < knots_.front().load) {
            return -infinity;
        }
        const auto [low, high] = segment(&knot::load, x);
        return log_cdf_at_threshold_ + std::log(high.share - low.share) -
               std::log(high.load - low.load);
    }

    /// The least x with ln P(X ≤ x) ≥ log_p, where log_q is the logarithm of 1 − p.
    [[nodiscard]] double value(double log_p, double log_q) const {
        if (log_p <= log_cdf_at_threshold_) {
            const double share = std::exp(log_p - log_cdf_at_threshold_);
            if (share <= knots_.front().share) {
                return knots_.front().load;
            }
            const auto [low, high] = segment(&knot::share, share);
            return std::lerp(low.load, high.load, (share - low.share) / (high.share - low.share));
        }
        // Far out, the unknown scale makes the tail fall as a power of x. So the search is in the
        // logarithm of 1 plus the distance in scales.
        const auto load_at = [&](double s) {
            return threshold_ + unit_ / upper_.shape() * std::expm1(s);
        };
        const auto excess = [&](double s) {
            const double x = load_at(std::fmax(s, 0.0));
            return std::fmin(s, 0.0) +
                   (log_p < log_q ? log_cdf(x) - log_p : log_q - log_survival(x));
        };
        constexpr double tolerance = 1e-14;
        return log_q == -infinity
                   ? infinity
                   : load_at(std::fmax(0.0, increasing_root(excess, 1, 0.5, tolerance)));
    }

    [[nodiscard]] double quantile(double p) const { return value(std::log(p), std::log1p(-p)); }

    [[nodiscard]] double from_normal_score(double z) const {
        return value(gauss::log_cdf(z), gauss::log_cdf(-z));
    }

    [[nodiscard]] interval support() const { return {knots_.front().load, infinity}; }

    [[nodiscard]] latewood::regularity regularity() const {
        constexpr double rounding = 1e-12;  // of a sum of exponentials of up to 700
        latewood::regularity known{.relative_error = rounding};
        for (const knot& at : knots_) {
            const bool jumps = &at == knots_.data() && at.share > 0;
            (jumps ? known.atoms : known.kinks).push_back(at.load);
        }
        return known;
    }

    /// Those of the Gumbel part, as far up as a table resolves probabilities.
    [[nodiscard]] interval scores_to_tabulate() const {
        constexpr double greatest_score = 30;
        return {std::fmax(-greatest_score, gauss::quantile_of_log(log_cdf_at_threshold_)),
                greatest_score};
    }

    /// The Gumbel's limit from the threshold up. Below it is the count's, widened to hold the cdf.
    [[nodiscard]] double probability_limit(double x, cdf_limit limit) const {
        const double t = std::clamp(mirror(x), -farthest, 0.0);
        const double by_gumbel = std::exp(-std::exp(upper_.log_hazard_limit(t, -limit.score())));
        return x >= threshold_ ? by_gumbel : std::fmin(by_gumbel, counted_limit(x, limit));
    }

    /// The least x at which `probability_limit` reaches p.
    [[nodiscard]] double value_limit(double p, cdf_limit limit) const {
        const double t = upper_.strength_limit(std::log(-std::log(p)), -limit.score());
        if (t <= 0) {
            return threshold_ - unit_ * t;
        }
        const auto short_of = [&](double x) {
            return x < threshold_ && counted_limit(x, limit) < p;
        };
        const double x =
            short_of(0) ? *std::partition_point(loads_.begin(), loads_.end(), short_of) : 0;
        return std::fmin(threshold_, limit.upper ? std::fmin(x, quantile(p)) : x);
    }

private:
    /// In units. The shapes that matter beyond it are too small for a `double`.
    static constexpr double farthest = 1e280;

    struct knot {
        double load;
        double share;  // of the cdf at the threshold
    };

    [[nodiscard]] double mirror(double x) const { return (threshold_ - x) / unit_; }

    [[nodiscard]] std::pair<knot, knot> segment(double knot::* axis, double at) const {
        const auto high = std::partition_point(knots_.begin() + 1, knots_.end() - 1,
                                               [=](const knot& one) { return one.*axis <= at; });
        return {*(high - 1), *high};
    }

    /// Clopper and Pearson's limit on the share of years up to x, to the power of the years.
    [[nodiscard]] double counted_limit(double x, cdf_limit limit) const {
        const auto size = static_cast<double>(loads_.size());
        const auto count =
            static_cast<double>(std::upper_bound(loads_.begin(), loads_.end(), x) - loads_.begin());
        const double own =
            std::pow(counted_share{count, size}.limit(limit.upper, limit.miss), years_);
        return x < 0 ? 0 : limit.upper ? std::fmax(own, cdf(x)) : std::fmin(own, cdf(x));
    }

    std::vector<double> loads_;
    double threshold_;
    double unit_;
    double years_;
    averaged_weibull<> upper_;
    double log_cdf_at_threshold_;
    std::vector<knot> knots_;  // a broken line through the milder years, at their mean ranks
};

}  // namespace latewood::detail
