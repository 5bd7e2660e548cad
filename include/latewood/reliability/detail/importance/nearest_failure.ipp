#pragma once

/// \file
/// From any failure to the most probable one near it, for a limit state that may be smooth, kinked
/// or yes-or-no. The result only has to centre a proposal, so it is rough and cheap, and every step
/// is checked to end at a failure.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/reliability/detail/importance/known_region.ipp>
#include <latewood/reliability/detail/sampling/counted_calls.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

LATEWOOD_LAZY class nearest_failure {
public:
    /// `graded` says whether the margin tells more than its sign.
    nearest_failure(counted_calls& calls, const known_region& known, bool graded)
        : calls_(calls), known_(known), graded_(graded),
          origin_margin_(calls.margin(std::vector<double>(calls.dimension()))) {}

    /// The design point that a failure leads to. Nothing if it leads into the known region or to
    /// the origin.
    [[nodiscard]] std::optional<std::vector<double>> from(std::vector<double> failure) {
        z_ = std::move(failure);
        margin_ = calls_.margin(z_);
        if (!(margin_ < 0)) {
            return std::nullopt;
        }
        drop_small_variables();
        move_to_boundary();
        bool converged = graded_ && follow_normals(&nearest_failure::gradient_normal);
        if (!converged && z_.size() <= most_probed_variables) {
            converged = follow_normals(&nearest_failure::probed_normal);
        }
        if (!converged) {
            shrink_each_variable();
        }
        return is_new() ? std::optional(z_) : std::nullopt;
    }

private:
    /// All lengths are in standard deviations. Half or twice the boundary's tolerance, the
    /// gradient's step or the most steps moves the variance by 2% at most.
    static constexpr double boundary_tolerance = 0.02;
    static constexpr double variable_tolerance = 0.1;
    static constexpr double gradient_step = 0.05;
    static constexpr double least_radius = 0.1;
    /// A centre this far off the design point adds a tenth to the variance.
    static constexpr double centre_tolerance = 0.3;
    static constexpr int most_steps = 8;
    /// Probing takes up to seven calls for each variable.
    static constexpr std::size_t most_probed_variables = 256;

    [[nodiscard]] bool is_new() const {
        return radius_of(z_) > least_radius && !known_.contains(z_);
    }

    /// Moves to the point if it fails.
    bool try_point(std::vector<double> point) {
        const double margin = calls_.margin(point);
        if (margin < 0) {
            z_ = std::move(point);
            margin_ = margin;
        }
        return margin < 0;
    }

    /// Moves towards a safe point, up to the boundary. If that point fails too, bisection finds a
    /// boundary if it meets one.
    void move_towards(const std::vector<double>& safe, double safe_margin, double tolerance) {
        const std::vector<double> way = plus_times(z_, -1, safe);
        const double unit = -margin_;
        // The root finder wants a rising function of moderate size that is never zero.
        const auto rising = [&](double margin) {
            const double ratio = -margin / unit;
            return std::isnormal(ratio) ? ratio : (margin < 0 ? 1 : -1);
        };
        const auto at = [&](double t) {
            std::vector<double> point = plus_times(safe, t, way);
            const double margin = calls_.margin(point);
            if (margin < 0) {  // the bracket only shrinks, so this is the nearest failure yet
                z_ = std::move(point);
                margin_ = margin;
            }
            return rising(margin);
        };
        root_between(at, {0, safe_margin < 0 ? -1 : rising(safe_margin)}, {1, 1},
                     tolerance / (radius_of(way) + tolerance));
    }

    void move_to_boundary() {
        if (radius_of(z_) > least_radius) {
            move_towards(std::vector<double>(z_.size()), origin_margin_, boundary_tolerance);
        }
    }

    /// The variables that are not zero, from the largest down.
    [[nodiscard]] index_list by_size() const {
        index_list order = all_indices(z_.size());
        std::erase_if(order, [&](std::size_t v) { return z_[v] == 0; });
        return sorted_by(std::move(order), [&](std::size_t v) { return -std::abs(z_[v]); });
    }

    /// Keeps as few of the largest variables as still fail. That finds at once a failure that one
    /// or two variables cause, also behind a jump.
    void drop_small_variables() {
        const index_list order = by_size();
        for (std::size_t too_few = 0, enough = order.size(); too_few + 1 < enough;) {
            const std::size_t count = (std::min)(2 * too_few + 1, (too_few + enough) / 2);
            std::vector<double> point(z_.size());
            for (std::size_t i = 0; i < count; ++i) {
                point[order[i]] = z_[order[i]];
            }
            (try_point(std::move(point)) ? enough : too_few) = count;
        }
    }

    /// Brings each variable as close to zero as still fails, which finds a corner.
    void shrink_each_variable() {
        const index_list order = by_size();
        for (std::size_t i = (std::min)(order.size(), most_probed_variables);
             i-- > 0 && is_new();) {
            std::vector<double> point = z_;
            point[order[i]] = 0;
            if (!try_point(point)) {
                move_towards(point, -margin_, variable_tolerance);
            }
        }
    }

    /// The direction in which the margin falls, by forward differences.
    std::vector<double> gradient_normal() {
        point_list points(z_.size(), z_);
        for (std::size_t v = 0; v < z_.size(); ++v) {
            points[v][v] += gradient_step;
        }
        std::vector<double> normal = calls_.margins(points);
        for (double& entry : normal) {
            entry = margin_ - entry;
        }
        return normal;
    }

    /// The same from signs alone. Just inside a plane boundary, the step along a variable that
    /// reaches safety is inversely proportional to that variable's cosine.
    std::vector<double> probed_normal() {
        constexpr double longest_step = 2;
        constexpr int bisections = 5;  // of the step's logarithm, which leave it within 8%
        const std::vector<double> inside = times(1 + boundary_tolerance / radius_of(z_), z_);
        const auto stepped = [&](const index_list& variables, const std::vector<double>& steps) {
            point_list points(variables.size(), inside);
            for (std::size_t i = 0; i < variables.size(); ++i) {
                points[i][variables[i]] += steps[variables[i]];
            }
            return calls_.margins(points);
        };
        index_list moving = all_indices(z_.size());
        std::vector<double> steps(z_.size(), longest_step);
        const std::vector<double> above = stepped(moving, steps);
        const std::vector<double> below = stepped(moving, times(-1, steps));
        std::erase_if(moving, [&](std::size_t v) { return (above[v] < 0) == (below[v] < 0); });
        double factor = std::sqrt(longest_step / boundary_tolerance);
        for (const std::size_t v : moving) {
            steps[v] /= above[v] < 0 ? -factor : factor;
        }
        for (int i = 0; i < bisections; ++i) {
            const std::vector<double> margins = stepped(moving, steps);
            factor = std::sqrt(factor);
            for (std::size_t j = 0; j < moving.size(); ++j) {
                steps[moving[j]] *= margins[j] < 0 ? factor : 1 / factor;
            }
        }
        std::vector<double> normal(z_.size());
        for (const std::size_t v : moving) {
            normal[v] = -1 / steps[v];
        }
        return normal;
    }

    /// Turns the point towards the boundary's normal, as Hasofer and Lind's iteration does, for as
    /// long as that finds nearer failures. Returns whether nothing is left to do.
    bool follow_normals(std::vector<double> (nearest_failure::*normal_here)()) {
        for (int step = 0; step < most_steps && is_new(); ++step) {
            std::vector<double> normal = (this->*normal_here)();
            const double size = length_of(normal);
            if (!std::isnormal(size)) {
                return false;
            }
            normal = times(1 / size, normal);
            const double radius = radius_of(z_);
            const std::vector<double> turn = plus_times(times(radius, normal), -1, z_);
            if (radius_of(turn) < centre_tolerance) {
                return true;
            }
            const auto turned = [&](double fraction) {
                const std::vector<double> point = plus_times(z_, fraction, turn);
                const double scale = (radius - boundary_tolerance) / radius_of(point);
                return std::isfinite(scale) && try_point(times(scale, point));
            };
            if (!(turned(1) || turned(0.5) || turned(0.25))) {
                return dot(normal, z_) > 0 && radius_of(turn) < 2 * centre_tolerance;
            }
            move_to_boundary();
        }
        return !is_new();
    }

    counted_calls& calls_;
    const known_region& known_;
    bool graded_;
    double origin_margin_;
    std::vector<double> z_;
    double margin_ = 0;
};

}  // namespace latewood::detail
