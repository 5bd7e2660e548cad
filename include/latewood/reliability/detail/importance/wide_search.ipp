#pragma once

/// \file
/// Looks for failures in all directions, without following the margin's value. So it also finds
/// those that lie behind a jump, a plateau or a margin in other units. It treats all variables
/// alike, whatever their number and order.

#include <latewood/reliability/detail/importance/search_tactic.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Turns standard normals into a point whose failures lie at radii from about `index` to `reach`.
/// `turn` is 0 to spread all variables; other turns rotate among ways to move some of them. There
/// are two uniforms, and one more for each variable.
LATEWOOD_LAZY void scatter(std::span<double> z, std::size_t turn, std::span<const double> uniforms,
                           double index, double reach) {
    if (turn == 0) {
        // All variables at once. A half-space at the index is hit by 1 to 10 in 100 of these,
        // whatever its direction and the dimension.
        const double deviation = (0.35 + 0.4 * uniforms[0]) * (index + 1);
        for (double& value : z) {
            value *= deviation;
        }
        return;
    }
    // Some of the variables, whose number is uniform in its logarithm. The others stay ordinary.
    const auto all = static_cast<double>(z.size());
    const auto count = static_cast<std::size_t>(std::fmin(all, std::pow(2 * all, uniforms[1])));
    index_list chosen;
    double squares = 0;
    for (std::size_t v = 0; v < z.size(); ++v) {  // Knuth's selection sampling
        if (uniforms[2 + v] * static_cast<double>(z.size() - v) <
            static_cast<double>(count - chosen.size())) {
            chosen.push_back(v);
            squares += z[v] * z[v];
        }
    }
    // They go in any direction, or are all low or all high, as strengths are when their sum fails.
    const double radius = index - 1 + uniforms[0] * (reach - index + 1);
    const bool any_direction = turn % 2 == 1 || count == 1;
    const double shift =
        (turn % 4 == 2 ? 1.25 : -1.25) * radius / std::sqrt(static_cast<double>(count));
    for (const std::size_t v : chosen) {
        z[v] = any_direction ? z[v] * radius / std::sqrt(squares) : shift + z[v] / 4;
    }
}

LATEWOOD_LAZY class wide_search final : public search_tactic {
public:
    /// It tries both ends of the first `axes` axes, and `count` random points, of which one in
    /// `period` moves only some variables. `graded` says whether the margin tells more than its
    /// sign.
    wide_search(std::size_t count, std::size_t axes, bool graded, std::size_t period = 2)
        : count_(count), axes_(axes), graded_(graded), period_(period) {}

    [[nodiscard]] found_failures look(counted_calls& calls, const known_region& known,
                                      double probability) const override {
        const double index = std::fmax(-gauss::quantile(probability), least_index);
        const std::size_t total = 2 * axes_ + count_;
        point_list failures;
        std::vector<dip> dips;
        for (std::size_t done = 0; done < total; done += batch) {
            const point_list points =
                known.outside(next_points(calls, done, (std::min)(batch, total - done), index));
            const std::vector<double> margins = calls.margins(points);
            for (std::size_t i = 0; i < points.size(); ++i) {
                if (margins[i] < 0) {
                    failures.push_back(points[i]);
                } else if (graded_) {
                    keep_if_deep(points[i], margins[i], known.distance(points[i]), dips);
                }
            }
        }
        for (const dip& one : dips) {
            if (auto failure = descend(calls, known, one, calls.reach + index)) {
                failures.insert(failures.begin(), std::move(*failure));
            }
        }
        return {std::move(failures)};
    }

private:
    /// A safe point whose margin is low for its distance from the known modes. That is the only
    /// sign of a small island of failures.
    struct dip {
        double slope;  ///< The margin over that distance.
        double margin;
        std::vector<double> z;
    };

    static constexpr std::size_t most_dips = 3;  // one or six do about as well
    static constexpr std::size_t batch = 256;    // bounds the memory
    /// The points start one short of the index, and nearer than this plain draws reach them.
    static constexpr double least_index = 2;

    [[nodiscard]] point_list next_points(counted_calls& calls, std::size_t first, std::size_t count,
                                         double index) const {
        point_list points = calls.fresh_points(count);
        const matrix uniforms =
            transposed(random_rows(calls.fresh_stream(), 0, count, 0, 2 + calls.dimension()));
        for (std::size_t i = 0, turn = first; i < count; ++i, ++turn) {
            std::vector<double>& z = points[i];
            if (turn < 2 * axes_) {
                z.assign(z.size(), 0.0);
                z[turn / 2] = turn % 2 == 0 ? calls.reach : -calls.reach;
                continue;
            }
            scatter(z, turn % period_ == 0 ? 1 + turn / period_ : 0, uniforms.row(i), index,
                    calls.reach);
            for (double& value : z) {
                value = std::clamp(value, -calls.reach, calls.reach);
            }
        }
        return points;
    }

    /// The dips are in order, from the deepest.
    static void keep_if_deep(const std::vector<double>& z, double margin, double distance,
                             std::vector<dip>& dips) {
        constexpr double least_distance = 1;  // nearer, a known mode's curvature explains any dip
        const double slope = margin / distance;
        if (distance > least_distance && std::isnormal(slope) &&
            (dips.size() < most_dips || slope < dips.back().slope)) {
            dips.insert(std::ranges::upper_bound(dips, slope, {}, &dip::slope),
                        dip{slope, margin, z});
            dips.resize((std::min)(dips.size(), most_dips));
        }
    }

    /// Newton's steps to a margin of zero and a little beyond, while the margin falls fast, they
    /// keep out of the known region, and none is longer than `longest`.
    static std::optional<std::vector<double>> descend(counted_calls& calls,
                                                      const known_region& known, dip at,
                                                      double longest) {
        constexpr double step = 1e-3;
        constexpr int most_steps = 10;
        constexpr double least_fall = 0.7;  // a quadratic falls to a quarter, an exponential to 1/e
        for (int i = 0; i < most_steps; ++i) {
            point_list beside(at.z.size(), at.z);
            for (std::size_t v = 0; v < at.z.size(); ++v) {
                beside[v][v] += step;
            }
            std::vector<double> fall = calls.margins(beside);
            for (double& entry : fall) {
                entry = (1 - entry / at.margin) / step;
            }
            const double slope = length_of(fall);
            add_times(at.z, (1 / slope + step) / slope, fall);
            if (!(std::isfinite(slope) && slope * longest > 1) || known.contains(at.z)) {
                break;
            }
            const double before = std::exchange(at.margin, calls.margin(at.z));
            if (at.margin < 0) {
                return std::move(at.z);
            }
            if (at.margin > least_fall * before) {
                break;
            }
        }
        return std::nullopt;
    }

    std::size_t count_;
    std::size_t axes_;
    bool graded_;
    std::size_t period_;
};

}  // namespace latewood::detail
