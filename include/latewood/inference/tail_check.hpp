#pragma once

/// \file
/// How a model's lower tail fares against data.

#include <latewood/inference/detail/tests/tail_counts.hpp>
#include <latewood/inference/refits.hpp>
#include <latewood/sample/censored_resampler.hpp>
#include <latewood/sample/detail/rounding.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <cmath>
#include <type_traits>
#include <utility>

namespace latewood {

/// Which way a model's count of failures errs, however slightly. The p-value says if it matters.
enum class tail_error {
    none,           ///< The counts are equal.
    overpredicts,   ///< The model predicts more failures than there were: the safe side.
    underpredicts,  ///< It predicts fewer: the unsafe side.
};

/// The pieces that a load breaks, by a model and in the data. An exact p-value has no replicates.
struct tail_comparison : refit_count {
    double predicted = 0;  ///< The model's mean count.
    double observed = 0;   ///< The count; for a random load, the sum of each piece's risk.
    double p_value = 1;    ///< Twice the probability of erring so far to that side.
    double error = 0;      ///< The standard error of a simulated p-value.
    tail_error direction = tail_error::none;  ///< The side.
};

namespace detail {

struct break_counts {
    double observed;
    double predicted;

    template <class D, class Load>
    break_counts(const D& model, const censored_sample& sample, const Load& load)
        : observed(observed_breaks(sample, load)),
          predicted(predicted_breaks(model, sample, load)) {}

    [[nodiscard]] double residual() const {
        return observed == predicted ? 0 : (observed - predicted) / std::sqrt(predicted);
    }

    [[nodiscard]] tail_comparison with(const test_result& test, refit_count count = {}) const {
        const tail_error side =
            predicted > observed ? tail_error::overpredicts : tail_error::underpredicts;
        return {count,        predicted,  observed,
                test.p_value, test.error, predicted == observed ? tail_error::none : side};
    }
};

/// The strength that parts the pieces which are recorded as below a fixed load from the others.
LATEWOOD_CORE double as_recorded(double load, const censored_sample& sample, const rounding& data);

/// The two-sided p-value of a count of weak pieces.
LATEWOOD_CORE double count_p_value(std::vector<trial_group> groups, double observed,
                                   const lot_design* design);

}  // namespace detail

/// Compares the pieces below a fixed load with any model's prediction, by the exact binomial test.
/// The model is taken as known, so the p-value is too large if it was fitted to these data. Throws
/// `no_estimate` if pieces are censored across the load. For coarsely rounded values, the
/// prediction is of the pieces that are recorded as below the load.
template <distribution D, sample_or_values Data>
[[nodiscard]] tail_comparison tail_check(const D& model, const Data& data, double load) {
    const censored_sample& all = detail::as_sample(data);
    const detail::telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    load = detail::as_recorded(load, sample, detail::rounding(sample));
    const detail::break_counts counts(model, sample, load);
    return counts.with({counts.observed,
                        detail::count_p_value(detail::trials_of(model, sample, load),
                                              counts.observed, detail::lots_of(sample)),
                        0});
}

/// The same under a random load, with a p-value from samples simulated from the model.
template <distribution D, sample_or_values Data, distribution Load, executor Executor = serial>
[[nodiscard]] tail_comparison tail_check(const D& model, const Data& data, const Load& load,
                                         const refits& plan = {}, const Executor& where = {}) {
    const censored_sample& all = detail::as_sample(data);
    const detail::telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    detail::require_independent(sample);
    const detail::break_counts counts(model, sample, load);
    const detail::risk_table risks(detail::log_risk_by_score(model, load),
                                   counts.predicted / static_cast<double>(sample.size()));
    const detail::replicated run = detail::replicate(plan, where, [&](random_stream stream) {
        return detail::statistics{risks.total(sample.size(), stream)};
    });
    return counts.with(run.two_sided(0, counts.observed), run.count);
}

/// Checks a fit against its own sample, under a fixed or a random load. Each simulated sample is
/// fitted anew, so the p-value allows for the fitting.
template <model_family Family, class Load, executor Executor = serial>
    requires std::is_arithmetic_v<Load> || distribution<Load>
[[nodiscard]] tail_comparison tail_check(const likelihood_fit<Family, censored_sample>& fitted,
                                         const Load& load, const refits& plan = {},
                                         const Executor& where = {}) {
    if (const detail::telling_pieces pieces(fitted.sample); pieces->size() < fitted.sample.size()) {
        return tail_check(detail::refit(fitted, *pieces), load, plan, where);
    }
    const detail::rounding data(fitted.sample);
    const bool rounded = data.shifts_loads();
    const auto smoothed = rounded ? detail::refit(fitted, data.smoothed(fitted.sample)) : fitted;
    const auto load_up_to = [&]([[maybe_unused]] double highest) {
        if constexpr (std::is_arithmetic_v<Load>) {
            return std::fmin(
                detail::as_recorded(detail::require_finite("the load", static_cast<double>(load)),
                                    fitted.sample, data),
                highest);
        } else {
            return load;
        }
    };
    const detail::break_counts counts(fitted.model, fitted.sample, load_up_to(detail::infinity));
    // Smoothing may censor at an edge below the load that the survivors had borne.
    const auto tested =
        load_up_to(rounded ? detail::highest_load(smoothed.sample).value_or(detail::infinity)
                           : detail::infinity);
    const auto residual = [&](const likelihood_fit<Family, censored_sample>& one) {
        return detail::break_counts(one.model, one.sample, tested).residual();
    };
    const resampler<censored_sample> draw(smoothed.sample);
    const detail::replicated run = detail::replicate(plan, where, [&](random_stream stream) {
        censored_sample drawn = draw(smoothed.model, stream);
        return detail::statistics{
            residual(detail::refit(fitted, rounded ? data.spread(drawn) : std::move(drawn)))};
    });
    return counts.with(run.two_sided(0, rounded ? residual(smoothed) : counts.residual()),
                       run.count);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tail_check.ipp>
#endif
