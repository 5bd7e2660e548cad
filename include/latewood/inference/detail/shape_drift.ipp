#pragma once

#include <latewood/inference/shape_drift.hpp>

#include <utility>

namespace latewood::detail {

/// A call of `fit` would be instantiated at once, to learn its type, and all the solver with it.
LATEWOOD_LAZY likelihood_fit<family<weibull>, censored_sample> weibull_fit(censored_sample sample) {
    return maximum_likelihood{}(family<weibull>{}, std::move(sample));
}

LATEWOOD_CORE std::vector<drift_step> drift_steps(std::span<const double> values,
                                                  const std::vector<double>& fractions) {
    require(fractions.size() >= 2, "the number of fractions", fractions.size(), "be at least 2");
    std::vector<drift_step> steps;
    for (const double fraction : fractions) {
        require(steps.empty() || fraction < steps.back().fraction, "a fraction", fraction,
                "lie below the one before it");
        const auto fitted =
            weibull_fit(censor(family<weibull>{}, values, lowest_fraction{fraction}));
        steps.push_back({fraction, fitted.sample.exact_count(), fitted.model});
    }
    if (steps.back().count == steps.front().count) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the shape cannot drift: every fraction keeps the same values");
    }
    return steps;
}

LATEWOOD_CORE double simulated_drift(std::size_t size, const std::vector<drift_step>& steps,
                                     random_stream stream) {
    std::vector<double> values = lowest_exponentials(size, steps.front().count, stream);
    const double first = weibull_fit(as_tail(values, size)).model.shape();
    values.resize(steps.back().count);
    return weibull_fit(as_tail(std::move(values), size)).model.shape() / first;
}

}  // namespace latewood::detail
