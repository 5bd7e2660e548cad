#pragma once

#include <latewood/inference/detail/intervals/proof_load_bootstrap.hpp>

#include <string>

namespace latewood::detail {

LATEWOOD_CORE void require_failures(std::size_t failures, bool held) {
    // With fewer, the other kinds miss a quantile near the load several times as often as they say.
    constexpr std::size_t least_for_others = 20;
    if (const std::size_t needed = held ? 2 : least_for_others; failures < needed) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "under a proof load this bootstrap needs " + std::to_string(needed) +
                              " failures, but there are " + std::to_string(failures) +
                              (held ? "" : "; use the studentised bootstrap from the model"));
    }
}

LATEWOOD_CORE censored_sample with_survivors_at(const censored_sample& sample, double load,
                                                std::size_t more) {
    censored_sample result;
    sample.for_each([&](const observation& row) {
        if (row.exact()) {
            result.add(row);
        }
    });
    result.add_exact(load, more);
    result.add_above(load, sample.size() - result.size());
    return result;
}

}  // namespace latewood::detail
