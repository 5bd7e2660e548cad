#pragma once

#include <latewood/core/detail/whole_count.ipp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/tolerance_rank.hpp>

namespace latewood::detail {

/// Whether at least `rank` of `size` pieces fall below the quantile often enough.
LATEWOOD_LAZY inline bool rank_suffices(std::size_t rank, std::size_t size,
                                        const tolerance& wanted) {
    constexpr double rounding = 1e-15;  // a confidence that is met exactly must count as met
    return binomial_at_least(static_cast<double>(rank), static_cast<double>(size),
                             1 - wanted.content) >= wanted.confidence * (1 - rounding);
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(std::size_t, tolerance_rank, (whole_count pieces, const tolerance& wanted),
                (pieces, wanted)) {
    const std::size_t size = pieces.value;
    detail::check(wanted);
    detail::require(static_cast<double>(size) < detail::most_pieces, "the number of pieces", size,
                    "be below 1e15");
    const auto too_high = [&](std::size_t rank) {
        return !detail::rank_suffices(rank, size, wanted);
    };
    return detail::first_passing(1, size + 1, too_high) - 1;
}

LATEWOOD_DEFINE(std::size_t, tolerance_sample_size, (whole_count order, const tolerance& wanted),
                (order, wanted)) {
    const std::size_t rank = order.value;
    detail::check(wanted);
    detail::require(rank >= 1 && rank <= detail::most_listed_pieces, "the rank", rank,
                    "lie between 1 and 1e9");
    const auto enough = [&](std::size_t size) { return detail::rank_suffices(rank, size, wanted); };
    std::size_t most = rank;
    for (; !enough(most); most *= 2) {
        if (static_cast<double>(most) > detail::most_pieces || 2 * most < most) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "that tolerance limit needs more pieces than can be counted");
        }
    }
    return detail::first_passing(rank, most, enough);
}

}  // namespace latewood
