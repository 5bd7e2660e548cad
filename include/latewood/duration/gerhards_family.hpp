#pragma once

/// \file
/// Fits Gerhards' model, by maximum likelihood, to ramp and constant-load tests.
///
/// A piece breaks only once, so the short-term strength of one that broke under a lasting load is
/// never seen. But the model names the one strength that breaks at just that time. So the
/// likelihood is the strength's density there, times the rate at which that strength changes with
/// the time; and for a survivor, the probability of a greater strength.

#include <latewood/detail/sum.hpp>
#include <latewood/duration/duration_sample.hpp>
#include <latewood/duration/gerhards.hpp>
#include <latewood/estimation/fit.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood {

/// A grade whose pieces differ in short-term strength, and share one damage model.
template <class Strength>
struct gerhards_lumber {
    gerhards damage;    ///< The damage model.
    Strength strength;  ///< The distribution of short-term strength.
};

namespace detail {

/// The strength that breaks at a given moment of a test.
struct breaking_strength {
    double value;
    double log_slope;  ///< The logarithm of its derivative in the time.
};

/// A test up to `time`, followed by a second ramp to `reloaded` if that is positive.
LATEWOOD_CORE breaking_strength strength_breaking_at(const gerhards& model, test_loading loading,
                                                     double time, double reloaded = 0);

}  // namespace detail

/// The log-likelihood, with a density in time for each piece whose moment of failure is known.
template <class Strength>
[[nodiscard]] double log_likelihood(const gerhards_lumber<Strength>& model,
                                    const duration_sample& sample) {
    detail::compensated_sum total;
    for (const duration_observation& row : sample.observations()) {
        const auto [least, log_slope] =
            detail::strength_breaking_at(model.damage, row.loading, row.held, row.reloaded);
        if (least == detail::infinity) {
            return -detail::infinity;
        }
        total.add(
            static_cast<double>(row.count) *
            (row.held == row.broken
                 ? detail::in_double(log_pdf, model.strength, least) + log_slope
                 : detail::log_probability_between(
                       model.strength, least > 0 ? least : -detail::infinity,
                       detail::strength_breaking_at(model.damage, row.loading, row.broken).value)));
    }
    return total.value();
}

/// Gerhards' models with a short-term strength of the family `Strength`:
/// `fit(gerhards_family<lognormal>{test_duration}, tests)`.
///
/// The parameters are `b` and those of the strength. Times of failure tell only b/strength, so it
/// takes a definition of short-term strength to part them: the load that breaks a piece in a ramp
/// of `test_duration`. That also fixes a, as in `gerhards::from_ramp_test`. For an interval of a,
/// ask for it as a `quantity`.
template <class Strength>
class gerhards_family {
public:
    /// The type of the models.
    using model_type = gerhards_lumber<Strength>;

    /// `test_duration` is that of the standard short-term test, in the sample's unit of time.
    explicit gerhards_family(double test_duration)
        : test_duration_(
              detail::require_positive("the duration of the short-term test", test_duration)) {}

    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        std::vector<parameter> all = family<Strength>{}.parameters();
        all.insert(all.begin(), {"b", domain::positive});
        return all;
    }

    /// The model with these parameter values.
    [[nodiscard]] model_type make(std::span<const double> values) const {
        return {gerhards::from_ramp_test(values[0], test_duration_),
                family<Strength>{}.make(values.subspan(1))};
    }

    /// The best of some values of b, each with a first guess at the strengths that it implies.
    [[nodiscard]] std::vector<double> start(const duration_sample& sample) const {
        std::vector<double> best;
        double highest = -detail::infinity;
        for (const double b : {10.0, 20.0, 40.0, 80.0, 160.0}) {
            std::vector<double> values;
            const double fitness = detail::or_impossible([&] {
                values = family<Strength>{}.start(implied_strengths(b, sample));
                values.insert(values.begin(), b);
                return log_likelihood(make(values), sample);
            });
            if (fitness > highest) {
                highest = fitness;
                best = std::move(values);
            }
        }
        if (best.empty()) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "the search cannot begin: no usual value of b makes these tests "
                              "possible. Are all times in one unit?");
        }
        return best;
    }

    /// Refuses tests that cannot tell b, and leaves the rest to the general search.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(
        const duration_sample& sample, const std::vector<fixed_parameter>& fixed) {
        const std::span<const duration_observation> rows = sample.observations();
        if (std::ranges::all_of(rows, [](const auto& row) { return std::isinf(row.broken); })) {
            throw no_estimate(no_estimate::cause::too_few_data, "no piece broke");
        }
        const auto in_first_ramp = [&](const duration_observation& row) {
            const double last = std::isinf(row.broken) ? row.held : row.broken;
            return row.loading.rate == rows[0].loading.rate && row.reloaded == 0 &&
                   row.loading.rate * last <= row.loading.level;
        };
        if (fixed.empty() && std::ranges::all_of(rows, in_first_ramp)) {
            throw no_estimate(no_estimate::cause::flat_likelihood,
                              "ramp tests at one rate say nothing of duration: add another rate "
                              "or a constant load, or hold b fixed");
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] censored_sample implied_strengths(double b, const duration_sample& sample) const {
        const gerhards damage = gerhards::from_ramp_test(b, test_duration_);
        std::vector<double> strengths;
        for (const duration_observation& row : sample.observations()) {
            const double time = std::isinf(row.broken) ? row.held : row.broken;
            strengths.push_back(
                detail::strength_breaking_at(damage, row.loading, time, row.reloaded).value);
        }
        return no_censoring{}(strengths);
    }

    double test_duration_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/gerhards_family.ipp>
#endif
