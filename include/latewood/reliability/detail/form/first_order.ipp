#pragma once

/// \file
/// The first-order probability of several ways to fail, each of which lies behind some planes.
///
/// Each way is sampled alone, one plane after another (Genz, "Numerical Computation of Multivariate
/// Normal Probabilities"), and a point that fails in several ways counts as a part of one (Owen,
/// Maximov and Chertkov, "Importance Sampling the Union of Rare Events"). That costs no call of the
/// limit state, and is exact for one plane and for planes at right angles that must all be passed.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/reliability/detail/form/margin_surface.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

/// The points that lie on the failing side of all of some planes.
LATEWOOD_LAZY class failure_region {
public:
    explicit failure_region(std::span<const tangent_plane> planes) {
        for (const tangent_plane& plane : planes) {
            side next{times(-1, plane.normal()),
                      plane.clearance(std::vector<double>(plane.z.size())),
                      {}};
            next.axis = next.outwards;
            for (const side& earlier : sides_) {
                add_times(next.axis, -dot(next.axis, earlier.axis), earlier.axis);
            }
            constexpr double parallel = 1e-6;
            const double length = length_of(next.axis);
            next.axis = times(length > parallel ? 1 / length : 0, next.axis);
            sides_.push_back(std::move(next));
        }
    }

    [[nodiscard]] bool contains(std::span<const double> z) const {
        return std::ranges::all_of(
            sides_, [&](const side& one) { return dot(one.outwards, z) >= one.distance; });
    }

    /// Moves standard normals into the region. The mean of what it returns is its probability.
    double move_in(std::vector<double>& z) const {
        double weight = 1;
        for (const side& one : sides_) {
            const double part = dot(one.outwards, one.axis);
            const double along = dot(z, one.axis);
            const double lacking = one.distance - dot(one.outwards, z);
            const double beyond = part > 0 ? gauss::cdf(-along - lacking / part) : lacking <= 0;
            if (!(beyond * gauss::cdf(-along) > 0)) {
                return 0;
            }
            weight *= beyond;
            add_times(z, -gauss::quantile(beyond * gauss::cdf(-along)) - along, one.axis);
        }
        return weight;
    }

private:
    struct side {
        std::vector<double> outwards;
        double distance;
        std::vector<double> axis;  ///< The direction in `outwards` that no earlier side has.
    };

    std::vector<side> sides_;
};

/// The probability of failing behind any of these design points, of which the first is the nearest.
LATEWOOD_LAZY double first_order_probability(std::span<const local_design_point> points) {
    // They leave an error below 1%, or 0.003 in an index of 3.
    constexpr double draws = 8192;
    constexpr double least_draws = 32;
    std::vector<failure_region<>> regions;
    double sum = 0;
    for (const local_design_point& point : points) {
        regions.emplace_back(point.sides.empty() ? std::span(&point.plane, 1)
                                                 : std::span(point.sides));
        sum += gauss::cdf(-point.index());
    }
    double probability = 0;
    for (std::size_t j = 0; j < regions.size(); ++j) {
        // A corner holds less than the plane that faces the origin, by an unknown factor.
        const double share = points[j].is_corner ? 1 : gauss::cdf(-points[j].index()) / sum;
        const auto count = static_cast<std::size_t>(std::fmax(least_draws, draws * share));
        const matrix normals = normal_points(random_stream{0, static_cast<std::uint32_t>(j)}, 0,
                                             count, points[j].plane.z.size());
        for (std::size_t i = 0; i < count; ++i) {
            std::vector<double> z(normals.row(i).begin(), normals.row(i).end());
            const double weight = regions[j].move_in(z);
            double ways = 1;
            for (std::size_t k = 0; k < regions.size(); ++k) {
                ways += k != j && regions[k].contains(z) ? 1 : 0;
            }
            probability += weight / ways / static_cast<double>(count);
        }
    }
    return std::fmin(1, probability);
}

}  // namespace latewood::detail
