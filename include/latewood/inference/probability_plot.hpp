#pragma once

/// \file
/// The points of a probability plot, with a band.

#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/inference/confidence.hpp>
#include <latewood/sample/detail/ranks.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <cstddef>
#include <limits>
#include <vector>

namespace latewood {

/// One failure on a probability plot.
struct plot_point {
    double strength = 0;     ///< What was measured.
    double probability = 0;  ///< The plotting position of its adjusted rank.
    double predicted = 0;    ///< The model's quantile at that probability.
    /// Where the strength of this rank falls, with the stated confidence, if the model is true. It
    /// holds for each point alone: some points of a true model lie outside.
    interval band;
};

namespace detail {

/// The p-quantile of the uniform order statistic of this rank.
LATEWOOD_CORE double order_statistic_quantile(double rank, double size, double p);

/// At most `most` of the failures: the first in each of that many equal steps of the log odds.
LATEWOOD_CORE std::vector<ranked_failure> thinned(std::vector<ranked_failure> all, double size,
                                                  std::size_t most);

}  // namespace detail

/// The measured failures in ascending order, each against the model. The censoring must leave their
/// ranks known. If there are more than `most_points`, the middle is thinned and the tails are kept.
template <distribution D, sample_or_values Data>
[[nodiscard]] std::vector<plot_point> probability_plot(
    const D& model, const Data& data, const confidence& wanted = {},
    plotting_position position = plotting_position::median_rank(),
    std::size_t most_points = (std::numeric_limits<std::size_t>::max)()) {
    const double miss = detail::miss_of(wanted);
    detail::require_plotting_offset(position.offset);
    const censored_sample& all = detail::as_sample(data);
    const detail::telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    const auto size = static_cast<double>(sample.size());
    std::vector<plot_point> points;
    for (const auto [strength, rank] :
         detail::thinned(detail::adjusted_ranks(sample, "a probability plot"), size, most_points)) {
        const double p = position(rank, size);
        const double below =
            wanted.side == sides::upper ? 0 : detail::order_statistic_quantile(rank, size, miss);
        const double above = wanted.side == sides::lower
                                 ? 0
                                 : detail::order_statistic_quantile(size + 1 - rank, size, miss);
        points.push_back({strength,
                          p,
                          detail::in_double(quantile, model, p),
                          {detail::in_double(quantile, model, below),
                           detail::in_double(upper_quantile, model, above)}});
    }
    return points;
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/probability_plot.ipp>
#endif
