#pragma once

/// \file
/// The strength of the next piece, given a sample, with confidence bounds.

#include <latewood/detail/never_emptied.hpp>
#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/inference/confidence.hpp>
#include <latewood/inference/detail/tail/tail.hpp>
#include <latewood/inference/quantity.hpp>
#include <latewood/inference/tolerance_rank.hpp>
#include <latewood/sample/censoring.hpp>

#include <cmath>
#include <cstddef>
#include <memory>

namespace latewood {

/// The distribution of the strength of a piece that has not been tested: the Weibull fit to the
/// lowest part of a sample, averaged over all the shapes and scales that the data allow. Above the
/// censoring point it follows the sample. Beyond a proof load, where the sample shows nothing, it
/// goes on as a Weibull of the tail's shape. Copies share their data, and any thread may use them.
class predictive_tail {
public:
    /// The type of arguments and results.
    using value_type = double;

    /// The share of a sample that the Weibull part rests on, unless another is given.
    static constexpr double usual_fraction = 0.3;

    /// The tail of positive values, or of a `censored_sample` of failures and survivors. If fewer
    /// pieces broke than the fraction asks for, all failures are used. Throws `no_estimate` unless
    /// there are two, and one lies below the censoring point. Values are taken as exact, unless
    /// the sample states its rounding step.
    template <sample_or_values Data>
    explicit predictive_tail(const Data& data, lowest_fraction tail = {usual_fraction})
        : model_(detail::tail_of(detail::as_sample(data), tail)) {}

    /// The same from a number of the lowest failures.
    template <sample_or_values Data>
    predictive_tail(const Data& data, lowest_count tail)
        : model_(detail::tail_of(detail::as_sample(data), tail)) {}

    /// The number of failures that the Weibull part rests on.
    [[nodiscard]] std::size_t failures() const { return model_->failures; }
    /// Where the Weibull part ends: the strongest of those failures, or else the highest proof
    /// load.
    [[nodiscard]] double censoring_point() const { return model_->censoring_point; }
    /// The most probable Weibull shape.
    [[nodiscard]] double shape() const { return model_->shape; }
    /// Why its bounds may not keep their level, if they may not.
    [[nodiscard]] inference_warning warning() const { return model_->warning; }

    /// P(X ≤ x).
    [[nodiscard]] double cdf(double x) const { return std::exp(log_cdf(x)); }
    /// P(X > x).
    [[nodiscard]] double survival(double x) const { return std::exp(log_survival(x)); }
    /// The density.
    [[nodiscard]] double pdf(double x) const { return std::exp(log_pdf(x)); }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const {
        return model_->log_cdf(detail::require_number("x", x));
    }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const {
        return model_->log_survival(detail::require_number("x", x));
    }
    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const {
        return model_->log_pdf(detail::require_number("x", x));
    }

    /// The least x with P(X ≤ x) ≥ p. With few failures the tail is so heavy that for a tiny p this
    /// is the least positive `double`.
    [[nodiscard]] double quantile(double p) const {
        detail::require_probability("p", p);
        return model_->value(std::log(p), std::log1p(-p));
    }

    /// The least x with P(X > x) ≤ q.
    [[nodiscard]] double upper_quantile(double q) const {
        detail::require_probability("q", q);
        return model_->value(std::log1p(-q), std::log(q));
    }

    /// The least x whose normal score reaches z. It reads a table, so that draws are quick.
    [[nodiscard]] double from_normal_score(double z) const {
        return model_->tabulated_value(detail::require_number("z", z));
    }

    /// The least and greatest values.
    [[nodiscard]] interval support() const { return model_->support(); }

    /// It has a kink at the censoring point, and at each corner of the line above it.
    [[nodiscard]] latewood::regularity regularity() const { return model_->regularity(); }

    /// \cond INTERNAL
    friend const detail::tail_model& parts_of(const predictive_tail& tail) { return *tail.model_; }
    /// \endcond

private:
    detail::never_emptied<std::shared_ptr<const detail::tail_model>> model_;
};

/// The predictive tail of the 18 weakest pieces, or of the lowest 30% if those are fewer. In a
/// large sample it follows the weakest pieces where they part from the others, at the price of
/// wider bounds.
template <sample_or_values Data>
[[nodiscard]] predictive_tail deep_tail(const Data& data) {
    // What the usual fraction keeps of 60 pieces, where it is well calibrated on real timber.
    constexpr std::size_t most_failures = 18;
    const censored_sample& sample = detail::as_sample(data);
    return lowest_fraction{predictive_tail::usual_fraction}.count(sample.size()) > most_failures
               ? predictive_tail(sample, lowest_count{most_failures})
               : predictive_tail(sample);
}

/// Bounds on the true probability below a load. Up to the censoring point they are those of
/// Lawless's conditional method, which are exact for a Weibull tail; above it they come from the
/// count of weaker pieces. The estimate is the cdf. Since that is a mean over what the probability
/// may be, far below the data it can exceed the upper bound.
[[nodiscard]] LATEWOOD_PUBLIC interval_estimate confidence_interval(const predictive_tail& tail,
                                                                    probability_below what,
                                                                    const confidence& wanted = {});

/// Bounds on a true quantile: the loads at which the bounds on the probability reach it.
[[nodiscard]] LATEWOOD_PUBLIC interval_estimate confidence_interval(const predictive_tail& tail,
                                                                    quantile_at what,
                                                                    const confidence& wanted = {});

/// A tolerance limit, as the `lower` end of a one-sided interval for the quantile.
[[nodiscard]] LATEWOOD_PUBLIC interval_estimate tolerance_limit(const predictive_tail& tail,
                                                                const tolerance& wanted);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/predictive_tail.ipp>
#endif
