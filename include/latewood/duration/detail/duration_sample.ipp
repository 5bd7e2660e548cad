#pragma once

#include <latewood/duration/duration_sample.hpp>

#include <cmath>
#include <map>
#include <utility>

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

LATEWOOD_CORE duration_sample duration_sample::resampled(random_stream stream) const {
    const std::span<const duration_observation> rows = observations();
    std::map<std::pair<double, double>, std::vector<std::size_t>> loaded_alike;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        std::vector<std::size_t>& pieces =
            loaded_alike[{rows[i].loading.rate, rows[i].loading.level}];
        pieces.insert(pieces.end(), rows[i].count, i);
    }
    const std::vector<double> uniforms = detail::some_uniforms(size(), stream);
    std::vector<std::size_t> counts(rows.size());
    auto next = uniforms.begin();
    for (const auto& [loading, pieces] : loaded_alike) {
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            ++counts[pieces[static_cast<std::size_t>(*next++ *
                                                     static_cast<double>(pieces.size()))]];
        }
    }
    duration_sample drawn;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        duration_observation row = rows[i];
        row.count = counts[i];
        drawn.add(row);
    }
    return drawn;
}

}  // namespace latewood
