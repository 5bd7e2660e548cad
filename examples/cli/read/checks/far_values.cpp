#include "read/checks/far_values.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace latewood::cli::reading {

namespace {

int decimals_of(double value) {
    int decimals = 0;
    for (; decimals < 6 && std::abs(std::remainder(value, 1)) > 1e-6; ++decimals) {
        value *= 10;
    }
    return decimals;
}

}  // namespace

std::vector<far_value> find_far_values(std::span<const double> values, double least_factor) {
    std::vector<double> logs;
    for (const double value : values) {
        logs.insert(logs.end(), std::abs(value) > 0 ? 1 : 0, std::log(std::abs(value)));
    }
    if (logs.size() < 2) {
        return {};
    }
    std::ranges::sort(logs);
    const auto quartile = [&](std::size_t which) { return (((logs.size() - 1) * which) + 1) / 4; };
    const std::size_t middle = quartile(2);
    const auto count = static_cast<double>(logs.size());
    constexpr double least_spread = 0.2;  // a CV of 15%, lest a proof load narrow the quartiles
    // The quartiles of a sample may be closer than the true ones, by about this margin.
    const double spread = (std::max)(logs[quartile(3)] - logs[quartile(1)], least_spread) *
                          (1 + (1.5 / std::sqrt(count)));

    int decimals = 0;
    for (std::size_t i = quartile(1); i <= quartile(3); ++i) {
        decimals = (std::max)(decimals, decimals_of(std::exp(logs[i])));
    }

    // How many true values lie so far out: by a Weibull's tail below, and a lognormal's above.
    const auto expected = [&](double distance) {
        constexpr double normal_quartiles = 1.349;  // their distance, in standard deviations
        const double weibull_quartiles = std::log(std::log(0.25) / std::log(0.75));
        return distance < 0
                   ? count * std::numbers::ln2 * std::exp(distance * weibull_quartiles / spread)
                   : count * std::erfc(distance * normal_quartiles / spread / std::numbers::sqrt2);
    };
    // The weakest true pieces trail away from the others, and a slip leaves a gap. A very wide gap
    // shows one even where so many values have slipped that the quartiles are no guide.
    const auto is_far = [&](std::size_t own, std::size_t inner) {
        const double distance = logs[own] - logs[middle];
        const double gap = std::exp(std::abs(logs[own] - logs[inner]));
        // A decimal more, or a wide gap, is what a mark that has slipped to the left leaves.
        const bool looks_slipped = decimals_of(std::exp(logs[own])) > decimals || gap >= 4;
        const double hardly_any = looks_slipped ? 0.05 : 0.001;
        constexpr std::size_t least_for_quartiles = 5;
        return gap >= 2 * hundredfold_slip ||
               (gap >= (own < inner ? 2.5 : 1.5) && std::abs(distance) >= std::log(least_factor) &&
                logs.size() >= least_for_quartiles && expected(distance) < hardly_any);
    };
    std::size_t low = middle;
    while (low > 0 && !is_far(low - 1, low)) {
        --low;
    }
    std::size_t high = middle;
    while (high + 1 < logs.size() && !is_far(high + 1, high)) {
        ++high;
    }
    std::vector<far_value> found;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double own = std::abs(values[i]) > 0 ? std::log(std::abs(values[i])) : logs[middle];
        if (own < logs[low] || own > logs[high]) {
            constexpr double finite = 690;  // the logarithm of 1e300
            found.push_back({i, std::exp(std::clamp(own - logs[middle], -finite, finite))});
        }
    }
    return found;
}

}  // namespace latewood::cli::reading
