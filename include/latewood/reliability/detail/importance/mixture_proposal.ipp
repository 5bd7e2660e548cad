#pragma once

/// \file
/// The distribution from which importance sampling draws: a component for each way to fail, and a
/// defensive one (Hesterberg, "Weighted Average Importance Sampling and Defensive Mixture
/// Distributions"). Densities are ratios to the standard normal one.

#include <latewood/reliability/detail/importance/axial_gaussian.ipp>
#include <latewood/reliability/detail/importance/exchangeable_proposal.ipp>
#include <latewood/reliability/detail/importance/known_region.ipp>
#include <latewood/reliability/detail/importance/pooled_marginals.ipp>
#include <latewood/reliability/detail/importance/weights.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The proposal for one way to fail: a fitted Gaussian and its widened twin, without which the
/// weights would have no variance. If the same way is open to several members, they share the fit.
/// Ways that are too many to count have `pooled_marginals` instead.
class failure_mode {
public:
    /// A density costs an operation for each active variable in each shift. This many are
    /// affordable.
    static constexpr std::size_t most_terms = 20'000;

    /// `shifts` says by how many members the mode may be moved; the first is 0.
    LATEWOOD_LAZY failure_mode(const axial_gaussian<>& shape, const member_layout& layout,
                               index_list shifts)
        : narrow_(shape), wide_(shape), layout_(layout), shifts_(std::move(shifts)) {
        reshape(shape);
    }

    LATEWOOD_LAZY explicit failure_mode(pooled_marginals<> pooled, std::size_t dimension)
        : failure_mode(axial_gaussian(std::vector<double>(dimension)), {}, {0}) {
        pooled_ = std::move(pooled);
    }

    [[nodiscard]] bool is_pooled() const { return pooled_.has_value(); }
    [[nodiscard]] const std::vector<double>& mean() const { return narrow_.mean(); }

    /// Turns standard normals into a draw, with two uniforms.
    LATEWOOD_LAZY void transform(double width, double place, std::span<double> z) const {
        if (pooled_) {
            pooled_->transform(z);
            return;
        }
        const bool is_loose = loose_ && width > 1 - loose_share;
        (is_loose ? *loose_ : (width < wide_share ? wide_ : narrow_)).transform(z);
        const std::size_t shift =
            shifts_[static_cast<std::size_t>(place * static_cast<double>(shifts_.size()))];
        if (shift != 0) {
            std::ranges::copy(shifted_point(layout_, z, shift), z.begin());
        }
    }

    LATEWOOD_LAZY [[nodiscard]] double ratio(std::span<const double> z) const {
        if (pooled_) {
            return pooled_->ratio(z);
        }
        double sum = 0;
        for (std::size_t s = 0; s < shifts_.size(); ++s) {
            sum += ratio_at(z, s);
        }
        return sum / static_cast<double>(shifts_.size());
    }

    /// The point with its members shifted back, by the shift that explains it best.
    LATEWOOD_LAZY [[nodiscard]] std::vector<double> aligned(std::span<const double> z) const {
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

    /// Fits to points whose weights add up to 1, and which stand for `size` independent ones.
    LATEWOOD_LAZY void fit(point_list points, std::span<const double> weights, double size) {
        if (pooled_) {
            pooled_.emplace(points, weights, size);
            return;
        }
        for (std::vector<double>& z : points) {
            z = aligned(z);
        }
        reshape(narrow_.fitted(points, weights, size, shifts_.size() * mean().size() > most_terms));
    }

    /// The same for points of equal weight.
    LATEWOOD_LAZY void fit(const point_list& points, double size) {
        fit(points, std::vector<double>(points.size(), 1 / static_cast<double>(points.size())),
            size);
    }

    double probability = 0;      ///< The part of the failure probability that it accounts for.
    std::vector<double> anchor;  ///< A failure to start from if its draws find none.
    bool is_new = true;          ///< Whether it has yet to be weighed against the others.
    bool is_backbone = false;  ///< Whether it stands for nearly all failures, and its fit is final.

private:
    static constexpr double wide_share = 0.25;
    static constexpr double loose_share = 0.25;

    [[nodiscard]] double ratio_at(std::span<const double> z, std::size_t s) const {
        const double fitted = narrow_.ratio(z, narrow_places_[s]);
        const double loose = loose_ ? loose_->ratio(z, loose_places_[s]) : fitted;
        return (1 - wide_share - loose_share) * fitted + loose_share * loose +
               wide_share * wide_.ratio(z, wide_places_[s]);
    }

    LATEWOOD_LAZY [[nodiscard]] std::vector<index_list> places_of(
        const axial_gaussian<>& shape) const {
        std::vector<index_list> places(shifts_.size(), shape.active());
        for (std::size_t s = 0; s < shifts_.size(); ++s) {
            for (std::size_t& v : places[s]) {
                v = shifted_variable(layout_, v, shifts_[s]);
            }
        }
        return places;
    }

    LATEWOOD_LAZY void reshape(const axial_gaussian<>& shape) {
        narrow_ = shape;
        wide_ = shape.widened();
        narrow_places_ = places_of(narrow_);
        wide_places_ = places_of(wide_);
        loose_ = shape.loosened();
        loose_places_ = loose_ ? places_of(*loose_) : std::vector<index_list>();
    }

    axial_gaussian<> narrow_;
    axial_gaussian<> wide_;
    std::optional<axial_gaussian<>> loose_;
    std::optional<pooled_marginals<>> pooled_;
    member_layout layout_;
    index_list shifts_;
    std::vector<index_list> narrow_places_;
    std::vector<index_list> wide_places_;
    std::vector<index_list> loose_places_;
};

/// Component 0 is the defensive one: the proposal for members if there is one, or else a Gaussian
/// about the origin. Component k + 1 is mode k.
class mixture_proposal {
public:
    /// It starts as the model itself.
    explicit mixture_proposal(std::size_t dimension) : dimension_(dimension) {}

    std::optional<exchangeable_proposal<>> for_members;
    double defensive_deviation = 1;
    double defensive_probability = 0;
    std::vector<failure_mode> modes;

    [[nodiscard]] bool is_model() const {
        return !for_members && modes.empty() && defensive_deviation == 1;
    }

    LATEWOOD_LAZY [[nodiscard]] bool has_backbone() const {
        return std::ranges::any_of(modes, &failure_mode::is_backbone);
    }

    [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

    /// Shares for the estimate. They lie between the probabilities and their square roots, so that
    /// a mode whose probability was underrated is still drawn.
    LATEWOOD_LAZY void share_by_probability() {
        std::vector<double> linear{defensive_probability};
        for (const failure_mode& mode : modes) {
            linear.push_back(mode.probability);
        }
        std::vector<double> roots = linear;
        for (double& entry : roots) {
            entry = std::sqrt(entry);
        }
        set_shares(plus_times(normalised(linear), 1, normalised(roots)));
    }

    /// Shares for learning: half by probability, and half equally among the modes.
    LATEWOOD_LAZY void share_for_learning() {
        share_by_probability();
        std::vector<double> equal(shares_.size(), 1.0);
        equal[0] = for_members ? static_cast<double>(modes.size()) : 0;
        set_shares(plus_times(normalised(equal), 1, shares_));
    }

    /// The samples of a stream from `first` on. Each component gets its share of them almost
    /// exactly, so an error that is computed as for independent samples errs on the safe side.
    LATEWOOD_LAZY [[nodiscard]] matrix draw(random_stream stream, std::uint64_t first,
                                            std::size_t count) const {
        matrix points =
            for_members ? for_members->draw(stream, first, count) : matrix(count, dimension_);
        if (for_members && modes.empty()) {
            return points;
        }
        const std::size_t first_slot = for_members ? for_members->counters() : 0;
        const matrix random = random_rows(stream, first, count, dimension_, 0, first_slot);
        const even_uniforms choices(stream, first_slot + counters_for(dimension_));
        for (std::size_t i = 0; i < count; ++i) {
            const auto [component, width, place] = choices.of(first + i);
            const auto k = static_cast<std::size_t>(
                std::upper_bound(cumulative_.begin(), cumulative_.end(), component) -
                cumulative_.begin());
            if (k == 0 && for_members) {
                continue;
            }
            for (std::size_t v = 0; v < dimension_; ++v) {
                points(i, v) = random(v, i) * (k == 0 ? defensive_deviation : 1);
            }
            if (k > 0) {
                modes[k - 1].transform(width, place, points.row(i));
            }
        }
        return points;
    }

    /// A row for each chosen point, with the density of each component.
    LATEWOOD_LAZY [[nodiscard]] matrix component_ratios(const matrix& points,
                                                        const index_list& chosen) const {
        matrix ratios(chosen.size(), modes.size() + 1);
        const std::vector<double> of_members =
            for_members ? for_members->ratios(points, chosen) : std::vector<double>();
        const double log_height = -static_cast<double>(dimension_) * std::log(defensive_deviation);
        const double rise = (1 - 1 / (defensive_deviation * defensive_deviation)) / 2;
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            const std::span<const double> z = points.row(chosen[i]);
            ratios(i, 0) = for_members ? of_members[i] : std::exp(log_height + rise * dot(z, z));
            for (std::size_t k = 0; k < modes.size(); ++k) {
                ratios(i, k + 1) = modes[k].ratio(z);
            }
        }
        return ratios;
    }

    /// The model's density over the proposal's, at the chosen points.
    LATEWOOD_LAZY [[nodiscard]] std::vector<double> weights(const matrix& points,
                                                            const index_list& chosen) const {
        return weights_of(product(component_ratios(points, chosen), shares_));
    }

    LATEWOOD_LAZY [[nodiscard]] std::vector<double> weights(const point_list& points) const {
        return weights(as_rows(points, dimension_), all_indices(points.size()));
    }

private:
    static constexpr double least_defensive_share = 0.1;
    static constexpr double backbone_share = 0.6;

    LATEWOOD_LAZY static std::vector<double> normalised(const std::vector<double>& values) {
        return times(1 / (std::accumulate(values.begin(), values.end(), 0.0) + least_weight),
                     values);
    }

    LATEWOOD_LAZY void set_shares(const std::vector<double>& relative) {
        shares_ = normalised(relative);
        // The other modes seem to take over its failures, but only the commonest of them.
        for (std::size_t k = 0; k < modes.size(); ++k) {
            if (modes[k].is_backbone) {
                shares_ = times(1 - backbone_share, shares_);
                shares_[k + 1] += backbone_share;
            }
        }
        const double of_modes = std::accumulate(shares_.begin() + 1, shares_.end(), 0.0);
        if (of_modes > 1 - least_defensive_share) {
            shares_ = times((1 - least_defensive_share) / of_modes, shares_);
        }
        shares_[0] = 1 - std::fmin(of_modes, 1 - least_defensive_share);
        cumulative_.resize(modes.size());
        std::partial_sum(shares_.begin(), shares_.end() - 1, cumulative_.begin());
    }

    std::size_t dimension_;
    std::vector<double> shares_{1};
    std::vector<double> cumulative_;  // of all shares but the last
};

}  // namespace latewood::detail
