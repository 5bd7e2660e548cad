#pragma once

/// \file
/// Markov chains among the failures, and subset simulation (Au and Beck, "Estimation of Small
/// Failure Probabilities in High Dimensions by Subset Simulation").

#include <latewood/reliability/detail/importance/search_tactic.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// Points with their safety margins.
struct evaluated_points {
    point_list points;
    std::vector<double> margins;

    LATEWOOD_LAZY void append(const evaluated_points& more) {
        points.insert(points.end(), more.points.begin(), more.points.end());
        margins.insert(margins.end(), more.margins.begin(), more.margins.end());
    }

    LATEWOOD_LAZY [[nodiscard]] evaluated_points below(double level) const {
        evaluated_points kept;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (margins[i] < level) {
                kept.points.push_back(points[i]);
                kept.margins.push_back(margins[i]);
            }
        }
        return kept;
    }
};

/// Chains whose stationary law is the standard normal one, given that the margin is below a level
/// and the point outside a region. A step proposes √(1 − s²)·z + s·ξ, which works in any dimension,
/// and s follows the acceptance rate (Papaioannou, Betz, Zwirglmaier and Straub, "MCMC Algorithms
/// for Subset Simulation").
class markov_chains {
public:
    markov_chains(counted_calls& calls, const known_region& excluded,
                  std::optional<std::size_t> part = {})
        : calls_(calls), excluded_(excluded), part_(part) {}

    /// Takes one step of every chain.
    LATEWOOD_LAZY void advance(evaluated_points& chains, double level) {
        const matrix noise = calls_.fresh_normals(chains.points.size());
        point_list proposed;
        index_list owner;
        for (std::size_t i = 0; i < chains.points.size(); ++i) {
            std::vector<double> z = plus_times(
                times(std::sqrt(1 - step_ * step_), chains.points[i]), step_, noise.row(i));
            if (!excluded_.contains(z)) {
                proposed.push_back(std::move(z));
                owner.push_back(i);
            }
        }
        const std::vector<double> margins =
            calls_.margins(as_rows(proposed, calls_.dimension()), part_);
        double accepted = 0;
        for (std::size_t j = 0; j < owner.size(); ++j) {
            if (margins[j] < level) {
                chains.points[owner[j]] = std::move(proposed[j]);
                chains.margins[owner[j]] = margins[j];
                ++accepted;
            }
        }
        const double rate = accepted / static_cast<double>(chains.points.size());
        step_ = std::fmin(1, step_ * std::exp(rate - wanted_acceptance));
    }

    /// Takes failures towards typical ones, in about as many steps as it takes to forget a start
    /// that is far out.
    LATEWOOD_LAZY [[nodiscard]] point_list relax(const point_list& failures,
                                                 std::size_t chain_count) {
        constexpr std::size_t least_steps = 8;
        constexpr std::size_t steps_per_variable = 3;
        constexpr std::size_t most_steps = 200;
        evaluated_points chains{{}, std::vector<double>(chain_count)};
        for (std::size_t i = 0; i < chain_count; ++i) {
            chains.points.push_back(failures[i * failures.size() / chain_count]);
        }
        const std::size_t steps =
            (std::min)(most_steps, least_steps + steps_per_variable * calls_.dimension());
        for (std::size_t i = 0; i < steps; ++i) {
            advance(chains, 0);
        }
        return std::move(chains.points);
    }

private:
    static constexpr double wanted_acceptance = 0.35;

    counted_calls& calls_;
    const known_region& excluded_;
    std::optional<std::size_t> part_;
    double step_ = 0.6;
};

/// A level keeps one point in this many. One in 4 or in 16 gives the same variance to 4%.
inline constexpr std::size_t subset_one_in = 8;

/// The next level of subset simulation, which is not below 0. Points that tie with it go too,
/// unless most of them do: then the margin is flat there, and only those below lead anywhere.
LATEWOOD_LAZY inline double next_subset_level(std::vector<double> margins) {
    std::sort(margins.begin(), margins.end());
    const double quantile = margins[(margins.size() - 1) / subset_one_in];
    // A third of a level's failures are enough to start from, and save a level.
    if (margins[(margins.size() - 1) / (3 * subset_one_in)] < 0) {
        return 0;
    }
    const bool flat = quantile == margins[margins.size() * 3 / 4];
    return flat ? quantile : std::nextafter(quantile, infinity);
}

/// Follows falling margins from plain draws to failures. It gives up where the margin is flat or
/// the probability falls below `least_probability`.
LATEWOOD_LAZY found_failures subset_simulation(markov_chains chains, evaluated_points population,
                                               double least_probability) {
    const std::size_t size = population.points.size();
    for (double probability = 1; size > 0;) {
        const double level = next_subset_level(population.margins);
        evaluated_points seeds = population.below(level);
        const double each = probability / static_cast<double>(population.points.size());
        probability = each * static_cast<double>(seeds.points.size());
        if (level == 0 || probability < least_probability) {
            point_list failures = population.below(0).points;
            const auto count = static_cast<double>(failures.size());
            return {std::move(failures), each * count};
        }
        population = seeds;
        while (population.points.size() < size) {
            chains.advance(seeds, level);
            population.append(seeds);
        }
    }
    return {};
}

/// Subset simulation outside the known region, on the margin of the whole or of one part.
LATEWOOD_LAZY class subset_search final : public search_tactic {
public:
    subset_search(std::size_t population, std::optional<std::size_t> part)
        : population_(population), part_(part) {}

    [[nodiscard]] found_failures look(counted_calls& calls, const known_region& known,
                                      double probability) const override {
        constexpr double least_share = 0.01;  // each power of ten costs a level
        const point_list points = known.outside(calls.fresh_points(population_));
        return subset_simulation({calls, known, part_},
                                 {points, calls.margins(as_rows(points, calls.dimension()), part_)},
                                 least_share * probability);
    }

private:
    std::size_t population_;
    std::optional<std::size_t> part_;
};

}  // namespace latewood::detail
