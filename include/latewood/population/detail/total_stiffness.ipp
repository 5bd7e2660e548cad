#pragma once

/// \file
/// The total stiffness T of k members, jointly with the level V of the least of their strains.
///
/// Say that V lies in the band b, which holds j of the members. Then T is the sum of j stiffnesses
/// from that band and k − j from those above it, whatever V is. So with the binomial chance w of
/// that case, its density d, and the part x of the band that lies below a level p,
///
///     density(T = t, V < p) = Σ w d(t) · (1 − (1 − x)ʲ)        over all b and j

#include <latewood/population/detail/banded_lumber.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

namespace latewood::detail {

/// The probabilities of a sum of stiffnesses, at multiples of a step. By default the sum is empty.
struct stiffness_lattice {
    std::size_t first = 0;
    std::vector<double> mass = {1};

    LATEWOOD_LAZY [[nodiscard]] stiffness_lattice plus(const stiffness_lattice& other) const {
        constexpr double negligible = 1e-25;
        std::vector<double> sum(mass.size() + other.mass.size() - 1);
        for (std::size_t i = 0; i < mass.size(); ++i) {
            for (std::size_t j = 0; j < other.mass.size(); ++j) {
                sum[i + j] += mass[i] * other.mass[j];
            }
        }
        const auto counts = [](double p) { return p > negligible; };
        const auto begin = std::find_if(sum.begin(), sum.end(), counts);
        return {first + other.first + static_cast<std::size_t>(begin - sum.begin()),
                {begin, std::find_if(sum.rbegin(), sum.rend(), counts).base()}};
    }
};

/// Those densities, of ln T, on an even grid.
LATEWOOD_LAZY class total_stiffness {
public:
    /// Points of the grid to a standard deviation.
    static constexpr double resolution = 4;
    /// The relative error that the lattice and the grid leave in a probability.
    static constexpr double error = 1e-7;

    total_stiffness(const std::vector<strain_band>& bands, std::size_t members) {
        const auto k = static_cast<double>(members);
        interval logs{infinity, -infinity};
        interval reach = logs;
        step_ = lattice_step_ = infinity;
        for (const strain_band& band : bands) {
            const lognormal& one = band.stiffness;
            const double spread = one.sigma() / std::sqrt(k);
            logs = {std::fmin(logs.lower, one.mu() - 12 * spread),
                    std::fmax(logs.upper, std::log(one.mean()) + 9 * spread)};
            reach = {std::fmin(reach.lower, range_of(one).lower),
                     std::fmax(reach.upper, range_of(one).upper)};
            step_ = std::fmin(step_, spread / resolution);
            // The trapezoid rule is then exact down to the softest pieces, whose density is
            // steepest.
            lattice_step_ = std::fmin(lattice_step_, one.sigma() * one.from_normal_score(-3) / 2);
        }
        constexpr double most_points =
            4000;  // enough for a CV of 0.7; the work grows as its square
        const double points = (logs.upper - logs.lower) / step_;
        if (members > 1 &&
            std::fmax(points, (reach.upper - reach.lower) / lattice_step_) > most_points) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "the stiffnesses are spread too widely or too unevenly for the exact "
                              "solver: look for a slip among them, or use importance_sampling");
        }
        start_ = logs.lower + std::log(k);
        size_ = static_cast<std::size_t>(points) + 2;
        for (std::size_t b = 0; b < bands.size(); ++b) {
            add_band(std::span(bands).subspan(b), members);
        }
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] double node(std::size_t i) const {
        return start_ + static_cast<double>(i) * step_;
    }

    /// The density of ln T at y, jointly with V < p, or if `intact` with V > p. q is 1 − p.
    [[nodiscard]] double density(double y, double p, double q, bool intact) const {
        const stencil at(*this, y);
        double sum = 0;
        for (const band_terms& band : bands_) {
            const double width = band.levels.upper - band.levels.lower;
            const double below = (p - band.levels.lower) / width;
            const double above = (q - (1 - band.levels.upper)) / width;
            if (below > 0 && above > 0) {
                double all_above = 1;
                double some_below = 0;
                for (const std::vector<double>& term : band.by_count) {
                    some_below += all_above * below;
                    all_above *= above;
                    sum += term.empty() ? 0 : at(term) * (intact ? all_above : some_below);
                }
            } else if (intact == (above > 0)) {
                sum += at(band.whole);
            }
        }
        return sum;
    }

private:
    /// ln(w d) at each node, for j from 1 up. It is empty where w is negligible.
    struct band_terms {
        interval levels;
        std::vector<std::vector<double>> by_count;
        std::vector<double> whole;
    };

    /// Lagrange's polynomial through the logarithms at six nodes, which lie nearly on a parabola.
    class stencil {
    public:
        stencil(const total_stiffness& grid, double y) {
            const double place = (y - grid.start_) / grid.step_;
            const auto last = static_cast<double>(grid.size_ - 1);
            const double left = std::clamp(std::floor(place), 0.0, last - 1);
            const double first = std::clamp(left - 2, 0.0, last - 5);
            left_ = static_cast<std::size_t>(left);
            first_ = static_cast<std::size_t>(first);
            double rising = 1;
            double falling = 1;
            for (std::size_t i = 0; i < weights_.size(); ++i) {
                weights_[i] *= rising;
                weights_[5 - i] *= falling;
                rising *= place - first - static_cast<double>(i);
                falling *= place - first - static_cast<double>(5 - i);
            }
        }

        double operator()(const std::vector<double>& logs) const {
            // A peak rises less than this above its nodes, but a polynomial beside the cliff at the
            // lattice's end would rise far more.
            constexpr double overshoot = 0.1;
            return std::exp(
                std::fmin(std::inner_product(weights_.begin(), weights_.end(), &logs[first_], 0.0),
                          std::fmax(logs[left_], logs[left_ + 1]) + overshoot));
        }

    private:
        std::size_t left_;
        std::size_t first_;
        std::array<double, 6> weights_{-1.0 / 120, 1.0 / 24,  -1.0 / 12,
                                       1.0 / 12,   -1.0 / 24, 1.0 / 120};
    };

    /// Soft pieces raise the risk, so it reaches farther down.
    static interval range_of(const lognormal& one) {
        return {one.from_normal_score(-9), one.from_normal_score(7.5)};
    }

    /// The stiffness of one piece from any of these bands.
    [[nodiscard]] stiffness_lattice lattice_of(std::span<const strain_band> bands) const {
        interval reach{infinity, 0};
        for (const strain_band& band : bands) {
            reach = {std::fmin(reach.lower, range_of(band.stiffness).lower),
                     std::fmax(reach.upper, range_of(band.stiffness).upper)};
        }
        const double share = bands.back().levels.upper - bands.front().levels.lower;
        stiffness_lattice one{static_cast<std::size_t>(reach.lower / lattice_step_) + 1, {}};
        for (std::size_t i = one.first; static_cast<double>(i) * lattice_step_ < reach.upper; ++i) {
            double& mass = one.mass.emplace_back();
            for (const strain_band& band : bands) {
                mass += band.share() / share * lattice_step_ *
                        band.stiffness.pdf(static_cast<double>(i) * lattice_step_);
            }
        }
        return one;
    }

    /// The sums of none, of one and of up to `most` pieces from these bands.
    [[nodiscard]] std::vector<stiffness_lattice> sums_of(std::span<const strain_band> bands,
                                                         std::size_t most) const {
        std::vector<stiffness_lattice> sums(1);
        const stiffness_lattice one = most > 0 ? lattice_of(bands) : stiffness_lattice{};
        while (sums.size() <= most) {
            sums.push_back(sums.back().plus(one));
        }
        return sums;
    }

    /// The density of ln T at each node, where T is one stiffness and the `others`.
    [[nodiscard]] std::vector<double> densities(const lognormal& one,
                                                const stiffness_lattice& others) const {
        const interval reach = others.mass.size() > 1 ? range_of(one) : interval{0, infinity};
        std::vector<double> found(size_);
        for (std::size_t n = 0; n < size_; ++n) {
            const double total = std::exp(node(n));
            for (std::size_t i = 0; i < others.mass.size(); ++i) {
                const double own = total - static_cast<double>(others.first + i) * lattice_step_;
                if (own > reach.lower && own < reach.upper) {
                    found[n] += others.mass[i] * total / (own * one.sigma()) *
                                gauss::pdf(one.normal_score(own));
                }
            }
        }
        return found;
    }

    /// Adds the cases in which the least strain lies in the first of these bands.
    void add_band(std::span<const strain_band> bands, std::size_t members) {
        const strain_band& band = bands.front();
        const auto k = static_cast<double>(members);
        // Of the chance of this band. That of a high one itself matters only to the upper tail.
        const double negligible = 1e-13 * band.share();
        std::vector<double> chances;
        double ways = 1;
        for (std::size_t count = 1; count <= members; ++count) {
            const auto j = static_cast<double>(count);
            ways *= (k - j + 1) / j;
            chances.push_back(ways * std::pow(band.share(), j) *
                              std::pow(1 - band.levels.upper, k - j));
        }
        while (!chances.empty() && chances.back() <= negligible) {
            chances.pop_back();
        }
        if (chances.empty()) {
            return;
        }
        const auto within = sums_of(bands.first(1), chances.size() - 1);
        const auto higher = sums_of(bands.subspan(1), bands.size() > 1 ? members - 1 : 0);
        constexpr double least = 1e-300;  // so that every logarithm is finite
        band_terms terms{band.levels, {}, std::vector(size_, least)};
        for (std::size_t j = 1; j <= chances.size(); ++j) {
            std::vector<double>& term = terms.by_count.emplace_back();
            if (chances[j - 1] > negligible) {
                term = densities(band.stiffness, within[j - 1].plus(higher[members - j]));
            }
            for (std::size_t n = 0; n < term.size(); ++n) {
                terms.whole[n] += chances[j - 1] * term[n];
                term[n] = std::log(chances[j - 1] * term[n] + least);
            }
        }
        for (double& value : terms.whole) {
            value = std::log(value);
        }
        bands_.push_back(std::move(terms));
    }

    double start_;
    double step_;
    double lattice_step_;
    std::size_t size_;
    std::vector<band_terms> bands_;
};

}  // namespace latewood::detail
