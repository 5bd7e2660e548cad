#pragma once

#include <latewood/detail/special/gauss.hpp>
#include <latewood/inference/detail/intervals/coverage.hpp>
#include <latewood/sample/detail/lot_design.hpp>
#include <latewood/sample/detail/survivors.hpp>
#include <latewood/sample/detail/test_programme.hpp>

namespace latewood::detail {

LATEWOOD_CORE sample_information information_of(const censored_sample& all,
                                                std::size_t parameters) {
    const telling_pieces pieces(all);
    const censored_sample& sample = *pieces;
    auto failures = static_cast<double>(sample.size());
    for (const observation& row : sample_parts(sample).groups) {
        failures -= row.survived() ? static_cast<double>(row.count) : 0;
    }
    if (failures < static_cast<double>(sample.size()) && !is_complete_or_tail(sample)) {
        // Under set loads the count is a matter of chance. A sample with unusually many failures
        // is among those that mislead most, so it must not escape the warning by them.
        constexpr double standard_errors = 2;
        const double survived = 1 - failures / static_cast<double>(sample.size());
        failures = std::fmax(1, failures - standard_errors * std::sqrt(failures * survived));
    }
    return {parameters > 2 ? failures / failures_for_weak_fit : failures, rounding(sample).bias(),
            fit_effect(sample), has_few_lots(sample)};
}

/// b for an estimate over its standard error, which is skewed too, at the limit that is wanted.
inline double wald_bias(const confidence& wanted) {
    constexpr double at_median = 1.1;
    constexpr double skew = 0.45;
    return at_median + skew * std::pow(gauss::quantile(miss_of(wanted)), 2);
}

LATEWOOD_CORE inference_warning coverage_warning(const sample_information& data,
                                                 const confidence& wanted, double bias) {
    if (data.few_lots) {
        return inference_warning::few_lots;
    }
    // Half a point is kept in hand below the two points that the manual allows. At high levels,
    // missing half as often again is as bad.
    constexpr double most_shortfall = 0.015;
    constexpr double most_excess = 0.5;
    const double from_failures = bias / std::sqrt(data.failures);
    const double shift = from_failures + data.rounding_bias;
    const double z = gauss::quantile(miss_of(wanted));
    const double missed =
        gauss::cdf(z + shift) + (wanted.side == sides::both ? gauss::cdf(z - shift) : 0);
    const double stated = 1 - wanted.level;
    if (missed - stated < std::fmin(most_shortfall, most_excess * stated)) {
        return inference_warning::none;
    }
    return data.rounding_bias > from_failures ? inference_warning::coarse_rounding
                                              : inference_warning::few_failures;
}

}  // namespace latewood::detail
