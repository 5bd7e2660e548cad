#pragma once

/// \file
/// The distribution from which importance sampling draws: a component for each way to fail, and a
/// defensive one (Hesterberg, "Weighted Average Importance Sampling and Defensive Mixture
/// Distributions").

#include <latewood/reliability/detail/importance/proposal_component.ipp>
#include <latewood/reliability/detail/importance/weights.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A component of the proposal, and what is known of the failures that it draws.
struct failure_mode {
    std::shared_ptr<proposal_component> component;
    double probability = 0;           ///< The part of the failure probability that it accounts for.
    std::vector<double> anchor = {};  ///< A failure to start from if its draws find none.
    bool is_new = true;               ///< Whether it has yet to be weighed against the others.
    bool is_dominant = false;  ///< Whether it stands for nearly all failures, and its fit is final.

    /// Fits to points of equal weight, which stand for `size` independent ones.
    LATEWOOD_LAZY void fit(const point_list& points, double size) const {
        const double each = 1 / static_cast<double>(points.size());
        component->refit(points, std::vector<double>(points.size(), each), size);
    }
};

/// Component 0 is the defensive one, and component k + 1 is mode k.
LATEWOOD_LAZY class mixture_proposal {
public:
    /// It starts as the model itself.
    explicit mixture_proposal(std::size_t dimension) : dimension_(dimension) {}

    double defensive_probability = 0;
    std::vector<failure_mode> modes;

    /// Takes a component that was fitted to the failures as the defensive one, for good.
    void defend_with(std::shared_ptr<const proposal_component> fitted) {
        defensive_ = std::move(fitted);
        has_fitted_defence_ = true;
    }

    /// Otherwise it is a normal whose typical radius is that of failures at this index.
    void defend_at(double index) {
        if (!has_fitted_defence_) {
            defensive_ = std::make_shared<inflated_normal<>>(
                std::sqrt(1 + index * index / static_cast<double>(dimension_)));
            is_inflated_ = index > 0;
        }
    }

    [[nodiscard]] bool has_fitted_defence() const { return has_fitted_defence_; }
    [[nodiscard]] bool is_empty() const { return !has_fitted_defence_ && modes.empty(); }
    [[nodiscard]] bool is_model() const { return is_empty() && !is_inflated_; }

    [[nodiscard]] bool has_dominant_mode() const {
        return std::ranges::any_of(modes, &failure_mode::is_dominant);
    }

    [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

    /// Shares for the estimate. They lie between the probabilities and their square roots, so that
    /// a mode whose probability was underrated is still drawn.
    void share_by_probability() {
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
    void share_for_learning() {
        share_by_probability();
        std::vector<double> equal(shares_.size(), 1.0);
        equal[0] = has_fitted_defence_ ? static_cast<double>(modes.size()) : 0;
        set_shares(plus_times(normalised(equal), 1, shares_));
    }

    /// The samples of a stream from `first` on. Each component gets its share of them almost
    /// exactly, so an error that is computed as for independent samples errs on the safe side.
    [[nodiscard]] matrix draw(random_stream stream, std::uint64_t first, std::size_t count) const {
        sample_block block{stream, first, {}, {}};
        const std::size_t slot = defensive_->counters();
        if (slot > 0 && modes.empty()) {
            defensive_->draw(block, all_indices(count));
            return std::move(block.points);
        }
        block.points = matrix(count, dimension_);
        copy_to_points(random_rows(stream, first, count, dimension_, 0, slot), dimension_,
                       block.points);
        const even_uniforms choices(stream, slot + counters_for(dimension_));
        std::vector<index_list> chosen(shares_.size());
        for (std::size_t i = 0; i < count; ++i) {
            const double pick = block.uniforms.emplace_back(choices.of(first + i))[0];
            const auto above = std::upper_bound(cumulative_.begin(), cumulative_.end(), pick);
            chosen[static_cast<std::size_t>(above - cumulative_.begin())].push_back(i);
        }
        for (std::size_t k = 0; k < chosen.size(); ++k) {
            component(k).draw(block, chosen[k]);
        }
        return std::move(block.points);
    }

    /// A row for each chosen point, with the density of each component.
    [[nodiscard]] matrix component_ratios(const matrix& points, const index_list& chosen) const {
        matrix ratios(chosen.size(), modes.size() + 1);
        for (std::size_t k = 0; k <= modes.size(); ++k) {
            const std::vector<double> own = component(k).ratios(points, chosen);
            for (std::size_t i = 0; i < chosen.size(); ++i) {
                ratios(i, k) = own[i];
            }
        }
        return ratios;
    }

    /// The model's density over the proposal's, at the chosen points.
    [[nodiscard]] std::vector<double> weights(const matrix& points,
                                              const index_list& chosen) const {
        return weights_of(product(component_ratios(points, chosen), shares_));
    }

    [[nodiscard]] std::vector<double> weights(const point_list& points) const {
        return weights(as_rows(points, dimension_), all_indices(points.size()));
    }

private:
    /// Half of this saves 5% of the variance, but doubles the weights of what the fit has missed.
    static constexpr double least_defensive_share = 0.1;
    static constexpr double dominant_share = 0.6;

    [[nodiscard]] const proposal_component& component(std::size_t k) const {
        return k == 0 ? *defensive_ : *modes[k - 1].component;
    }

    static std::vector<double> normalised(const std::vector<double>& values) {
        return times(1 / (std::accumulate(values.begin(), values.end(), 0.0) + least_weight),
                     values);
    }

    void set_shares(const std::vector<double>& relative) {
        shares_ = normalised(relative);
        // The other modes seem to take over its failures, but only the commonest of them.
        for (std::size_t k = 0; k < modes.size(); ++k) {
            if (modes[k].is_dominant) {
                shares_ = times(1 - dominant_share, shares_);
                shares_[k + 1] += dominant_share;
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
    std::shared_ptr<const proposal_component> defensive_ = std::make_shared<inflated_normal<>>(1.0);
    bool has_fitted_defence_ = false;
    bool is_inflated_ = false;
    std::vector<double> shares_{1};
    std::vector<double> cumulative_;  // of all shares but the last
};

}  // namespace latewood::detail
