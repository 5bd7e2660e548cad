#pragma once

/// \file
/// The statistics that measure how far a sample lies from a model.
///
/// With u the model's cdf and G(u) the share of the sample below it, A² = n ∫ (G − u)² / u(1 − u),
/// W² = n ∫ (G − u)² and D = max |G − u|. For right-censored data G is Kaplan and Meier's estimate,
/// and the integrals end at the largest load, as Pettitt and Stephens define them. For other
/// censoring each piece is spread evenly over its range of u, given its truncation.

#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/inference/refits.hpp>

#include <cmath>
#include <functional>

namespace latewood::detail {

/// A value of u, by the logarithms of both of its tails.
struct level {
    double log_below = -infinity;
    double log_above = 0;

    [[nodiscard]] double u() const { return std::exp(log_below); }
    [[nodiscard]] double log_odds() const { return log_below - log_above; }
};

/// A distribution without its type, so that the statistics are compiled once.
struct tested_model {
    std::function<double(double, double)> log_between;
    std::function<double(double)> value_at;
    double least;

    template <distribution D>
    explicit tested_model(const D& model)
        : log_between(
              [&model](double a, double b) { return log_probability_between(model, a, b); }),
          value_at([&model](double p) { return in_double(quantile, model, p); }),
          least(support(model).lower) {}

    [[nodiscard]] level level_of(double x, truncation known = {}) const {
        if (x <= known.above || x >= known.below) {
            return x <= known.above ? level{} : level{0, -infinity};
        }
        const double log_total = known.applies() ? log_between(known.above, known.below) : 0;
        return {log_between(known.above, x) - log_total, log_between(x, known.below) - log_total};
    }
};

LATEWOOD_CORE statistics fit_statistics(const tested_model& model, const censored_sample& all);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tests/fit_statistics.ipp>
#endif
