#pragma once

/// \file
/// What a mixture needs of its components. Densities are ratios to the standard normal one.

#include <latewood/reliability/detail/sampling/normal_points.ipp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace latewood::detail {

/// Consecutive samples of a stream, one to a row.
struct sample_block {
    random_stream stream;
    std::uint64_t first;
    matrix points;  ///< They start as standard normals, unless no component needs those.
    /// Three for each sample. The mixture picks a component by the first.
    std::vector<std::array<double, 3>> uniforms;
};

class proposal_component {
public:
    proposal_component() = default;
    proposal_component(const proposal_component&) = default;
    proposal_component(proposal_component&&) = default;
    proposal_component& operator=(const proposal_component&) = default;
    proposal_component& operator=(proposal_component&&) = default;
    virtual ~proposal_component() = default;

    /// Turns the chosen samples into its own draws.
    virtual void draw(sample_block& block, const index_list& chosen) const = 0;

    /// The density at the chosen rows.
    [[nodiscard]] virtual std::vector<double> ratios(const matrix& points,
                                                     const index_list& chosen) const = 0;

    /// Moves towards points whose weights add up to 1, and which stand for `size` independent
    /// ones. A component that has a fit of its own, or none, ignores them.
    virtual void refit(const point_list& /*points*/, std::span<const double> /*weights*/,
                       double /*size*/) {}

    /// How far its centre lies from a point. Infinite if it has no centre.
    [[nodiscard]] virtual double distance_to(std::span<const double> /*z*/) const {
        return infinity;
    }

    /// If above 0, it draws from this many of a sample's first counters, and needs no normals.
    [[nodiscard]] virtual std::size_t counters() const { return 0; }
};

/// The standard normal, with a larger deviation in every variable.
LATEWOOD_LAZY class inflated_normal final : public proposal_component {
public:
    explicit inflated_normal(double deviation) : deviation_(deviation) {}

    void draw(sample_block& block, const index_list& chosen) const override {
        for (const std::size_t i : chosen) {
            for (double& z : block.points.row(i)) {
                z *= deviation_;
            }
        }
    }

    [[nodiscard]] std::vector<double> ratios(const matrix& points,
                                             const index_list& chosen) const override {
        const double log_height = -static_cast<double>(points.columns()) * std::log(deviation_);
        const double rise = (1 - 1 / (deviation_ * deviation_)) / 2;
        std::vector<double> ratio(chosen.size());
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            const std::span<const double> z = points.row(chosen[i]);
            ratio[i] = std::exp(log_height + rise * dot(z, z));
        }
        return ratio;
    }

private:
    double deviation_;
};

}  // namespace latewood::detail
