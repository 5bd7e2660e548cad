#pragma once

/// \file
/// How many pieces to break for a nonparametric tolerance limit.

#include <latewood/detail/special/beta.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/inference/tolerance_rank.hpp>

#include <cstddef>

namespace latewood {

/// How near the true percentile a tolerance limit should come.
struct limit_precision {
    double within = 0.05;    ///< The distance to either side, as a share of the percentile.
    double assurance = 0.8;  ///< The chance that the test's limit comes so near.
};

/// The size of a test. More pieces gain nothing until they allow the next rank.
struct test_plan {
    std::size_t pieces = 0;  ///< How many to test.
    std::size_t rank = 0;    ///< Which of them is the limit, counting from 1 at the weakest.
    double assurance = 1;    ///< The chance that the limit is as it was wanted.
};

/// The smallest test in which the limit exists.
[[nodiscard]] LATEWOOD_PUBLIC test_plan plan_test(const tolerance& limit = {});

/// The smallest test in which the limit is likely to lie near the percentile, if strength is
/// distributed so. The chance is that of an order statistic, and exact. A `predictive_tail` of a
/// pilot test can stand for the strength.
template <distribution Strength>
[[nodiscard]] test_plan plan_test(const Strength& strength, const limit_precision& wanted,
                                  const tolerance& limit = {}) {
    detail::check(limit);
    detail::require_open_probability("the share of the percentile", wanted.within);
    detail::require_open_probability("the assurance", wanted.assurance);
    const double percentile = detail::require_positive(
        "the percentile of strength", detail::in_double(quantile, strength, 1 - limit.content));
    const double too_low = detail::in_double(cdf, strength, (1 - wanted.within) * percentile);
    const double not_too_high = detail::in_double(cdf, strength, (1 + wanted.within) * percentile);
    const auto plan_of = [&](std::size_t rank) {
        const std::size_t pieces = tolerance_sample_size(rank, limit);
        const auto below = [&](double p) {
            return detail::binomial_at_least(static_cast<double>(rank), static_cast<double>(pieces),
                                             p);
        };
        return test_plan{pieces, rank, below(not_too_high) - below(too_low)};
    };
    const auto suffices = [&](std::size_t rank) {
        return plan_of(rank).assurance >= wanted.assurance;
    };
    constexpr std::size_t highest_rank = 10'000'000;  // far beyond any programme of tests
    std::size_t rank = 1;
    for (; !suffices(rank); rank *= 2) {
        if (rank > highest_rank) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "no test of a practical size puts the limit within " +
                                  detail::to_text(wanted.within) + " of the percentile");
        }
    }
    return plan_of(detail::first_passing(rank / 2 + 1, rank, suffices));
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/test_plan.ipp>
#endif
