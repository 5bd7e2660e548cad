#pragma once

/// \file
/// The part of the space of normals that the proposal is known to cover, so that the search for
/// further ways to fail can keep out of it.

#include <latewood/detail/special/gauss.hpp>
#include <latewood/reliability/detail/sampling/normal_points.ipp>
#include <latewood/reliability/limit_state_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Where a variable goes when each member takes the place of the one `shift` further on.
inline std::size_t shifted_variable(const member_layout& layout, std::size_t variable,
                                    std::size_t shift) {
    if (shift == 0 || variable < layout.shared) {
        return variable;
    }
    return layout.shared + (variable - layout.shared + shift * layout.per_member) %
                               (layout.members * layout.per_member);
}

LATEWOOD_LAZY inline std::vector<double> shifted_point(const member_layout& layout,
                                                       std::span<const double> z,
                                                       std::size_t shift) {
    std::vector<double> moved(z.size());
    for (std::size_t v = 0; v < z.size(); ++v) {
        moved[shifted_variable(layout, v, shift)] = z[v];
    }
    return moved;
}

/// A union of half-spaces, each beyond the tangent plane at a design point. A unit Gaussian about
/// that point has bounded weights in all of the half-space.
class known_region {
public:
    /// `point` is not the origin.
    LATEWOOD_LAZY void add(std::span<const double> point) {
        half_space added{{}, radius_of(point)};
        for (std::size_t v = 0; v < point.size(); ++v) {
            if (point[v] != 0) {
                added.normal.emplace_back(v, point[v] / added.index);
            }
        }
        spaces_.push_back(std::move(added));
    }

    /// The bound on the weights is of no use in a half-space that is far more probable than failure
    /// itself, as that of a narrow corner is. Those are left out.
    void set_probability(double probability) {
        least_index_ = -gauss::quantile(std::fmin(largest_excess * probability, 0.5));
    }

    LATEWOOD_LAZY [[nodiscard]] bool contains(std::span<const double> z) const {
        return std::any_of(spaces_.begin(), spaces_.end(), [&](const half_space& space) {
            return space.index >= least_index_ && space.height(z) > space.edge();
        });
    }

    /// How far z lies from the nearest tangent plane, on its safe side.
    [[nodiscard]] double distance(std::span<const double> z) const {
        double least = infinity;
        for (const half_space& space : spaces_) {
            least = std::fmin(least, space.index - space.height(z));
        }
        return least;
    }

    LATEWOOD_LAZY [[nodiscard]] point_list outside(point_list points) const {
        std::erase_if(points, [&](const auto& z) { return contains(z); });
        return points;
    }

private:
    /// Half or twice this changes one run in twenty, and none for the worse.
    static constexpr double largest_excess = 30;
    /// A half-space starts short of its design point, where weights are e^1.5 times as large, so
    /// that it holds a gently curved boundary too.
    static constexpr double log_weight_slack = 1.5;

    struct half_space {
        std::vector<std::pair<std::size_t, double>> normal;  ///< Its cosines that are not zero.
        double index;                                        ///< The design point's radius.

        [[nodiscard]] double height(std::span<const double> z) const {
            double sum = 0;
            for (const auto& [v, cosine] : normal) {
                sum += cosine * z[v];
            }
            return sum;
        }

        [[nodiscard]] double edge() const {
            return std::fmax(index - log_weight_slack / index, index / 2);
        }
    };

    std::vector<half_space> spaces_;
    double least_index_ = 0;
};

}  // namespace latewood::detail
