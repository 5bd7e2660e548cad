#pragma once

/// \file
/// The component for one way to fail: a fitted Gaussian, and a widened copy without which the
/// weights would have no variance. If the same way is open to several members, they share the fit.

#include <latewood/reliability/detail/importance/axial_gaussian.ipp>
#include <latewood/reliability/detail/importance/known_region.ipp>
#include <latewood/reliability/detail/importance/proposal_component.ipp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A density costs an operation for each active variable in each shift of the members. This many
/// cost about as much as the density of `ranked_proposal`.
inline constexpr std::size_t most_density_terms = 20'000;

LATEWOOD_LAZY class gaussian_mode final : public proposal_component {
public:
    /// A unit Gaussian. `shifts` says by how many members it may be moved; the first is 0.
    explicit gaussian_mode(const std::vector<double>& mean, const member_layout& layout = {},
                           index_list shifts = {0})
        : layout_(layout), shifts_(std::move(shifts)), narrow_(placed(axial_gaussian(mean))),
          wide_(narrow_) {}

    void draw(sample_block& block, const index_list& chosen) const override {
        for (const std::size_t i : chosen) {
            const std::span<double> z = block.points.row(i);
            (block.uniforms[i][1] < wide_share ? wide_ : narrow_).shape.transform(z);
            const double place = block.uniforms[i][2] * static_cast<double>(shifts_.size());
            if (const std::size_t shift = shifts_[static_cast<std::size_t>(place)]; shift != 0) {
                std::ranges::copy(shifted_point(layout_, z, shift), z.begin());
            }
        }
    }

    [[nodiscard]] std::vector<double> ratios(const matrix& points,
                                             const index_list& chosen) const override {
        std::vector<double> ratio(chosen.size());
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            for (std::size_t s = 0; s < shifts_.size(); ++s) {
                ratio[i] += ratio_at(points.row(chosen[i]), s);
            }
            ratio[i] /= static_cast<double>(shifts_.size());
        }
        return ratio;
    }

    void refit(const point_list& points, std::span<const double> weights, double size) override {
        point_list moved;
        for (const std::vector<double>& z : points) {
            moved.push_back(aligned(z));
        }
        const bool only_active = shifts_.size() * points.front().size() > most_density_terms;
        narrow_ = placed(narrow_.shape.fitted(moved, weights, size, only_active));
        wide_ = placed(narrow_.shape.widened());
    }

    [[nodiscard]] double distance_to(std::span<const double> z) const override {
        return radius_of(plus_times(aligned(z), -1, narrow_.shape.mean()));
    }

private:
    /// Half of this saves 7% of the variance, but doubles the bound on the weights.
    static constexpr double wide_share = 0.25;

    struct placed_gaussian {
        axial_gaussian<> shape;
        std::vector<index_list> places;  ///< Of its active variables, in each shift.
    };

    [[nodiscard]] placed_gaussian placed(const axial_gaussian<>& shape) const {
        std::vector<index_list> places(shifts_.size(), shape.active());
        for (std::size_t s = 0; s < shifts_.size(); ++s) {
            for (std::size_t& v : places[s]) {
                v = shifted_variable(layout_, v, shifts_[s]);
            }
        }
        return {shape, std::move(places)};
    }

    [[nodiscard]] double ratio_at(std::span<const double> z, std::size_t s) const {
        return (1 - wide_share) * narrow_.shape.ratio(z, narrow_.places[s]) +
               wide_share * wide_.shape.ratio(z, wide_.places[s]);
    }

    /// The point with its members shifted back, by the shift that explains it best.
    [[nodiscard]] std::vector<double> aligned(std::span<const double> z) const {
        std::size_t best = 0;
        double largest = 0;
        for (std::size_t s = 0; s < shifts_.size() && shifts_.size() > 1; ++s) {
            if (const double value = ratio_at(z, s); value > largest) {
                best = shifts_[s];
                largest = value;
            }
        }
        return shifted_point(layout_, z, best == 0 ? 0 : layout_.members - best);
    }

    member_layout layout_;
    index_list shifts_;
    placed_gaussian narrow_;
    placed_gaussian wide_;
};

}  // namespace latewood::detail
