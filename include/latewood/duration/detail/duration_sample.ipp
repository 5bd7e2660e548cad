#pragma once

#include <latewood/duration/duration_sample.hpp>

#include <cmath>

namespace latewood {

LATEWOOD_PUBLIC duration_sample& duration_sample::add_ramp(double rate, double breaking_load) {
    detail::require_positive("the rate of a ramp test", rate);
    return add_failure({.rate = rate},
                       detail::require_positive("the breaking load", breaking_load) / rate);
}

LATEWOOD_PUBLIC duration_sample& duration_sample::add_failure(test_loading loading, double time) {
    detail::require_positive("the time of failure", time);
    return add({loading, time, time});
}

LATEWOOD_PUBLIC duration_sample& duration_sample::add_reloaded(test_loading loading, double time,
                                                               double breaking_load) {
    detail::require_positive("the time survived", time);
    detail::require_positive("the rate of a second ramp", loading.rate);
    return add({loading, time, time, detail::require_positive("the breaking load", breaking_load)});
}

LATEWOOD_CORE duration_sample& duration_sample::add(const duration_observation& row) {
    const auto [rate, level] = row.loading;
    detail::require(rate > 0, "the rate of loading", rate, "be positive");
    detail::require(level > 0 && (std::isfinite(level) || std::isfinite(rate)), "the level of load",
                    level, "be positive, and finite if there is no rate");
    if (row.count > 0) {
        rows_.push_back(row);
        size_ += row.count;
    }
    return *this;
}

}  // namespace latewood
