#pragma once

/// \file
/// Pieces that come by the log, the mill or the shift, and pieces that count for more than others.

#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/censored_sample.hpp>

#include <cstddef>
#include <ranges>
#include <span>
#include <vector>

namespace latewood {
namespace detail {

inline void check_lots(std::size_t size, std::span<const std::size_t> lots,
                       std::span<const double> weights) {
    require(lots.empty() || lots.size() == size, "the number of entries for lots", lots.size(),
            "be 0 or that of the strengths");
    require(weights.empty() || weights.size() == size, "the number of weights", weights.size(),
            "be 0 or that of the strengths");
    require_each(
        "weights", weights, [](double x) { return x > 0 && x < infinity; },
        "be positive and finite");
}

LATEWOOD_CORE censored_sample sample_in_lots(std::span<const measurement> strengths,
                                             std::span<const std::size_t> lots,
                                             std::span<const double> weights);

}  // namespace detail

/// A sample that knows each piece's lot and weight. The strengths are numbers or `measurement`s.
/// Pieces with the same number in `lots` are from one lot, and a piece's weight is in proportion to
/// the production that it stands for. Either list may be empty.
///
/// Limits, bounds and comparisons from this sample hold their confidence for timber from new lots,
/// and held-out checks hold out whole lots. Tests of fit and bootstraps presume independent pieces,
/// and so throw `no_estimate`. No piece can be added.
///
/// With unequal weights, it holds as many pieces as were given, each as often as its weight says to
/// within one: they stand at equal steps of the weighted cdf.
template <std::ranges::input_range Strengths>
    requires std::convertible_to<std::ranges::range_value_t<Strengths>, measurement>
[[nodiscard]] censored_sample in_lots(const Strengths& strengths, std::span<const std::size_t> lots,
                                      std::span<const double> weights = {}) {
    std::vector<measurement> all;
    for (const measurement one : strengths) {
        all.push_back(one);
    }
    return detail::sample_in_lots(all, lots, weights);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/lots.ipp>
#endif
