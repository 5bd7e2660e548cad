#pragma once

#include <latewood/analysis/floor_check.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// A floor of tested pieces.
struct drawn_floor {
    double load;  // the total at which its test would have ended
    bool broken;  // or else a member would have reached the load that it is known to hold
    double weight;
};

/// The member with the least strain is taken at fixed levels, which crowd where floors break early,
/// and the others at random from above it. So a million pieces need no more floors than a hundred.
LATEWOOD_LAZY std::vector<drawn_floor> draw_floors(const std::vector<strained_piece>& pieces,
                                                   std::size_t members, random_stream stream) {
    constexpr std::size_t floors = 20'000;  // the share that breaks is then good to about 1%
    std::vector<double> summed;
    for (const strained_piece& one : pieces) {
        summed.push_back((summed.empty() ? 0 : summed.back()) + one.weight);
    }
    const auto piece_at = [&](double level) -> const strained_piece& {
        const auto found =
            std::lower_bound(summed.begin(), summed.end() - 1, level * summed.back());
        return pieces[static_cast<std::size_t>(found - summed.begin())];
    };
    std::vector<drawn_floor> drawn;
    std::vector<double> levels;
    for (std::size_t i = 0; i < floors; ++i) {
        const double step = (static_cast<double>(i) + 0.5) / floors;
        levels.push_back(
            -std::expm1(std::log1p(-std::pow(step, 4)) / static_cast<double>(members)));
        const strained_piece& first = piece_at(levels.back());
        drawn.push_back({first.strength, first.broken, 4 * std::pow(step, 3) / floors});
    }
    for_each_normal_sample<1>(stream, floors * (members - 1), [&](std::size_t i, const auto& z) {
        const double level = levels[i % floors];
        drawn[i % floors].load +=
            piece_at(level).strain() * piece_at(std::lerp(level, 1.0, gauss::cdf(z[0]))).stiffness;
    });
    std::ranges::sort(drawn, {}, [](const auto& one) { return std::pair(one.load, !one.broken); });
    return drawn;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(floor_check, check_floors,
                (const predictive_pairs& lumber, std::size_t members, const confidence& bounds,
                 random_stream stream),
                (lumber, members, bounds, stream)) {
    constexpr double enough = 10;  // as for a tail's own check
    const assembly structure{lumber, members};
    const auto& pieces = pairs_of(lumber).pieces;
    const auto size = static_cast<double>(pieces.size());
    const auto k = static_cast<double>(members);
    const double wanted = std::fmax(0.5, std::pow(std::fmax(0.0, 1 - enough / size), k));
    const std::vector<detail::drawn_floor> floors = detail::draw_floors(pieces, members, stream);
    double at_risk = 1;
    double standing = 1;  // Kaplan and Meier's
    // Below this share of floors, too few were tested to the load to show what it breaks.
    constexpr double least_at_risk = 0.05;
    for (auto one = floors.begin(); one + 1 != floors.end() && at_risk > least_at_risk; ++one) {
        standing *= one->broken ? 1 - one->weight / at_risk : 1;
        at_risk -= one->weight;
        if (standing <= wanted && one[1].load > one->load) {
            const double load = std::nextafter(one->load, detail::infinity);
            return {load / k, failure_risk(structure, load, {bounds}), 1 - standing,
                    size * -std::expm1(std::log(standing) / k)};
        }
    }
    throw no_estimate(no_estimate::cause::too_few_data,
                      "too few of the pieces broke for floors of them to show a risk");
}

}  // namespace latewood
