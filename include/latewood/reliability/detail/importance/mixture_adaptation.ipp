#pragma once

/// \file
/// Fits the modes of a proposal to its own weighted failures, a step of the EM algorithm in each
/// round (Cappé, Douc, Guillin, Marin and Robert, "Adaptive Importance Sampling in General Mixture
/// Classes"), and drops the modes that the others make needless.

#include <latewood/reliability/detail/importance/mixture_proposal.ipp>
#include <latewood/reliability/detail/importance/subset_simulation.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Failures of less than this share of the probability are not looked for.
inline constexpr double least_sought_share = 1e-4;

LATEWOOD_LAZY class mixture_adaptation {
public:
    /// Runs rounds of at least `size` samples, until they gain no more.
    mixture_adaptation(counted_calls& calls, mixture_proposal<>& proposal, std::size_t size)
        : calls_(calls), proposal_(proposal) {
        double best = 0;
        std::size_t count = (std::max)(size, samples_per_mode * proposal.modes.size());
        const int rounds = proposal.has_dominant_mode() || proposal.modes.size() > crowd
                               ? few_rounds
                               : most_rounds;
        for (int round = 0; round < rounds; ++round) {
            draw(count);
            const fit_quality whole{effective_size_of_modes(), count_};
            const fit_quality worst = worst_mode(whole);
            efficiency = whole.efficiency();
            const bool moving = fit_modes();
            // Too few effective samples give a poor fit, and cannot tell whether it has gained.
            const bool is_noisy = worst.effective < clear_size && count < largest_round;
            if (!moving && (worst.efficiency() > good_efficiency ||
                            (!is_noisy && worst.efficiency() <= least_gain * best))) {
                break;
            }
            count *= is_noisy && round > 0 ? 2 : 1;
            best = is_noisy ? best : std::fmax(best, worst.efficiency());
        }
        drop_needless_modes();
    }

    /// Failures of the last round, drawn in proportion to their weights.
    [[nodiscard]] point_list resampled(std::size_t count) const {
        const double each = probability * count_ / static_cast<double>(count);
        index_list chosen;
        double sum = each / 2;
        for (std::size_t i = 0; i < failed_.size() && each > 0; ++i) {
            for (sum += weights_[i]; sum >= each; sum -= each) {
                chosen.push_back(failed_[i]);
            }
        }
        return rows_of(points_, chosen);
    }

    double probability = 0;
    double efficiency = 0;    ///< The effective sample size over the number of samples.
    bool found_new = false;   ///< Whether a new mode covers failures that the others miss.
    bool unresolved = false;  ///< Whether a mode was dropped because its draws never failed.

private:
    static constexpr int most_rounds = 20;
    static constexpr int few_rounds = 4;
    /// Among more modes, some one is always noisy or moving, and a round costs their square. All
    /// twenty rounds took three times as long on a sphere beside other ways to fail, to no gain.
    static constexpr std::size_t crowd = 32;
    /// Half or twice this, or `good_efficiency`, moves the variance by less than a tenth.
    static constexpr std::size_t samples_per_mode = 64;
    /// The rounds end at this efficiency, or once they gain less than the factor.
    static constexpr double good_efficiency = 0.15;
    static constexpr double least_gain = 1.15;
    /// Rounds double until their effective sample size is this, or they are as large as this.
    static constexpr double clear_size = 60;
    static constexpr std::size_t largest_round = 4096;
    /// Leaves the weights of a fair proposal alone, even in a small round.
    static constexpr double cap_slack = 2;
    /// A fit needs this effective sample size.
    static constexpr double least_fit_size = 3;
    /// A mode whose radius falls by more in a round is still on its way.
    static constexpr double settled_move = 0.1;
    /// A mode stays if the weights' second moment would grow by the first factor without it, and is
    /// a discovery if by the second.
    static constexpr double useful_factor = 1.05;
    static constexpr double discovery_factor = 3;

    struct fit_quality {
        double effective;
        double drawn;

        [[nodiscard]] double efficiency() const { return effective / drawn; }
    };

    void draw(std::size_t count) {
        proposal_.share_for_learning();
        points_ = proposal_.draw(calls_.fresh_stream(), 0, count);
        failed_ = failures_among(calls_.margins(points_));
        ratios_ = proposal_.component_ratios(points_, failed_);
        weights_ = weights_of(product(ratios_, proposal_.shares()));
        count_ = static_cast<double>(count);
        // One stray weight must not decide the estimate, or make every mode look needless. So they
        // are cut at √n times their mean (Ionides, "Truncated Importance Sampling").
        untruncated_ = weights_;
        for (int i = 0; i < 2; ++i) {
            cap_ = std::accumulate(weights_.begin(), weights_.end(), 0.0) / std::sqrt(count_) *
                   cap_slack;
            for (double& weight : weights_) {
                weight = std::fmin(weight, cap_);
            }
        }
        probability = std::accumulate(weights_.begin(), weights_.end(), 0.0) / count_;
    }

    /// The chance that each failure was drawn from component k.
    [[nodiscard]] std::vector<double> responsibilities(std::size_t k) const {
        std::vector<double> chances(failed_.size());
        for (std::size_t i = 0; i < failed_.size(); ++i) {
            chances[i] =
                weights_[i] > 0 ? proposal_.shares()[k] * ratios_(i, k) * untruncated_[i] : 0;
        }
        return chances;
    }

    /// Failures that only the defensive component draws are left out, since no fit will help them.
    [[nodiscard]] double effective_size_of_modes() const {
        std::vector<double> weights = weights_;
        const std::vector<double> defensive = responsibilities(0);
        for (std::size_t i = 0; i < weights.size() && !proposal_.has_fitted_defence(); ++i) {
            weights[i] *= 1 - defensive[i];
        }
        return effective_size(weights);
    }

    /// A mode that fits badly underrates its own probability, and so hides
    /// behind one that fits well.
    [[nodiscard]] fit_quality worst_mode(fit_quality worst) const {
        constexpr double least_share = 0.01;
        for (std::size_t k = 1; k <= proposal_.modes.size() && !proposal_.has_fitted_defence();
             ++k) {
            std::vector<double> own = responsibilities(k);
            const double share = dot(own, weights_) / count_ / probability;
            std::ranges::transform(own, weights_, own.begin(), std::multiplies{});
            const fit_quality quality{effective_size(own), proposal_.shares()[k] * count_};
            if (share > least_share && quality.efficiency() < worst.efficiency()) {
                worst = quality;
            }
        }
        return worst;
    }

    /// Returns whether some mode is still on its way.
    bool fit_modes() {
        bool moving = false;
        proposal_.defensive_probability = dot(responsibilities(0), weights_) / count_;
        starved_.assign(proposal_.modes.size(), false);
        for (std::size_t k = 0; k < proposal_.modes.size(); ++k) {
            failure_mode& mode = proposal_.modes[k];
            const std::vector<double> chances = responsibilities(k + 1);
            mode.probability = dot(chances, weights_) / count_;
            const double hits = std::accumulate(chances.begin(), chances.end(), 0.0);
            if (hits >= least_fit_size) {
                moving = (!mode.is_dominant && fit(mode, chances)) || moving;
            } else if (!mode.anchor.empty()) {
                fit_by_chains(mode);
                moving = true;
            } else {
                starved_[k] = hits == 0;
            }
        }
        return moving;
    }

    /// A mode that is far from its failures has weights too uneven to fit to. They are then raised
    /// to a power below 1, which takes it part of the way.
    bool fit(const failure_mode& mode, const std::vector<double>& chances) const {
        constexpr double least_chance = 1e-3;
        constexpr double kept_size = 0.2;
        constexpr double tempering = 0.7;
        index_list own;
        std::vector<double> chance;
        std::vector<double> weight;
        for (std::size_t i = 0; i < chances.size(); ++i) {
            if (chances[i] > least_chance) {
                own.push_back(failed_[i]);
                chance.push_back(chances[i]);
                weight.push_back(weights_[i] / probability);
            }
        }
        const double wanted = std::fmax(
            kept_size * std::accumulate(chance.begin(), chance.end(), 0.0), least_fit_size);
        std::vector<double> tempered(own.size());
        double power = 1;
        for (;; power *= tempering) {
            for (std::size_t i = 0; i < own.size(); ++i) {
                tempered[i] = chance[i] * (power == 1 ? weight[i] : std::pow(weight[i], power));
            }
            if (effective_size(tempered) >= wanted) {
                break;
            }
            if (power < least_chance) {
                return false;
            }
        }
        const std::vector<double> origin(calls_.dimension());
        const double before = mode.component->distance_to(origin);
        mode.component->refit(
            rows_of(points_, own),
            times(1 / std::accumulate(tempered.begin(), tempered.end(), 0.0), tempered),
            effective_size(tempered));
        return power < 1 && mode.component->distance_to(origin) < before - settled_move;
    }

    /// For failures so narrow that a unit Gaussian about their design point misses them.
    void fit_by_chains(failure_mode& mode) {
        constexpr std::size_t chain_count = 16;
        const known_region nothing;
        const point_list points =
            markov_chains(calls_, nothing).relax({std::exchange(mode.anchor, {})}, chain_count);
        constexpr int fits = 4;  // one can only narrow a mode so far
        for (int i = 0; i < fits; ++i) {
            mode.fit(points, chain_count);
        }
    }

    /// The second moment of the weights, in units of the probability, if the proposal's density at
    /// the failures were `ratio` less `removed` times that of component k, and `total` its
    /// integral.
    [[nodiscard]] double second_moment(const std::vector<double>& ratio, double total,
                                       std::size_t k, double removed) const {
        double sum = 0;
        for (std::size_t i = 0; i < ratio.size(); ++i) {
            if (weights_[i] > 0) {
                const double left = std::fmax(ratio[i] - removed * ratios_(i, k), least_weight);
                sum += weights_[i] / probability / (left * probability);
            }
        }
        return sum * (total - removed) / count_;
    }

    /// Tries the modes from the least probable up.
    void drop_needless_modes() {
        std::vector<failure_mode>& modes = proposal_.modes;
        proposal_.share_by_probability();
        if (!(probability > 0)) {
            unresolved = true;
            return;
        }
        ratios_ = proposal_.component_ratios(points_, failed_);
        std::vector<double> ratio = product(ratios_, proposal_.shares());
        for (double& entry : ratio) {
            entry = std::fmax(entry, 1 / cap_);
        }
        double total = 1;
        const index_list order = sorted_by(all_indices(modes.size()),
                                           [&](std::size_t k) { return modes[k].probability; });
        std::vector<failure_mode> kept;
        for (const std::size_t k : order) {
            const double share = proposal_.shares()[k + 1];
            const double factor =
                second_moment(ratio, total, k + 1, share) / second_moment(ratio, total, k + 1, 0);
            const bool matters = modes[k].probability > least_sought_share * probability / 10;
            unresolved = unresolved || starved_[k];
            if (modes[k].is_dominant || (matters && factor > useful_factor)) {
                found_new = found_new || (modes[k].is_new && factor > discovery_factor);
                kept.push_back(modes[k]);
                kept.back().is_new = false;
                continue;
            }
            for (std::size_t i = 0; i < ratio.size(); ++i) {
                ratio[i] -= share * ratios_(i, k + 1);
            }
            total -= share;
        }
        modes = std::move(kept);
        share_out();
    }

    /// Gives the probability of the dropped modes to those that cover their failures.
    void share_out() {
        proposal_.share_by_probability();
        ratios_ = proposal_.component_ratios(points_, failed_);
        const std::vector<double> now = weights_of(product(ratios_, proposal_.shares()));
        for (std::size_t k = 0; k <= proposal_.modes.size(); ++k) {
            double sum = 0;
            for (std::size_t i = 0; i < now.size(); ++i) {
                sum +=
                    now[i] > 0 ? weights_[i] * proposal_.shares()[k] * ratios_(i, k) * now[i] : 0;
            }
            (k == 0 ? proposal_.defensive_probability : proposal_.modes[k - 1].probability) =
                sum / count_;
        }
        proposal_.share_by_probability();
    }

    counted_calls& calls_;
    mixture_proposal<>& proposal_;
    matrix points_;
    index_list failed_;
    matrix ratios_;
    std::vector<double> untruncated_;
    std::vector<double> weights_;
    double cap_ = 0;
    std::vector<bool> starved_;
    double count_ = 0;
};

}  // namespace latewood::detail
