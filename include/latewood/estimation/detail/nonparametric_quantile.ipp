#pragma once

#include <latewood/estimation/nonparametric_quantile.hpp>

#include <algorithm>
#include <limits>
#include <string>

namespace latewood::detail {

LATEWOOD_CORE double interpolated_quantile(const censored_sample& sample, double p,
                                           plotting_position position) {
    const auto failures = adjusted_ranks(sample, "a nonparametric quantile");
    const double rank =
        p * (static_cast<double>(sample.size()) + 1 - 2 * position.offset) + position.offset;
    const double rounding = rank_error * rank;
    const auto high =
        std::partition_point(failures.begin(), failures.end(),
                             [=](const auto& failure) { return failure.rank < rank - rounding; });
    if (high != failures.end() && high->rank <= rank + rounding) {
        return high->strength;
    }
    if (high == failures.begin() || high == failures.end()) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the " + to_text(p) + " quantile lies beyond the " +
                              std::to_string(failures.size()) + " failures among these " +
                              std::to_string(sample.size()) + " pieces");
    }
    const auto low = high - 1;
    return std::lerp(low->strength, high->strength, (rank - low->rank) / (high->rank - low->rank));
}

LATEWOOD_CORE censored_sample with_ranges_at(const censored_sample& sample,
                                             double observation::* end) {
    censored_sample result;
    sample.for_each([&](observation row) {
        if (!row.survived() && !row.known.applies()) {
            row.lower = row.upper = std::fmax(row.*end, std::numeric_limits<double>::lowest());
        }
        result.add(row);
    });
    return result;
}

}  // namespace latewood::detail
