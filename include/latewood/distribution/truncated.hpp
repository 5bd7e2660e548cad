#pragma once

/// \file
/// A distribution cut off at one or both ends.

#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/quantile_band.hpp>
#include <latewood/distribution/regularity.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace latewood {

/// The distribution of X, given that it lies between two limits.
template <class Parent>
class truncated : public detail::from_logarithms<truncated<Parent>> {
    static_assert(detail::check_distribution<Parent>());

public:
    /// Keeps the values from `lower` to `upper`, with any atoms at the two. Either may be infinite.
    truncated(Parent parent, double lower, double upper)
        : parent_(std::move(parent)), band_(band_between(parent_, lower, upper)),
          limits_{std::fmax(lower, latewood::support(parent_).lower),
                  std::fmin(upper, latewood::support(parent_).upper)} {}

    /// Keeps the values between two of the parent's quantiles.
    truncated(Parent parent, const quantile_band& band)
        : parent_(std::move(parent)), band_(band),
          limits_{detail::value_at_score(parent_, band.normal_scores().lower),
                  detail::value_at_score(parent_, band.normal_scores().upper)} {}

    /// The distribution before truncation.
    [[nodiscard]] const Parent& parent() const { return parent_; }
    /// The part of the parent that is kept.
    [[nodiscard]] const quantile_band& band() const { return band_; }
    /// The range of the values that are kept.
    [[nodiscard]] interval support() const { return limits_; }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const { return log_tails(x).lower; }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const { return log_tails(x).upper; }

    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const {
        return x < limits_.lower || x > limits_.upper
                   ? -detail::infinity
                   : detail::in_double(latewood::log_pdf, parent_, x) - band_.log_probability();
    }

    /// The least x whose normal score reaches z.
    [[nodiscard]] double from_normal_score(double z) const {
        return std::clamp(detail::value_at_score(parent_, detail::score_from_band(band_, z)),
                          limits_.lower, limits_.upper);
    }

    /// The parent's atoms and kinks, and its errors as they weigh in the part that is kept.
    [[nodiscard]] latewood::regularity regularity() const {
        // Near a cut a probability is a small difference, and has the error of the density.
        constexpr double loss_near_cut = 10;
        latewood::regularity known = regularity_of(parent_);
        const auto [low, high] = band_.normal_scores();
        const double lower_error = known.lower_tail_error + (low > 0 ? known.upper_tail_error : 0);
        const double upper_error = known.upper_tail_error + (high < 0 ? known.lower_tail_error : 0);
        known.relative_error *= loss_near_cut;
        known.lower_tail_error = lower_error / band_.probability();
        known.upper_tail_error = upper_error / band_.probability();
        const auto per_score = [&](double z) {
            return detail::value_at_score(parent_, z + 0.5) -
                   detail::value_at_score(parent_, z - 0.5);
        };
        // The rounding of a cut's score is a distance, unless the cut lies so far out that this
        // would blur the rest; then it is an error of that tail.
        constexpr double farthest_stretch = 1000;
        const double usual =
            std::fmax(per_score(detail::score_from_band(band_, 0)), std::abs(from_normal_score(0)));
        for (const double cut : {low, high}) {
            if (!std::isfinite(cut)) {
                continue;
            }
            const double rounding = 4 * detail::epsilon_of<Parent> * (1 + std::abs(cut));
            if (const double stretch = std::fmax(per_score(cut), stretch_inside(cut == low, usual));
                stretch <= farthest_stretch * usual) {
                known.resolution += rounding * stretch;
            } else {
                (cut == low ? known.lower_tail_error : known.upper_tail_error) +=
                    rounding * std::exp(detail::gauss::log_pdf(cut) - band_.log_probability());
            }
        }
        return known;
    }

private:
    /// The score of P(X < x).
    static double score_below(const Parent& parent, double x) {
        return x <= latewood::support(parent).lower
                   ? -detail::infinity
                   : detail::score_of(parent, detail::just_below<Parent>(x));
    }

    static quantile_band band_between(const Parent& parent, double lower, double upper) {
        detail::require_number("the lower limit", lower);
        detail::require(upper > lower, "the upper limit", upper,
                        "lie above the lower limit of " + detail::to_text(lower));
        try {
            return quantile_band::from_normal_scores(score_below(parent, lower),
                                                     detail::score_of(parent, upper));
        } catch (const invalid_input&) {
            throw invalid_input("the band from " + detail::to_text(lower) + " to " +
                                detail::to_text(upper) +
                                " is empty: the distribution has no "
                                "probability between these limits");
        }
    }

    /// The most that x changes per unit of score, within `reach` of a limit. That is far more than
    /// usual where the limit lies in a thin stretch between two atoms or peaks.
    [[nodiscard]] double stretch_inside(bool at_lower, double reach) const {
        constexpr double small_rise = 1e-3;  // beyond it, the rounding of a score does not show
        constexpr int decades = 12;
        const auto [low, high] = band_.normal_scores();
        double most = 0;
        for (int i = 0; i < decades && std::isfinite(reach); ++i, reach /= 10) {
            const double rise = at_lower ? detail::score_of(parent_, limits_.lower + reach) - low
                                         : high - detail::score_of(parent_, limits_.upper - reach);
            most = rise > 0 && rise < small_rise ? std::fmax(most, reach / rise) : most;
        }
        return most;
    }

    /// The logarithms of the probabilities below and above x. The larger follows from the smaller.
    [[nodiscard]] interval log_tails(double x) const {
        const auto [low, high] = band_.normal_scores();
        if (x < limits_.lower || x >= limits_.upper) {
            return x < limits_.lower ? interval{-detail::infinity, 0}
                                     : interval{0, -detail::infinity};
        }
        const double z = std::clamp(detail::score_of(parent_, x), low, high);
        const double below = detail::gauss::log_between(low, z) - band_.log_probability();
        if (below < -0.5) {
            return {below, detail::log_complement(below)};
        }
        const double above = detail::gauss::log_between(z, high) - band_.log_probability();
        return {detail::log_complement(above), above};
    }

    Parent parent_;
    quantile_band band_;
    interval limits_;
};

}  // namespace latewood
