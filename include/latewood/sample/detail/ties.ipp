#pragma once

#include <latewood/sample/detail/ties.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace latewood::detail {

/// Among so many values, rounding that disturbs a test of a million pieces leaves a hundred ties.
inline constexpr std::size_t most_examined = 4000;

/// Whether one pass shows that no two measured strengths are equal. It spares simulated samples the
/// sort, which costs several fits.
LATEWOOD_LAZY bool surely_untied(const censored_sample& sample) {
    const auto values = sample_parts(sample).singles;
    if (values.size() != sample.exact_count() || values.size() > most_examined) {
        return false;
    }
    // A table of positions, from 1, by Knuth's multiplicative hash. It stays 7/8 empty.
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    constexpr int upper_bits = 48;  // they depend on every bit of the value
    std::vector<std::uint16_t> table(std::bit_ceil(8 * values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) {
        auto cell = static_cast<std::size_t>(
            (std::bit_cast<std::uint64_t>(values[i]) * golden_ratio) >> upper_bits);
        for (; table[cell &= table.size() - 1] != 0; ++cell) {
            if (values[table[cell] - 1U] == values[i]) {
                return false;
            }
        }
        table[cell] = static_cast<std::uint16_t>(i + 1);
    }
    return true;
}

/// The measured strengths in ascending order; of a large sample, a random part.
LATEWOOD_LAZY std::vector<double> some_failures(const censored_sample& sample) {
    const std::size_t count = sample.exact_count();
    std::vector<std::size_t> chosen((std::min)(count, most_examined));
    std::iota(chosen.begin(), chosen.end(), std::size_t{0});
    if (count > most_examined) {
        const std::vector<double> uniforms = some_uniforms(most_examined, {});
        for (std::size_t& i : chosen) {
            i = static_cast<std::size_t>(uniforms[i] * static_cast<double>(count));
        }
        std::sort(chosen.begin(), chosen.end());
        chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    }
    std::vector<double> values;
    values.reserve(chosen.size());
    std::size_t passed = 0;
    sample.for_each([&](const observation& row) {
        passed += row.exact() ? row.count : 0;
        while (values.size() < chosen.size() && chosen[values.size()] < passed) {
            values.push_back(row.lower);
        }
    });
    std::sort(values.begin(), values.end());
    return values;
}

LATEWOOD_LAZY std::vector<tied_value> tied_values(const std::vector<double>& ascending) {
    constexpr double arithmetic = 1e-13;  // 0.1 · 3 and 0.3 are one recorded value
    std::vector<tied_value> all;
    for (const double x : ascending) {
        if (all.empty() || x - all.back().value > arithmetic * std::abs(x)) {
            all.push_back({x, 0});
        }
        ++all.back().count;
    }
    return all;
}

}  // namespace latewood::detail
