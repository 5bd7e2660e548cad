#pragma once

/// \file
/// The private part of `inference/goodness_of_fit.hpp`.

#include <latewood/inference/detail/tests/fit_statistics.hpp>
#include <latewood/inference/detail/tests/weibull_replicates.hpp>
#include <latewood/inference/refits.hpp>
#include <latewood/sample/censored_resampler.hpp>
#include <latewood/sample/detail/rounding.hpp>

#include <span>
#include <utility>

namespace latewood {
struct fit_tests;
}  // namespace latewood

namespace latewood::detail {

/// The statistics of a sample as it was recorded, and with its rounding smoothed away.
struct observed_statistics {
    statistics recorded;
    statistics smoothed;
};

LATEWOOD_CORE fit_tests tests_from(const observed_statistics& observed, const rounding& data,
                                   const replicated& run);

template <class Fit>
statistics statistics_of(const Fit& fitted) {
    return fit_statistics(tested_model(fitted.model), fitted.sample);
}

/// Simulates, rounds and refits one sample. It refers to its arguments.
template <class Family>
replicate_task statistics_task(const likelihood_fit<Family, censored_sample>& fitted,
                               const rounding& data) {
    const censored_sample& sample = fitted.sample;
    if constexpr (requires { tail_replicates(fitted.family, fitted.model, 1, 1, recorder{}); }) {
        if (fitted.fixed.empty() && is_complete_or_tail(sample)) {
            recorder record;
            if (data.disturbs_tests()) {
                record = [&data](std::span<double> values) {
                    data.grid().spread_ascending(values);
                };
            }
            return tail_replicates(fitted.family, fitted.model, sample.size(), sample.exact_count(),
                                   record);
        }
    }
    return [&fitted, &data, draw = resampler<censored_sample>(sample)](random_stream stream) {
        censored_sample drawn = draw(fitted.model, stream);
        return statistics_of(
            refit(fitted, data.disturbs_tests() ? data.spread(drawn) : std::move(drawn)));
    };
}

}  // namespace latewood::detail
