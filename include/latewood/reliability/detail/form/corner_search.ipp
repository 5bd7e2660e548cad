#pragma once

/// \file
/// A design point at a corner, where no single gradient points to the origin. The failures are
/// fenced in by tangent planes, until the nearest point behind all of them fails (Veinott, "The
/// Supporting Hyperplane Method for Unimodal Programming").

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/reliability/detail/form/margin_surface.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

LATEWOOD_LAZY class corner_search {
public:
    explicit corner_search(const margin_surface& surface)
        : surface_(surface), calls_(surface.calls()) {}

    /// Nothing if the search does not converge.
    [[nodiscard]] std::optional<local_design_point> from(std::vector<double> z) {
        for (const double factor : {1.1, 1.5, 2.0}) {
            if (inside_.empty() && calls_.margin(times(factor, z)) < 0) {
                inside_ = times(factor, z);
            }
        }
        std::vector<tangent_plane> planes{plane_beside(z)};
        std::vector<double> multipliers;
        for (std::size_t i = 0; i < most_steps + 2 * z.size(); ++i) {
            if (!std::ranges::all_of(planes, &tangent_plane::has_slope)) {
                break;
            }
            z = nearest_beyond(planes, multipliers);
            if (!(radius_of(z) <= largest_radius && radius_of(z) > 0)) {
                break;
            }
            const double slope = length_of(planes.back().gradient);
            const double clearance = calls_.margin(z) / slope;
            if (clearance > tolerance + 3 * surface_.noise()) {
                planes.push_back(plane_beside(z));
                continue;
            }
            if (inside_.empty() && clearance < -surface_.step()) {
                inside_ = z;
            }
            if (!draw_planes_in(planes, multipliers, z)) {
                // Planes from long differences can meet well behind the boundary.
                const double margin = surface_.noise() > 0 ? clearance * slope : 0;
                return local_design_point{
                    {z, margin, times(-slope / radius_of(z), z)}, true, inwards(planes), planes};
            }
        }
        return std::nullopt;
    }

private:
    /// A length in the space of normals.
    static constexpr double tolerance = 1e-5;
    static constexpr std::size_t most_steps = 60;

    /// The tangent plane where the way from z to the known failure meets the boundary. Differences
    /// must not straddle an edge, so they are short, and z is first moved off any tie. Short
    /// differences would show only noise, if there is any.
    [[nodiscard]] tangent_plane plane_beside(std::vector<double> z) const {
        const double refinement = surface_.noise() > 0 ? 1 : 1000;
        const matrix jitter = calls_.fresh_normals(1);
        add_times(z, surface_.step() / radius_of(jitter.row(0)), jitter.row(0));
        double margin = calls_.margin(z);
        if (margin > 0 && !inside_.empty()) {
            const std::vector<double> way = plus_times(inside_, -1, z);
            const auto rising = [&](double t) {
                return -calls_.margin(plus_times(z, t, way)) / margin;
            };
            z = plus_times(z, root_between(rising, {0, -1}, {1, rising(1)}, tolerance), way);
            margin = calls_.margin(z);
        }
        return {z, margin, surface_.gradient(z, refinement)};
    }

    /// A plane from afar can cut off failures. So those that hold z up are taken anew, nearer to
    /// it, and the others dropped. Returns whether any was far.
    bool draw_planes_in(std::vector<tangent_plane>& planes, const std::vector<double>& multipliers,
                        const std::vector<double>& z) const {
        constexpr double near_steps = 10;  // a plane errs by the square of its distance
        constexpr double contraction = 0.2;
        std::vector<tangent_plane> kept;
        bool any_far = false;
        for (std::size_t k = 0; k < planes.size(); ++k) {
            const std::vector<double> way = plus_times(planes[k].z, -1, z);
            const bool is_far = radius_of(way) > near_steps * surface_.step();
            if (multipliers[k] > 0) {
                kept.push_back(is_far ? plane_beside(plus_times(z, contraction, way)) : planes[k]);
                any_far = any_far || is_far;
            }
        }
        planes = std::move(kept);
        return any_far;
    }

    /// A direction that leads to the failing side of all planes.
    static std::vector<double> inwards(std::vector<tangent_plane> planes) {
        for (tangent_plane& plane : planes) {
            plane = {std::vector<double>(plane.z.size()), 1, plane.normal()};
        }
        std::vector<double> multipliers;
        return planes.empty() ? std::vector<double>() : nearest_beyond(planes, multipliers);
    }

    /// The nearest point on the failing side of all planes, by Hildreth's ascent on the
    /// multipliers.
    static std::vector<double> nearest_beyond(const std::vector<tangent_plane>& planes,
                                              std::vector<double>& multipliers) {
        constexpr int most_sweeps = 2000;
        std::vector<double> z(planes.front().z.size());
        point_list normals;
        std::vector<double> distances;
        for (const tangent_plane& plane : planes) {
            normals.push_back(plane.normal());
            distances.push_back(plane.clearance(z));
        }
        multipliers.assign(planes.size(), 0);
        double largest = infinity;
        for (int i = 0; i < most_sweeps && largest > tolerance / 1000; ++i) {
            largest = 0;
            for (std::size_t k = 0; k < planes.size(); ++k) {
                const double move = std::fmax(distances[k] + dot(normals[k], z), -multipliers[k]);
                multipliers[k] += move;
                add_times(z, -move, normals[k]);
                largest = std::fmax(largest, std::abs(move));
            }
        }
        return z;
    }

    const margin_surface& surface_;
    counted_calls& calls_;
    std::vector<double> inside_;  // a failure, once one is known
};

}  // namespace latewood::detail
