#pragma once

#include <latewood/inference/refits.hpp>

#include <cmath>
#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE test_result replicated::one_sided(std::size_t which, double observed,
                                                double sign) const {
    constexpr double rounding = 1e-10;  // of a statistic that follows a fit
    const double margin = std::isfinite(observed) ? rounding * std::abs(observed) : 0;
    double extreme = 1;
    for (const statistics& result : results) {
        extreme += sign * result[which] < sign * observed - margin ? 0 : 1;
    }
    const double total = static_cast<double>(results.size()) + 1;
    const double p = extreme / total;
    return {observed, p, std::sqrt(p * (1 - p) / total)};
}

LATEWOOD_CORE replicate_batch run_batch(const replicate_task& task, std::uint64_t seed,
                                        std::uint64_t first, std::uint64_t count) {
    replicate_batch batch{};
    for (std::uint64_t i = first; i < first + count; ++i) {
        // The streams count down from the last, so that none repeats data drawn with this seed.
        const double outcome = or_impossible([&] {
            batch.results[batch.size] = task({seed, ~static_cast<std::uint32_t>(i)});
            return 0.0;
        });
        batch.size += outcome == 0 ? 1 : 0;
    }
    return batch;
}

}  // namespace latewood::detail
