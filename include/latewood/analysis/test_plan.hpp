#pragma once

/// \file
/// How many pieces to break for a nonparametric tolerance limit.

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

/// How a test is spread over mills, logs or shifts.
struct lot_sampling {
    double variance_share;     ///< The lots' share of the variance of strength, from 0 to below 1.
    std::size_t per_lot = 20;  ///< How many pieces are taken from each.
};

namespace detail {

/// The probabilities of lying below the two ends of the range in which a limit should lie.
template <class Strength>
interval wanted_range(const Strength& strength, const limit_precision& wanted,
                      const tolerance& limit) {
    check(limit);
    require_open_probability("the share of the percentile", wanted.within);
    require_open_probability("the assurance", wanted.assurance);
    const double percentile = require_positive("the percentile of strength",
                                               in_double(quantile, strength, 1 - limit.content));
    return {in_double(cdf, strength, (1 - wanted.within) * percentile),
            in_double(cdf, strength, (1 + wanted.within) * percentile)};
}

LATEWOOD_CORE test_plan plan_of_pieces(interval range, const limit_precision& wanted,
                                       const tolerance& limit);

LATEWOOD_CORE test_plan plan_of_lots(interval range, const limit_precision& wanted,
                                     const tolerance& limit, const lot_sampling& lots);

}  // namespace detail

/// The smallest test in which the limit exists.
[[nodiscard]] LATEWOOD_PUBLIC test_plan plan_test(const tolerance& limit = {});

/// The smallest test in which the limit is likely to lie near the percentile, if strength is
/// distributed so. The chance is that of an order statistic, and exact. A `predictive_tail` of a
/// pilot test can stand for the strength.
template <distribution Strength>
[[nodiscard]] test_plan plan_test(const Strength& strength, const limit_precision& wanted,
                                  const tolerance& limit = {}) {
    return detail::plan_of_pieces(detail::wanted_range(strength, wanted, limit), wanted, limit);
}

/// The same for pieces that come in lots: the fewest lots, and at least ten, that are enough. Their
/// number is `pieces / per_lot`. The chance is approximate, and the rank is the likely one, since
/// the test will show for itself how far its lots differ.
template <distribution Strength>
[[nodiscard]] test_plan plan_test(const Strength& strength, const limit_precision& wanted,
                                  const tolerance& limit, const lot_sampling& lots) {
    return detail::plan_of_lots(detail::wanted_range(strength, wanted, limit), wanted, limit, lots);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/test_plan.ipp>
#endif
