#pragma once

// The models behind the published tables of seven-member assemblies.

#include "table.hpp"

#include <latewood/distribution/lognormal.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>

namespace papers {

namespace lw = latewood;

struct cell_result {
    double member_load;
    lw::probability_estimate member;
    lw::probability_estimate assembly;
};

template <class Strength>
cell_result solve_cell(const row& cell, double percentile) {
    const double cv = cell.number("cv");
    const lw::population mill{lw::normal::from_mean_cv(1, cv), Strength::from_mean_cv(1, cv),
                              lw::gaussian_copula{cell.number("rho")}};
    const double adjustment = cell.number("strength_reduction") * cell.number("load_factor") / 2.1;
    const auto solve = [&](const auto& members, const auto& tested) {
        const double load = adjustment * lw::quantile(tested.strength(), percentile);
        return cell_result{load, lw::failure_probability(members.strength(), load),
                           lw::failure_probability(lw::assembly{members, 7}, 7 * load)};
    };
    if (cell.at("graded") == "0") {
        return solve(mill, mill);
    }
    // The allowable comes from the grade, but stiffer pieces are sold into it too.
    return solve(lw::graded(mill, lw::by_stiffness{{0.4, 1}}),
                 lw::graded(mill, lw::by_stiffness{{0.4, 0.8}}));
}

/// A cell of Verrill and Kretschmann's Tables 2 to 10, with the allowable at this percentile.
inline cell_result repetitive_member_cell(const row& cell, double percentile = 0.05) {
    return cell.at("strength_family") == "normal" ? solve_cell<lw::normal>(cell, percentile)
                                                  : solve_cell<lw::lognormal>(cell, percentile);
}

/// The "No. 2" visual grade of a row of Table 10 of Verrill and others.
inline auto visual_grade(const row& cell) {
    const double rho = cell.number("rho");
    const lw::gaussian_weibull mill{lw::normal::from_mean_cv(1, cell.number("stiffness_cv")),
                                    lw::weibull::from_mean_cv(1, cell.number("strength_cv")),
                                    lw::gaussian_copula{rho}};
    return lw::graded(mill, lw::by_appearance{{0.4, 0.8}, rho, rho});
}

}  // namespace papers
