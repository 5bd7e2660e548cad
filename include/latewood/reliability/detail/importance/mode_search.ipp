#pragma once

/// \file
/// Finds the ways in which a limit state fails.
///
/// Two searches make up for each other. Subset simulation follows the margin downhill, and finds
/// failures that need many variables at once. The wide search ignores the margin, and finds those
/// that nothing leads to. Each keeps out of the region that is covered already, and they go on
/// until they find nothing new.

#include <latewood/reliability/detail/importance/known_modes.ipp>
#include <latewood/reliability/detail/importance/wide_search.ipp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The numbers of points that the searches use.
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
    mode_search(counted_calls& calls, mixture_proposal& proposal, const search_effort& effort,
                const member_layout& layout, bool graded)
        : known(calls, proposal, layout, graded), calls_(calls), effort_(effort),
          axes_(layout.members > 0 ? (std::min)(calls.dimension(), most_member_axes)
                                   : calls.dimension()),
          graded_(graded) {}

    /// Starts from plain draws. Returns whether a failure was found.
    bool start_from(evaluated_points plain) {
        const typical_failures found =
            subset_simulation({calls_, known.region()}, std::move(plain), least_sought_probability);
        if (!found.points.empty()) {
            known.set_probability(found.probability);
            cover(found);
            return true;
        }
        for (const double index : {2.5, 4.0, 6.0, 8.0, 12.0}) {
            known.set_probability(gauss::cdf(-index));
            const point_list failures = search_widely();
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

    /// Searches until nothing new is found, and returns whether it came to that. The parts of a
    /// system are followed one by one, since their margins may be in different units.
    bool complete(std::size_t parts) {
        if (!search_until_nothing_is_new()) {
            return false;
        }
        bool found = false;
        for (std::size_t j = 0; j < parts; ++j) {
            found =
                follow_margin(j, (std::max)(effort_.population / parts, least_population)) || found;
        }
        if (parts == 0 && graded_ && calls_.dimension() > most_mapped_variables) {
            for (int pass = 0; follow_margin({}, effort_.population); ++pass) {
                found = true;
                if (pass == most_passes) {
                    return false;
                }
            }
        }
        return !found || search_until_nothing_is_new();
    }

    known_modes<> known;
    /// What subset simulation found, against which the final proposal can be checked.
    std::vector<typical_failures> witnesses;

private:
    static constexpr std::size_t least_population = 64;
    /// The number of modes can grow fourfold in a pass, so these are ample for the most modes.
    static constexpr int most_passes = 12;
    /// Each costs every sample a density.
    static constexpr std::size_t most_modes = 1000;
    /// In so few variables the wide search comes near all that the margin could lead into.
    static constexpr std::size_t most_mapped_variables = 3;
    /// Members are drawn alike, so the axes of the first hundred or so stand for all.
    static constexpr std::size_t most_member_axes = 256;

    point_list search_widely() {
        constexpr std::size_t points_per_mode = 96;  // where there are many, more may be hidden
        wide_search<> search(calls_, known.region(), known.index());
        point_list failures = search.along_axes(axes_);
        for (auto& z : known.take_strays()) {
            failures.push_back(std::move(z));
        }
        for (auto& z : search.at_random((std::max)(effort_.wide, points_per_mode * known.size()))) {
            failures.push_back(std::move(z));
        }
        if (graded_ && calls_.dimension() <= most_mapped_variables) {
            const point_list islands = search.below_dips();
            failures.insert(failures.begin(), islands.begin(), islands.end());
        }
        return failures;
    }

    [[nodiscard]] point_list typical_of(const point_list& failures) {
        return markov_chains(calls_, known.region()).relax(failures, effort_.chains);
    }

    bool search_until_nothing_is_new() {
        for (int pass = 0; pass < most_passes && known.size() < most_modes; ++pass) {
            const point_list failures = search_widely();
            if (known.add_design_points(failures, effort_.patience) && known.adapt(effort_.round)) {
                continue;
            }
            // A design point can understate its mode: a sum of many squares fails often, and has
            // no point that is near. So the failures that are left are taken to typical ones.
            point_list left = known.outside_region(failures);
            if (!left.empty()) {
                left = known.poorly_covered(typical_of(left));
            }
            if (left.empty()) {
                return true;
            }
            known.add_design_points(left, effort_.patience);
            known.add_fitted(left, 1);
            if (!known.adapt(effort_.round)) {
                return true;
            }
        }
        return false;
    }

    /// Subset simulation outside the known region. Returns whether it found a new mode.
    bool follow_margin(std::optional<std::size_t> part, std::size_t size) {
        constexpr double least_share = 0.01;  // each power of ten costs a level
        const point_list points = known.outside_region(calls_.fresh_points(size));
        const typical_failures found =
            subset_simulation({calls_, known.region(), part},
                              {points, calls_.margins(as_rows(points, calls_.dimension()), part)},
                              least_share * known.probability());
        return !known.poorly_covered(found.points).empty() && cover(found);
    }

    bool cover(const typical_failures& found) {
        witnesses.push_back(found);
        known.add_design_points(found.points, effort_.patience);
        const point_list left = known.outside_region(found.points);
        if (4 * left.size() > found.points.size()) {
            known.add_fitted(left, subset_one_in / 2);
        }
        return known.adapt(effort_.round);
    }

    counted_calls& calls_;
    search_effort effort_;
    std::size_t axes_;
    bool graded_;
};

}  // namespace latewood::detail
