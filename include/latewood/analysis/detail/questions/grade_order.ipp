#pragma once

/// \file
/// The order of the grades, and whether stiffness alone sorts them.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/report_question.hpp>

#include <numeric>

namespace latewood::detail::questions {

inline constexpr interval any_stiffness{-infinity, infinity};

struct grade_tally {
    double pieces = 0;
    double strength = 0;
    interval stiffness{infinity, -infinity};
};

/// The limits of each grade, halfway between neighbours, if no two overlap in stiffness.
inline std::vector<interval> stiffness_cuts(const std::vector<grade_tally>& tallies,
                                            const std::vector<std::size_t>& best_first,
                                            interval whole) {
    std::vector<interval> limits(tallies.size(), whole);
    for (std::size_t i = 1; i < best_first.size(); ++i) {
        const interval better = tallies[best_first[i - 1]].stiffness;
        const interval worse = tallies[best_first[i]].stiffness;
        const double cut = std::midpoint(worse.upper, better.lower);
        if (!(worse.upper <= better.lower && std::isfinite(cut))) {
            return {};
        }
        limits[best_first[i - 1]].lower = limits[best_first[i]].upper = cut;
    }
    return limits;
}

inline reported::grading order_grades(const piece_list& pieces, std::size_t grades,
                                      const report_question& question) {
    std::vector<grade_tally> tallies(grades);
    for (const tested_piece& one : pieces) {
        if (one.grade < grades) {
            grade_tally& sum = tallies[one.grade];
            sum.pieces += 1;
            sum.strength += (one.strength - sum.strength) / sum.pieces;
            sum.stiffness = {std::fmin(sum.stiffness.lower, one.stiffness),
                             std::fmax(sum.stiffness.upper, one.stiffness)};
        }
    }
    std::vector<std::size_t> order(grades);
    std::iota(order.begin(), order.end(), std::size_t{0});
    if (question.best_first.empty()) {
        std::ranges::sort(order, {},
                          [&](std::size_t i) { return std::pair{-tallies[i].strength, i}; });
    } else if (std::ranges::is_permutation(order, question.best_first)) {
        order = question.best_first;
    } else {
        throw invalid_input("the order of the grades must name each of them once");
    }
    return {
        order, stiffness_cuts(tallies, order, question.machine_grade.value_or(any_stiffness)), {}};
}

}  // namespace latewood::detail::questions
