#pragma once

/// \file
/// A sample's own percentile, with no model.

#include <latewood/distribution/empirical.hpp>
#include <latewood/sample/detail/ranks.hpp>
#include <latewood/sample/detail/survivors.hpp>

#include <cmath>

namespace latewood {

namespace detail {

/// The relative rounding error of a rank that is summed over many pieces.
inline constexpr double rank_error = 1e-10;

LATEWOOD_CORE double interpolated_quantile(const censored_sample& sample, double p,
                                           plotting_position position);

/// The sample with each failure that was not measured put at one end of its range.
LATEWOOD_CORE censored_sample with_ranges_at(const censored_sample& sample,
                                             double observation::* end);

}  // namespace detail

/// The p-quantile, interpolated between the failures at the plotting positions of their adjusted
/// ranks. Throws `no_estimate` if p lies below the first position or above the last, where
/// `empirical` would give the extreme value, or if the result depends on where in its range a piece
/// broke.
template <sample_or_values Data>
[[nodiscard]] double nonparametric_quantile(const Data& data, double p,
                                            plotting_position position = {}) {
    detail::require_open_probability("the quantile's probability", p);
    detail::require_plotting_offset(position.offset);
    const censored_sample& all = detail::as_sample(data);
    const detail::telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    if (detail::sample_parts(sample).only_right_censored()) {
        return detail::interpolated_quantile(sample, p, position);
    }

    const auto with = [&](double observation::* end) {
        return detail::interpolated_quantile(detail::with_ranges_at(sample, end), p, position);
    };
    const double low = with(&observation::lower);
    const double high = with(&observation::upper);
    if (!(high - low <= detail::rank_error * std::abs(high))) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the " + detail::to_text(p) +
                              " quantile depends on the strength of a piece that is known only by "
                              "its range; it is at most " +
                              detail::to_text(high));
    }
    return high;
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/nonparametric_quantile.ipp>
#endif
