#pragma once

/// \file
/// Tests of fit whose p-values allow for the fitting and the censoring.

#include <latewood/estimation/fit.hpp>
#include <latewood/inference/detail/goodness_of_fit.hpp>
#include <latewood/inference/detail/tests/fit_statistics.hpp>
#include <latewood/inference/refits.hpp>
#include <latewood/inference/warning.hpp>
#include <latewood/sample/censored_resampler.hpp>
#include <latewood/sample/detail/rounding.hpp>

#include <optional>
#include <utility>

namespace latewood {

/// Five tests from one simulation. The correlations need three failures, in data that are exact or
/// right-censored.
///
/// Where rounding matters, the statistics are those of the values as recorded, but the p-values
/// compare them after tied values are spread evenly over their step, in the data and in each
/// simulated sample alike.
struct fit_tests : refit_count {
    test_result anderson_darling;    ///< A², which weighs the tails most.
    test_result cramer_von_mises;    ///< W².
    test_result kolmogorov_smirnov;  ///< D, not multiplied by √n.
    /// The squared correlation of the failures with the model's quantiles: R²w for a Weibull.
    std::optional<test_result> correlation;
    /// The same for the logarithms of their distances from the model's least value, if it has one:
    /// R²we for a Weibull.
    std::optional<test_result> log_correlation;
    double rounding_step = 0;  ///< The step that the p-values allow for, or 0 if none mattered.
    /// Why the p-values may be too small, if they may.
    inference_warning warning = inference_warning::none;
};

/// Tests whether a fit's family suits its sample. Samples are simulated from the fitted model under
/// the sample's own censoring and rounding, and each is fitted anew.
template <model_family Family, executor Executor = serial>
[[nodiscard]] fit_tests goodness_of_fit(const likelihood_fit<Family, censored_sample>& fitted,
                                        const refits& plan = {}, const Executor& where = {}) {
    detail::require_independent(fitted.sample);
    const detail::rounding data(fitted.sample);
    const auto tests_of = [&](const likelihood_fit<Family, censored_sample>& smoothed) {
        return detail::tests_from(
            {detail::statistics_of(fitted), detail::statistics_of(smoothed)}, data,
            detail::replicate(plan, where, detail::statistics_task(smoothed, data)));
    };
    return data.disturbs_tests() ? tests_of(detail::refit(fitted, data.smoothed(fitted.sample)))
                                 : tests_of(fitted);
}

/// Fits the model to values or to a sample by maximum likelihood, and tests that fit.
template <class Model, sample_or_values Data, executor Executor = serial>
[[nodiscard]] fit_tests goodness_of_fit(const Data& data, const refits& plan = {},
                                        const Executor& where = {}) {
    return goodness_of_fit(fit<Model>(data), plan, where);
}

/// The same for data that a policy censors.
template <class Model, sample_or_values Data, censoring_policy Policy, executor Executor = serial>
[[nodiscard]] fit_tests goodness_of_fit(const Data& data, const Policy& policy,
                                        const refits& plan = {}, const Executor& where = {}) {
    return goodness_of_fit(fit<Model>(data, policy), plan, where);
}

/// Tests a distribution that was chosen without these data. For one that was fitted to them, these
/// p-values would be far too large.
template <distribution D, sample_or_values Data, executor Executor = serial>
[[nodiscard]] fit_tests goodness_of_fit(const D& model, const Data& data, const refits& plan = {},
                                        const Executor& where = {}) {
    const censored_sample& sample = detail::as_sample(data);
    detail::require(sample.size() > 0, "the number of pieces", sample.size(), "be at least 1");
    const detail::tested_model tested(model);
    const detail::rounding recorded(sample);
    const bool rounded = recorded.disturbs_tests();
    const censored_sample smoothed = rounded ? recorded.smoothed(sample) : sample;
    const resampler<censored_sample> draw(smoothed);
    const auto task = [&](random_stream stream) {
        censored_sample drawn = draw(model, stream);
        return detail::fit_statistics(tested, rounded ? recorded.spread(drawn) : std::move(drawn));
    };
    return detail::tests_from(
        {detail::fit_statistics(tested, sample), detail::fit_statistics(tested, smoothed)},
        recorded, detail::replicate(plan, where, task));
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/goodness_of_fit.ipp>
#endif
