#pragma once

/// \file
/// The strength of the next piece, given a sample, with confidence bounds.

#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/inference/confidence.hpp>
#include <latewood/inference/detail/tail/from_tail_model.hpp>
#include <latewood/inference/quantity.hpp>
#include <latewood/inference/shape_prior.hpp>
#include <latewood/inference/tolerance_rank.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <cstddef>
#include <optional>

namespace latewood {

/// The distribution of the strength of a piece that has not been tested: the Weibull fit to the
/// lowest part of a sample, averaged over all the shapes and scales that the data allow. Above the
/// censoring point it follows the sample. Beyond a proof load, where the sample shows nothing, it
/// goes on as a Weibull of the tail's shape. With few failures the tail is so heavy that the
/// quantile of a tiny probability is the least positive `double`. Copies share their data, and any
/// thread may use them.
class predictive_tail : public detail::from_tail_model {
public:
    /// The share of a sample that the Weibull part rests on, unless another is given.
    static constexpr double usual_fraction = 0.3;

    /// The tail of positive values, or of a `censored_sample` of failures and survivors. With
    /// survivors the fraction is one of Kaplan and Meier's cdf, and those of less than a tenth of
    /// the weakest failure are left out. If fewer pieces broke than the fraction asks for, all
    /// failures are used. Throws `no_estimate` unless there are two, and one lies below the
    /// censoring point. Values are taken as exact, unless the sample states its rounding step.
    template <sample_or_values Data>
    explicit predictive_tail(const Data& data, lowest_fraction tail = {usual_fraction},
                             const std::optional<shape_prior>& prior = {})
        : from_tail_model(detail::tail_of(detail::as_sample(data), tail, prior)) {}

    /// The same from a number of the lowest failures.
    template <sample_or_values Data>
    predictive_tail(const Data& data, lowest_count tail,
                    const std::optional<shape_prior>& prior = {})
        : from_tail_model(detail::tail_of(detail::as_sample(data), tail, prior)) {}

    /// The number of failures that the Weibull part rests on.
    [[nodiscard]] std::size_t failures() const { return parts_of(*this).failures; }
    /// Where the Weibull part ends: the strongest of those failures, or else the highest proof
    /// load.
    [[nodiscard]] double censoring_point() const { return parts_of(*this).censoring_point; }
    /// The most probable Weibull shape.
    [[nodiscard]] double shape() const { return parts_of(*this).shape; }
};

namespace detail {

/// What the usual fraction keeps of 60 pieces, where it is well calibrated on real timber.
inline constexpr std::size_t deep_failures = 18;

}  // namespace detail

/// The predictive tail of the 18 weakest pieces, or of the lowest 30% if those are fewer. In a
/// large sample it follows the weakest pieces where they part from the others, at the price of
/// wider bounds.
template <sample_or_values Data>
[[nodiscard]] predictive_tail deep_tail(const Data& data,
                                        const std::optional<shape_prior>& prior = {}) {
    constexpr lowest_fraction usual{predictive_tail::usual_fraction};
    const censored_sample& sample = detail::as_sample(data);
    return detail::failures_within(sample, usual) > detail::deep_failures
               ? predictive_tail(sample, lowest_count{detail::deep_failures}, prior)
               : predictive_tail(sample, usual, prior);
}

/// Bounds on the true probability below a load. Up to the censoring point they are those of
/// Lawless's conditional method, which are exact for a Weibull tail; above it they come from the
/// count of weaker pieces. The estimate is the cdf. Since that is a mean over what the probability
/// may be, far below the data it can exceed the upper bound. The warning says if the load lies
/// beyond a proof load, or if the pieces that broke below it contradict the bounds.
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
