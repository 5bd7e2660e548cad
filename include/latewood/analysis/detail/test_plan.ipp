#pragma once

#include <latewood/analysis/test_plan.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/sample/detail/lot_arithmetic.hpp>

namespace latewood::detail {

LATEWOOD_CORE test_plan plan_of_pieces(interval range, const limit_precision& wanted,
                                       const tolerance& limit) {
    const auto plan_of = [&](std::size_t rank) {
        const std::size_t pieces = tolerance_sample_size(rank, limit);
        const auto below = [&](double p) {
            return binomial_at_least(static_cast<double>(rank), static_cast<double>(pieces), p);
        };
        return test_plan{pieces, rank, below(range.upper) - below(range.lower)};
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
                                  to_text(wanted.within) + " of the percentile");
        }
    }
    return plan_of(first_passing(rank / 2 + 1, rank, suffices));
}

LATEWOOD_CORE test_plan plan_of_lots(interval range, const limit_precision& wanted,
                                     const tolerance& limit, const lot_sampling& lots) {
    constexpr std::size_t most_pieces_planned = 100'000;
    const double share = lots.variance_share;
    require(share >= 0 && share < 1, "the lots' share of the variance", share,
            "lie from 0 to below 1");
    require(lots.per_lot >= 1, "the pieces from each lot", lots.per_lot, "be at least 1");
    const auto size = static_cast<double>(lots.per_lot);
    // Beyond a hundred lots, steps of 1% are fine enough.
    for (std::size_t count = lot_design::least_lots; count <= most_pieces_planned / lots.per_lot;
         count += 1 + count / 100) {
        const double pieces = size * static_cast<double>(count);
        const auto weaker = [&](double p, double correlation) {
            return clustered_count{pieces, p, 1 + (size - 1) * weak_correlation(correlation, p)};
        };
        const lot_variances expected(static_cast<double>(count), size, share);
        const double rank = weaker(1 - limit.content, expected.share(expected.allowance()))
                                .reached_with(limit.confidence);
        const auto too_few_below = [&](double p) {
            return p <= 0 ? 1 : p >= 1 ? 0 : weaker(p, share).at_most(rank - 1);
        };
        if (const double assurance = too_few_below(range.lower) - too_few_below(range.upper);
            rank >= 1 && assurance >= wanted.assurance) {
            return {count * lots.per_lot, static_cast<std::size_t>(rank), assurance};
        }
    }
    throw no_estimate(no_estimate::cause::out_of_range,
                      "no test of a practical size puts the limit within " +
                          to_text(wanted.within) + " of the percentile");
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(test_plan, plan_test, (const tolerance& limit), (limit)) {
    return {tolerance_sample_size(1, limit), 1};
}

}  // namespace latewood
