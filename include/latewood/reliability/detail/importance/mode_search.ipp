#pragma once

/// \file
/// Finds the ways in which a limit state fails.
///
/// Two tactics make up for each other. Subset simulation follows the margin downhill, and finds
/// failures that need many variables at once. The wide search ignores the margin, and finds those
/// that nothing leads to. Each keeps out of the region that is covered already, and is repeated
/// until it finds nothing new. docs/validation/search.md says what each part is worth, and how
/// little the constants of this folder matter when they are halved or doubled.

#include <latewood/reliability/detail/importance/known_modes.ipp>
#include <latewood/reliability/detail/importance/wide_search.ipp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The numbers of points that the search uses.
struct search_effort {
    std::size_t population;  ///< In each level of subset simulation.
    std::size_t wide;        ///< In each pass of the wide search.
    std::size_t round;       ///< In each round of adaptation.
    std::size_t patience;    ///< The failures in a row that may lead to no new mode.
    std::size_t chains;      ///< The Markov chains that follow the failures left then.
};

LATEWOOD_LAZY class mode_search {
public:
    /// `graded` says whether the margin tells more than its sign.
    mode_search(counted_calls& calls, mixture_proposal<>& proposal, const search_effort& effort,
                const member_layout& layout, bool graded)
        : known(calls, proposal, layout, graded), calls_(calls), effort_(effort),
          axes_(layout.members > 0 ? (std::min)(calls.dimension(), most_member_axes)
                                   : calls.dimension()),
          graded_(graded) {}

    /// Starts from plain draws. Returns whether a failure was found.
    bool start_from(evaluated_points plain) {
        const found_failures found =
            subset_simulation({calls_, known.region()}, std::move(plain), least_sought_probability);
        if (!found.points.empty()) {
            known.set_probability(found.probability);
            cover_typical(found);
            return true;
        }
        const wide_search<> wide(effort_.wide, axes_, graded_);
        for (const double index : {2.5, 4.0, 6.0, 8.0, 12.0}) {
            known.set_probability(gauss::cdf(-index));
            const point_list failures = look(wide).points;
            if (!failures.empty()) {
                known.forget_probability();
                if (!known.add_design_points(failures, effort_.patience)) {
                    known.add_fitted(typical_of(failures), 1);
                }
                known.adapt(effort_.round);
                return true;
            }
        }
        return false;
    }

    /// The least search that will do. Returns whether it came to find nothing new. The parts of a
    /// system are followed one by one, since their margins may be in different units.
    bool complete(std::size_t parts) {
        bool finished = exhaust(wide_search<>(effort_.wide, axes_, graded_));
        for (std::size_t j = 0; j < parts && finished; ++j) {
            finished = exhaust(
                subset_search<>((std::max)(effort_.population / parts, least_population), j));
        }
        return finished;
    }

    /// About the calls that `confirm` takes if it finds nothing.
    [[nodiscard]] std::size_t calls_to_confirm() const {
        return 2 * last_pass_factor * effort_.wide;
    }

    /// A closer look, for small regions. Returns whether it came to find nothing new.
    bool confirm(std::size_t parts) {
        return (parts > 0 || !graded_ || exhaust(subset_search<>(effort_.population, {}))) &&
               exhaust(wide_search<>(last_pass_factor * effort_.wide, axes_, graded_,
                                     last_pass_period));
    }

    known_modes<> known;
    /// Draws from the failures, against which the final proposal can be checked.
    std::vector<found_failures> reference_samples;

private:
    /// A level then keeps eight points to start its chains from.
    static constexpr std::size_t least_population = 64;
    /// Without this pass, a ball of radius 0.1 in three variables is found in none of 10 seeds in
    /// place of 13 of 20. It takes over a third of the pilot.
    static constexpr std::size_t last_pass_factor = 6;
    /// It is there for islands, which points that spread all variables hit best.
    static constexpr std::size_t last_pass_period = 4;
    /// The number of modes can grow fourfold in a pass, so these are ample for the most modes.
    static constexpr int most_discoveries = 16;
    /// Each costs every sample a density.
    static constexpr std::size_t most_modes = 1000;
    /// Members are drawn alike, so the axes of the first hundred or so stand for all.
    static constexpr std::size_t most_member_axes = 256;

    found_failures look(const search_tactic& tactic) {
        return tactic.look(calls_, known.region(), known.probability());
    }

    /// Repeats a tactic until it finds no new mode, and returns whether it came to that.
    bool exhaust(const search_tactic& tactic) {
        for (; discoveries_ < most_discoveries && known.size() < most_modes; ++discoveries_) {
            const found_failures found = look(tactic);
            const bool is_new =
                found.probability > 0
                    ? !known.poorly_covered(found.points).empty() && cover_typical(found)
                    : cover_scattered(found.points);
            if (!is_new) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] point_list typical_of(const point_list& failures) {
        return markov_chains(calls_, known.region()).relax(failures, effort_.chains);
    }

    /// Both of these return whether the failures needed a new mode.
    bool cover_typical(const found_failures& found) {
        reference_samples.push_back(found);
        known.add_design_points(found.points, effort_.patience);
        const point_list left = known.region().outside(found.points);
        if (4 * left.size() > found.points.size()) {
            known.add_fitted(left, subset_one_in / 2);
        }
        return known.adapt(effort_.round);
    }

    bool cover_scattered(const point_list& failures) {
        if (known.add_design_points(failures, effort_.patience) && known.adapt(effort_.round)) {
            return true;
        }
        // A design point can understate its mode: a sum of many squares fails often, and has no
        // point that is near. So the failures that are left are taken to typical ones.
        point_list left = known.region().outside(failures);
        if (!left.empty()) {
            left = typical_of(left);
            constexpr double presumed_share = 0.1;  // half or twice this changes no result
            reference_samples.push_back({left, presumed_share * known.probability()});
            left = known.poorly_covered(left);
        }
        if (left.empty()) {
            return false;
        }
        known.add_design_points(left, effort_.patience);
        known.add_fitted(left, 1);
        return known.adapt(effort_.round);
    }

    counted_calls& calls_;
    search_effort effort_;
    std::size_t axes_;
    bool graded_;
    int discoveries_ = 0;  // the passes that found a new mode
};

}  // namespace latewood::detail
