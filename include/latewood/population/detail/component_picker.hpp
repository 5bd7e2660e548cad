#pragma once

/// \file
/// Turns independent standard normals into a component of a mixture, and normals for it.
///
/// One extra normal could pick the component. But a rare, weak component would then lie in a thin
/// slice that nothing leads to, and importance sampling would miss it and not know. So each
/// component is cut into slabs across the direction in which its strength rises, and the slabs of
/// all are laid along the last normal in order of strength. Weak pieces of any origin then lie at
/// its low end. The distribution is exact whatever the directions and the order.

#include <latewood/core/errors.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

namespace latewood::detail {

template <std::size_t Dimension>
class component_picker {
public:
    using normals = std::array<double, Dimension>;

    /// `piece_of(k, z)` is the piece that component k makes of the normals z.
    template <class PieceOf>
    component_picker(std::span<const double> weights, PieceOf piece_of) : mirrors_(weights.size()) {
        double usual_stiffness = 0;
        for (std::size_t k = 0; k < weights.size(); ++k) {
            usual_stiffness += weights[k] * piece_of(k, normals{}).stiffness;
        }
        for (std::size_t k = 0; k < weights.size(); ++k) {
            // A stiff component draws more than its share of the load, so it counts as weaker.
            const double excess = piece_of(k, normals{}).stiffness / usual_stiffness;
            const double share = excess > 1 && excess < infinity ? excess : 1;
            if (weights[k] > 0) {
                cut_up(k, weights[k],
                       [&](const normals& z) { return piece_of(k, z).strength / share; });
            }
        }
        std::sort(slabs_.begin(), slabs_.end(), [](const slab& a, const slab& b) {
            return std::tie(a.strength, a.component, a.low) <
                   std::tie(b.strength, b.component, b.low);
        });
        double below = 0;
        for (slab& s : slabs_) {
            starts_.push_back(below);
            below += s.weight * (s.high - s.low);
        }
    }

    /// Returns the component, and replaces `z` by the normals that it is to be given.
    [[nodiscard]] std::size_t operator()(normals& z) const {
        const double p = gauss::cdf(z.back());
        const auto start = std::prev(std::upper_bound(starts_.begin(), starts_.end(), p));
        const slab& s = slabs_[static_cast<std::size_t>(start - starts_.begin())];
        const double own = std::fmin(s.low + (p - *start) / s.weight, s.high);
        z.back() = gauss::quantile(std::clamp(own, 1e-300, 1 - 0x1p-53));
        z = reflected(z, mirrors_[s.component]);
        return s.component;
    }

private:
    /// The part of a component between two of its own probabilities.
    struct slab {
        double strength;
        std::size_t component;
        double weight;
        double low;
        double high;
    };

    static normals on_axis(std::size_t axis, double length) {
        normals z{};
        z[axis] = length;
        return z;
    }

    /// The vector at unit length, or zero if it has no direction.
    static normals unit(normals v) {
        double length = 0;
        for (const double x : v) {
            length = std::hypot(length, x);
        }
        for (double& x : v) {
            x = std::isnormal(length) ? x / length : 0;
        }
        return v;
    }

    /// Householder's reflection, which leaves standard normals standard.
    static normals reflected(normals z, const normals& mirror) {
        const double along = std::inner_product(z.begin(), z.end(), mirror.begin(), 0.0);
        for (std::size_t i = 0; i < Dimension; ++i) {
            z[i] -= 2 * along * mirror[i];
        }
        return z;
    }

    template <class Strength>
    void cut_up(std::size_t k, double weight, Strength strength) {
        normals fall{};
        for (std::size_t i = 0; i < Dimension; ++i) {
            fall[i] = strength(on_axis(i, -1)) - strength(on_axis(i, 1));
        }
        fall = unit(fall);
        fall.back() += 1;
        mirrors_[k] = unit(fall);  // turns the last axis into the direction of rising strength

        // Slabs a quarter of a standard deviation thick, from −12 to 3, and open at both ends.
        double low = 0;
        for (int quarter = -48; quarter <= 13; ++quarter) {
            const double high = quarter == 13 ? 1 : gauss::cdf(quarter / 4.0);
            const normals middle =
                reflected(on_axis(Dimension - 1, (quarter - 0.5) / 4), mirrors_[k]);
            slabs_.push_back(
                {require_number("a component's strength", strength(middle)), k, weight, low, high});
            low = high;
        }
    }

    std::vector<normals> mirrors_;
    std::vector<slab> slabs_;
    std::vector<double> starts_;  // the probability below each slab
};

}  // namespace latewood::detail
