#pragma once

/// \file
/// The distribution from which importance sampling draws the normals of an assembly's members.
/// It treats all members alike, so that any of them, or any set, can be the weak one.

#include <latewood/numeric/gaussian_mixture.hpp>
#include <latewood/numeric/log_arithmetic.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

/// One Gaussian for the weakest member, one for the next and so on, dealt out in random order.
/// A collapse needs just such a ladder of strengths, which independent draws seldom form.
///
/// The density is a sum over all the ways of dealing, computed by counting how often each rung has
/// been used. To keep those counts few, neighbouring ranks of a large assembly share a rung.
template <std::size_t Dimension>
class ranked_proposal {
    using point = normal_point<Dimension>;

public:
    explicit ranked_proposal(std::size_t members) {
        std::size_t rungs = (std::min)(members, std::size_t{10});
        while (!arrange(members, rungs)) {
            --rungs;
        }
    }

    /// Turns standard normals into a draw, with one uniform for each member.
    void transform(std::span<const double> uniforms, std::span<point> z) const {
        std::array<std::size_t, 10> used{};
        for (std::size_t m = 0; m < z.size(); ++m) {
            double pick = uniforms[m] * static_cast<double>(z.size() - m);
            std::size_t r = 0;
            for (; pick >= static_cast<double>(rungs_[r].members - used[r]); ++r) {
                pick -= static_cast<double>(rungs_[r].members - used[r]);
            }
            ++used[r];
            const rung& chosen = rungs_[r];
            z[m] = (pick - std::floor(pick) < wide_share ? chosen.wide : chosen.narrow)
                       .from_normals(z[m]);
        }
    }

    /// The logarithm of the density over the standard normal one. `ways` is scratch space.
    [[nodiscard]] double log_ratio(std::span<const point> z, std::vector<double>& ways) const {
        const std::size_t rungs = rungs_.size();
        ways.assign(states_ + z.size() * rungs, 0);
        double* const ratio = &ways[states_];
        for (std::size_t i = 0; i < z.size() * rungs; ++i) {
            const rung& r = rungs_[i % rungs];
            ratio[i] = (1 - wide_share) * r.narrow.ratio(z[i / rungs]) +
                       wide_share * r.wide.ratio(z[i / rungs]);
        }
        ways[0] = 1;
        for (const step& s : steps_) {
            ways[s.to] += ways[s.from] * s.chance * ratio[s.ratio];
        }
        return std::log(ways[states_ - 1]);
    }

    /// Fits the rungs to assemblies whose members are listed from the weakest up.
    void learn(std::span<const weighted_point<Dimension>> data) {
        std::vector<point_moments<Dimension>> sums(rungs_.size());
        for (std::size_t i = 0; i < data.size();) {
            for (std::size_t r = 0; r < rungs_.size(); ++r) {
                for (const std::size_t end = i + rungs_[r].members; i < end; ++i) {
                    sums[r].add(data[i].z, data[i].weight);
                }
            }
        }
        for (std::size_t r = 0; r < rungs_.size(); ++r) {
            rungs_[r].narrow = sums[r].fitted(0.2);
            rungs_[r].wide = sums[r].fitted(1);
        }
    }

private:
    /// A narrow Gaussian alone would leave the weights without a variance.
    static constexpr double wide_share = 0.2;

    struct rung {
        std::size_t members;
        gaussian_bump<Dimension> narrow = {};
        gaussian_bump<Dimension> wide = {};
    };

    /// Dealing a rung to the next member leads from one set of counts to another.
    struct step {
        std::size_t from;
        std::size_t to;
        std::size_t ratio;
        double chance;
    };

    bool arrange(std::size_t members, std::size_t rungs) {
        rungs_.clear();
        states_ = 1;
        for (std::size_t r = 0; r < rungs; ++r) {
            rungs_.push_back({(members + r) / rungs});
            states_ *= rungs_.back().members + 1;
            if (states_ > 2400) {
                return false;
            }
        }
        std::vector<std::size_t> used(rungs);
        for (std::size_t state = 0; state < states_; ++state) {
            std::size_t dealt = 0;
            for (std::size_t r = 0, rest = state; r < rungs; rest /= rungs_[r++].members + 1) {
                used[r] = rest % (rungs_[r].members + 1);
                dealt += used[r];
            }
            for (std::size_t r = 0, stride = 1; r < rungs; stride *= rungs_[r++].members + 1) {
                if (const std::size_t left = rungs_[r].members - used[r]; left > 0) {
                    steps_.push_back(
                        {state, state + stride, dealt * rungs + r,
                         static_cast<double>(left) / static_cast<double>(members - dealt)});
                }
            }
        }
        return true;
    }

    std::vector<rung> rungs_;
    std::vector<step> steps_;
    std::size_t states_ = 1;
};

/// Draws the members either independently from one mixture, or from a ladder.
template <std::size_t Dimension>
class member_proposal {
    using point = normal_point<Dimension>;

public:
    explicit member_proposal(std::size_t members) : ladder_(members) {}

    /// Turns standard normals into a draw, with one uniform for the whole and one for each member.
    void transform(double choice, std::span<const double> uniforms, std::span<point> z) const {
        if (choice < ladder_share_) {
            ladder_.transform(uniforms, z);
            return;
        }
        for (std::size_t m = 0; m < z.size(); ++m) {
            z[m] = mixture_.transform(uniforms[m], z[m]);
        }
    }

    /// The logarithm of the density over the standard normal one.
    [[nodiscard]] double log_ratio(std::span<const point> z, std::vector<double>& scratch) const {
        const double independent = log_independent(z);
        return ladder_share_ == 0
                   ? independent
                   : log_add(std::log1p(-ladder_share_) + independent,
                             std::log(ladder_share_) + ladder_.log_ratio(z, scratch));
    }

    /// Learns from failed assemblies, whose members are listed from the weakest up. The ladder is
    /// too tight to explore with, so it is fitted only once the failures are the `real` ones.
    void learn(std::span<const weighted_point<Dimension>> data, std::size_t members, bool real) {
        if (real && members > 1) {
            ladder_share_ = ladder_share_ == 0 ? 0.5 : better_share(data, members);
            ladder_.learn(data);
        }
        mixture_.learn(data);
    }

private:
    [[nodiscard]] double log_independent(std::span<const point> z) const {
        double sum = 0;
        for (const point& member : z) {
            sum += std::log(mixture_.ratio(member));
        }
        return sum;
    }

    /// The share of the failures that the ladder accounts for, which is a step of EM.
    [[nodiscard]] double better_share(std::span<const weighted_point<Dimension>> data,
                                      std::size_t members) const {
        std::vector<point> z(members);
        std::vector<double> scratch;
        double independent = 0;
        double total = 0;
        for (std::size_t i = 0; i < data.size(); i += members) {
            for (std::size_t m = 0; m < members; ++m) {
                z[m] = data[i + m].z;
            }
            independent += data[i].weight * std::exp(log_independent(z) - log_ratio(z, scratch));
            total += data[i].weight;
        }
        return std::fmin(std::fmax(1 - (1 - ladder_share_) * independent / total, 0.1), 0.8);
    }

    gaussian_mixture<Dimension> mixture_;
    ranked_proposal<Dimension> ladder_;
    double ladder_share_ = 0;
};

}  // namespace latewood::detail
