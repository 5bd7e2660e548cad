#pragma once

#include <latewood/reliability/detail/sampling/proportion.hpp>

#include <cmath>

namespace latewood::detail {

inline constexpr double z_95 = 1.959963984540054;

/// Of several doubts, the first is kept.
inline void doubt_if(bool holds, sampling_doubt doubt, sampled_probability& result) {
    if (holds && result.trustworthy) {
        result.trustworthy = false;
        result.doubt = doubt;
    }
}

/// The same for a doubt that goes before all others.
inline void doubt_first(bool holds, sampling_doubt doubt, sampled_probability& result) {
    result.trustworthy = result.trustworthy || holds;
    doubt_if(holds, doubt, result);
}

LATEWOOD_CORE sampled_probability proportion(std::uint64_t failures, std::uint64_t samples) {
    constexpr std::uint64_t least_count = 10;  // below it, a count is far from normal
    const auto n = static_cast<double>(samples);
    const double p = static_cast<double>(failures) / n;
    sampled_probability result;
    result.value = p;
    result.samples = samples;
    result.failures = failures;
    result.effective_failures = static_cast<double>(failures);
    result.calls = samples;
    result.trustworthy = true;
    doubt_if(failures < least_count, sampling_doubt::too_few_failures, result);
    doubt_if(samples - failures < least_count, sampling_doubt::too_few_survivals, result);
    if (failures == 0 || failures == samples) {
        result.error = -std::expm1(std::log(0.05) / n);
        result.confidence =
            failures == 0 ? interval{0, result.error} : interval{1 - result.error, 1};
        return result;
    }
    result.error = std::sqrt(p * (1 - p) / n);
    const double shrinkage = z_95 * z_95 / n;
    const double centre = p + shrinkage / 2;
    const double half = std::sqrt(shrinkage * p * (1 - p) + shrinkage * shrinkage / 4);
    result.confidence = {(centre - half) / (1 + shrinkage), (centre + half) / (1 + shrinkage)};
    return result;
}

}  // namespace latewood::detail
