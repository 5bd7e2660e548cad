#pragma once

/// \file
/// Looks for failures outside the known region, without following the margin's value. So it also
/// finds those that lie behind a jump, a plateau or a margin in other units.

#include <latewood/reliability/detail/importance/known_region.ipp>
#include <latewood/reliability/detail/sampling/counted_calls.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Failures are sought at radii from about `index` to `calls.reach`.
LATEWOOD_LAZY class wide_search {
public:
    wide_search(counted_calls& calls, const known_region& known, double index)
        : calls_(calls), known_(known), index_(std::fmax(index, least_index)) {}

    /// The failures at the two ends of each of the first `variables` axes.
    [[nodiscard]] point_list along_axes(std::size_t variables) {
        point_list failures;
        point_list points;
        for (std::size_t i = 0; i < 2 * variables; ++i) {
            std::vector<double> z(calls_.dimension());
            z[i / 2] = i % 2 == 0 ? calls_.reach : -calls_.reach;
            if (!known_.contains(z)) {
                points.push_back(std::move(z));
            }
            if (points.size() == batch || i + 1 == 2 * variables) {
                keep_failures(as_rows(std::exchange(points, {}), calls_.dimension()), failures);
            }
        }
        return failures;
    }

    /// The failures among `count` random points.
    [[nodiscard]] point_list at_random(std::size_t count) {
        point_list failures;
        for (std::size_t done = 0; done < count; done += batch) {
            matrix points = calls_.fresh_normals((std::min)(batch, count - done));
            const matrix uniforms = random_rows(calls_.fresh_stream(), 0, points.rows(), 0, 4);
            for (std::size_t i = 0; i < points.rows(); ++i) {
                spread(points.row(i), i, uniforms(0, i), uniforms(1, i), uniforms(2, i));
                for (double& z : points.row(i)) {
                    z = std::clamp(z, -calls_.reach, calls_.reach);
                }
                known_.move_out(points.row(i), 1.5 * uniforms(3, i) - 0.75);
            }
            keep_failures(points, failures);
        }
        return failures;
    }

    /// The failures that lie downhill from the safe points whose margins were lowest for their
    /// distance from the known modes. Such a dip is the only sign of a small island of failures.
    [[nodiscard]] point_list below_dips() {
        point_list failures;
        for (const dip& one : dips_) {
            if (auto failure = descend(one.z, one.margin)) {
                failures.push_back(std::move(*failure));
            }
        }
        return failures;
    }

private:
    struct dip {
        double slope;  ///< The margin over the distance from the known modes.
        double margin;
        std::vector<double> z;
    };

    static constexpr std::size_t most_dips = 3;
    static constexpr std::size_t batch = 256;  // bounds the memory
    static constexpr double least_index = 2;

    void keep_failures(const matrix& points, point_list& failures) {
        constexpr double least_distance = 1;  // nearer, a known mode's curvature explains any dip
        const std::vector<double> margins = calls_.margins(points);
        for (std::size_t i = 0; i < margins.size(); ++i) {
            const std::span<const double> z = points.row(i);
            if (margins[i] < 0) {
                failures.emplace_back(z.begin(), z.end());
                continue;
            }
            const double distance = known_.distance(z);
            const double slope = margins[i] / distance;
            if (distance > least_distance && std::isnormal(slope) &&
                (dips_.size() < most_dips || slope < dips_.back().slope)) {
                dips_.insert(std::ranges::upper_bound(dips_, slope, {}, &dip::slope),
                             dip{slope, margins[i], {z.begin(), z.end()}});
                dips_.resize((std::min)(dips_.size(), most_dips));
            }
        }
    }

    /// Newton's steps to a margin of zero and a little beyond, while the margin falls fast and they
    /// keep out of the known region.
    std::optional<std::vector<double>> descend(std::vector<double> z, double margin) {
        constexpr double step = 1e-3;
        constexpr int most_steps = 10;
        constexpr double least_fall = 0.7;  // a quadratic falls to a quarter, an exponential to 1/e
        for (int i = 0; i < most_steps; ++i) {
            point_list beside(z.size(), z);
            for (std::size_t v = 0; v < z.size(); ++v) {
                beside[v][v] += step;
            }
            std::vector<double> fall = calls_.margins(beside);
            for (double& entry : fall) {
                entry = (1 - entry / margin) / step;
            }
            const double slope = length_of(fall);
            add_times(z, (1 / slope + step) / slope, fall);
            if (!(radius_of(z) < calls_.reach + index_) || known_.contains(z)) {
                break;
            }
            const double before = std::exchange(margin, calls_.margin(z));
            if (margin < 0) {
                return z;
            }
            if (margin > least_fall * before) {
                break;
            }
        }
        return std::nullopt;
    }

    /// Turns standard normals into a point of one of three kinds, by three uniforms.
    void spread(std::span<double> z, std::size_t turn, double size, double length,
                double place) const {
        if (turn % 2 == 0) {
            // All variables at once. A half-space at the index is hit by 1 to 10 in 100 of these,
            // whatever its direction and the dimension.
            const double deviation = (0.35 + 0.4 * size) * (index_ + 1);
            for (double& value : z) {
                value *= deviation;
            }
            return;
        }
        // A run of neighbouring variables, with a length that is uniform in its logarithm.
        const auto all = static_cast<double>(z.size());
        const auto count = static_cast<std::size_t>(std::fmin(all, std::pow(2 * all, length)));
        const auto first =
            static_cast<std::size_t>(place * static_cast<double>(z.size() - count + 1));
        const std::span<double> run = z.subspan(first, count);
        const double radius = index_ - 1 + size * (calls_.reach - index_ + 1);
        if (turn % 4 == 1 || count == 1) {
            // They go in any direction while the others stay ordinary.
            const double scale = radius / radius_of(run);
            for (double& value : run) {
                value *= scale;
            }
            return;
        }
        // They are all low or all high, as variables of one kind are when their sum fails.
        const double shift =
            (turn % 8 == 3 ? 1.25 : -1.25) * radius / std::sqrt(static_cast<double>(count));
        for (double& value : run) {
            value = shift + value / 4;
        }
    }

    counted_calls& calls_;
    const known_region& known_;
    double index_;
    std::vector<dip> dips_;  // the deepest first
};

}  // namespace latewood::detail
