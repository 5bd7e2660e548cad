#include "read/far_values.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace latewood::cli::reading {
namespace {

/// The bulk of a sample, from its quartiles.
struct bulk {
    double count;
    double median;
    double spread;  ///< The logarithm of the upper quartile over the lower.

    /// A slip of 100 can leave a value as little as 20 times off the median. Only in a widely
    /// spread column is that much ordinary.
    [[nodiscard]] bool is_hundredfold(double ratio) const {
        constexpr double wide_quartile_ratio = 3;
        return (std::max)(ratio, 1 / ratio) >= (spread < std::log(wide_quartile_ratio) ? 20 : 100);
    }

    /// A slip of 10 leaves a value 3.3 to 20 times off, where real pieces can lie too. So it counts
    /// if hardly any is expected that far out: by a Weibull's tail below, and a lognormal's above.
    [[nodiscard]] bool is_tenfold(double ratio, slip least) const {
        constexpr double least_spread = 0.2;  // a CV of 15%, lest a proof load narrow the quartiles
        const double own_spread = (std::max)(spread, least_spread);
        if (ratio > 1) {
            constexpr double least_ratio = 3.3;
            constexpr double normal_quartiles = 1.349;  // their distance, in standard deviations
            constexpr double hardly_any = 0.05;
            const double score = std::log(ratio) * normal_quartiles / own_spread;
            return ratio >= least_ratio &&
                   count * std::erfc(score / std::numbers::sqrt2) / 2 < hardly_any;
        }
        const double shape = std::log(std::log(0.25) / std::log(0.75)) / own_spread;
        const double expected = count * std::numbers::ln2 * std::pow(ratio, shape);
        // Most slips leave less than a seventh, so such a value needs less evidence.
        return (least == slip::tenfold && ratio <= 1 / 4.5 && expected < 0.1) ||
               (ratio <= 1 / 7.0 && expected < 1);
    }
};

}  // namespace

std::vector<far_value> find_far_values(std::span<const double> values, slip least) {
    constexpr std::size_t least_for_quartiles = 5;
    std::vector<double> sizes;
    for (const double value : values) {
        if (std::abs(value) > 0) {
            sizes.push_back(std::abs(value));
        }
    }
    if (sizes.size() < 2) {
        return {};
    }
    const auto quartile = [&](std::size_t which) {
        const auto at =
            sizes.begin() + static_cast<std::ptrdiff_t>((((sizes.size() - 1) * which) + 1) / 4);
        std::nth_element(sizes.begin(), at, sizes.end());
        return *at;
    };
    const bulk most{static_cast<double>(sizes.size()), quartile(2),
                    std::log(quartile(3) / quartile(1))};
    const bool seeks_tenfold = least != slip::hundredfold && sizes.size() >= least_for_quartiles;
    std::vector<far_value> found;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double ratio = std::abs(values[i]) / most.median;
        if (std::abs(values[i]) > 0 &&
            (most.is_hundredfold(ratio) || (seeks_tenfold && most.is_tenfold(ratio, least)))) {
            constexpr double finite = 1e300;
            found.push_back({i, std::clamp(ratio, 1 / finite, finite)});
        }
    }
    return found;
}

}  // namespace latewood::cli::reading
