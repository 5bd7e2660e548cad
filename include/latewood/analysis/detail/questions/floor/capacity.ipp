#pragma once

/// \file
/// From a grade of timber to what one joist, and the whole floor, can carry. A capacity is given as
/// its cumulative hazard at the stress that a joist's own strip puts in it.

#include <latewood/analysis/detail/limit_curve.hpp>
#include <latewood/analysis/detail/questions/floor/score_curve.ipp>
#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/reliability/flexible_deck.hpp>

#include <functional>
#include <memory>

namespace latewood::detail::questions {

using hazard_curve = std::function<double(double)>;

/// One of the three distributions of which an estimate and its bounds are made.
using band_side = std::optional<cdf_limit>;

/// What is known of the value at which a piece breaks, which is a stress or a strain.
struct breaking_law {
    /// Its distribution, if so many other pieces of the timber are known to have held some value.
    std::function<score_curve(std::size_t others, double held, band_side)> given;
    /// A piece's stiffness, from the normal score of that value and one that is independent of it.
    std::function<double(double, double)> stiffness = {};
    /// If the value is a strain: the stiffness that it is multiplied by, to be given as a stress.
    std::optional<double> strain_at = {};
};

inline breaking_law stated_law(const any_distribution& strength) {
    return {[curve = score_curve::of(strength)](std::size_t, double, band_side) { return curve; }};
}

/// Joists that held are tests like the others, of the mean weight and in a lot of their own.
inline piece_list with_survivors(piece_list pieces, std::size_t count, double held,
                                 double stiffness = std::nan("")) {
    tested_piece survivor{.strength = held, .stiffness = stiffness, .broken = false};
    double excess = 0;
    for (const tested_piece& one : pieces) {
        excess += one.weight - pieces.front().weight;
        if (one.lot) {
            survivor.lot = (std::max)(survivor.lot.value_or(0), *one.lot + 1);
        }
    }
    survivor.weight = pieces.front().weight + excess / static_cast<double>(pieces.size());
    pieces.insert(pieces.end(), count, survivor);
    return pieces;
}

inline breaking_law tested_law(const piece_list& pieces, const predictive_tail& tail,
                               const std::optional<shape_prior>& prior) {
    return {[=](std::size_t others, double held, band_side side) {
        const predictive_tail known =
            others > 0 && held > 0
                ? *assess_grade(strength_sample(with_survivors(pieces, others, held)),
                                customary_divisor, 0.9, prior)
                       .tail
                : tail;
        return score_curve::of(side ? band_edge(known, *side, [](double) { return 0.0; })
                                    : any_distribution(known));
    }};
}

inline hazard_curve hazard_of(score_curve curve, double members = 1) {
    return [members, curve = std::move(curve)](double x) {
        return -members * gauss::log_cdf(-curve.normal_score(x));
    };
}

/// Floors under a deck. In each, one joist's score is spread evenly far down its tail, and the
/// floor's weight makes up for that. So a risk of any size is found to about 1%.
class sampled_floors {
public:
    sampled_floors(const breaking_law& law, const flexible_deck& deck, std::size_t members,
                   std::uint64_t seed)
        : count_(members > 16 ? 1U << 14U : 1U << 15U),
          scores_(draw(normal{0, 1}, count_ * members, {seed, 1})), shares_(scores_.size()),
          weights_(count_) {
        constexpr interval spread{-8, 4};
        const double width = spread.upper - spread.lower;
        std::vector<double> stiffness = draw(normal{0, 1}, scores_.size(), {seed, 2});
        for (std::size_t i = 0; i < count_; ++i) {
            scores_[i % members * count_ + i] =
                spread.lower + width * (static_cast<double>(i) + 0.5) / static_cast<double>(count_);
        }
        for (std::size_t at = 0; at < scores_.size(); ++at) {
            const double z = scores_[at];
            stiffness[at] = law.stiffness(z, stiffness[at]);
            weights_[at % count_] += spread.contains(z) ? 1 / gauss::pdf(z) : 0;
        }
        for (double& weight : weights_) {
            weight = 1 / weight;
        }
        deck.strengths_needed(stiffness, std::vector(count_, static_cast<double>(members)),
                              shares_);
        for (std::size_t at = 0; law.strain_at && at < shares_.size(); ++at) {
            shares_[at] *= *law.strain_at / stiffness[at];
        }
    }

    [[nodiscard]] hazard_curve first_break(const score_curve& breaking) const {
        std::vector<weighted_level> floors;
        for (const double weight : weights_) {
            floors.push_back({infinity, weight});
        }
        for (std::size_t at = 0; at < scores_.size(); ++at) {
            if (double& least = floors[at % count_].value; shares_[at] > 0) {
                least = std::fmin(least, breaking.from_normal_score(scores_[at]) / shares_[at]);
            }
        }
        std::ranges::sort(floors, {}, &weighted_level::value);
        double total = 0;
        for (weighted_level& one : floors) {
            one.weight = total += one.weight;
        }
        return [total, floors = std::move(floors)](double x) {
            constexpr double certain = 1 - 1e-15;
            const auto above = std::ranges::lower_bound(floors, x, {}, &weighted_level::value);
            return above == floors.begin()
                       ? 0
                       : -std::log1p(-std::fmin((above - 1)->weight / total, certain));
        };
    }

private:
    std::size_t count_;
    std::vector<double> scores_;  // joist j of floor i is at j · count + i
    std::vector<double> shares_;  // likewise
    std::vector<double> weights_;
};

/// The capacity of one joist or of a floor, if all the floor's joists have held some stress.
using capacity_model = std::function<hazard_curve(double held, band_side)>;

/// That of the weakest of `counted` joists in a floor of `members`. A joist's own survival is left
/// to the caller, as a truncation.
inline capacity_model weakest_of(const breaking_law& law, std::size_t counted,
                                 std::size_t members) {
    return [=](double held, band_side side) {
        return hazard_of(law.given(members - 1, held, side), static_cast<double>(counted));
    };
}

inline capacity_model under_deck(const breaking_law& law, const flexible_deck& deck,
                                 std::size_t members, std::uint64_t seed) {
    return [=, floors = std::make_shared<const sampled_floors>(law, deck, members, seed)](
               double held, band_side side) {
        return floors->first_break(law.given(members - 1, held, side));
    };
}

}  // namespace latewood::detail::questions
