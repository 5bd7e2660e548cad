#pragma once

/// \file
/// Where a sum or a product of two tabulated variables is not smooth, and how well it is tabulated.

#include <latewood/core/errors.hpp>
#include <latewood/detail/table/score_table.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

/// The relative error that the table of a sum or product aims at.
inline constexpr double combination_tolerance = 1e-10;
/// Every piece between two breakpoints costs dozens of integrals. With more than a few, a looser
/// aim keeps the work to a fraction of a second.
inline constexpr double tolerance_with_many_breakpoints = 1e-8;
/// Beyond this many, each kink is slight. They are left out, and the aim is looser again.
inline constexpr std::size_t most_kinks = 400;
inline constexpr double tolerance_without_kinks = 2e-7;
/// More would take seconds to sort.
inline constexpr std::size_t most_atom_pairs = 4'000'000;

/// A plan's breakpoints, by their order.
LATEWOOD_LAZY inline std::vector<std::vector<double>> by_order(const table_plan& plan) {
    std::vector<std::vector<double>> lists(highest_order + 1);
    for (const breakpoint& point : plan.breakpoints) {
        lists[static_cast<std::size_t>(point.order)].push_back(point.x);
    }
    return lists;
}

/// The distinct values at which breakpoints of the two meet whose orders add up to `order`. It
/// stops once it has more than `most`.
template <class Combine>
std::vector<double> meetings(const std::vector<std::vector<double>>& x,
                             const std::vector<std::vector<double>>& y, std::size_t order,
                             std::size_t most, Combine combine) {
    std::vector<double> values;
    const auto tidy = [&] {
        std::sort(values.begin(), values.end());
        values.erase(std::unique(values.begin(), values.end()), values.end());
    };
    for (std::size_t i = 0; i <= order; ++i) {
        for (const double a : x[i]) {
            for (const double b : y[order - i]) {
                values.push_back(combine(a, b));
            }
            if (values.size() > 2 * most) {
                tidy();
                if (values.size() > most) {
                    return values;
                }
            }
        }
    }
    tidy();
    return values;
}

/// Lists the breakpoints of a sum or product, and sets the aim to suit.
template <class Combine>
void plan_breakpoints(table_plan& plan, const table_plan& x, const table_plan& y, Combine combine) {
    const std::vector<std::vector<double>> of_x = by_order(x);
    const std::vector<std::vector<double>> of_y = by_order(y);
    if (of_x.front().size() * of_y.front().size() > most_atom_pairs) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "a sum or product of discrete distributions takes too many values to "
                          "add up: make one continuous, or use a sampler");
    }
    double tolerance = combination_tolerance;
    std::size_t kinks = 0;
    for (int order = 0; order <= highest_order; ++order) {
        const std::vector<double> values =
            meetings(of_x, of_y, static_cast<std::size_t>(order),
                     order > 1 ? most_kinks : most_atom_pairs, combine);
        kinks += order == 0 ? 0 : values.size();
        if (kinks > most_kinks && order > 1) {
            tolerance = tolerance_without_kinks;
            plan.omits_kinks = true;
            break;
        }
        for (const double value : values) {
            plan.breakpoints.push_back({value, order});
        }
    }
    if (plan.breakpoints.size() > few_breakpoints) {
        tolerance = (std::max)(tolerance, tolerance_with_many_breakpoints);
    }
    plan.accuracy.relative = (std::max)({tolerance, x.accuracy.relative, y.accuracy.relative});
}

/// A count lists its atoms only until they fade from sight. Seeking all pairs of those beyond would
/// take far longer than the rest, so a combination takes that tail as unknown.
LATEWOOD_LAZY table_accuracy accuracy_as_term(const score_table& term) {
    constexpr double faded = 1e-40;
    constexpr double margin = 4;  // for what the combination's own table makes of it
    const table_plan& plan = term.plan();
    table_accuracy accuracy = plan.accuracy;
    if (plan.separate) {  // a combination already, and a costly one to look into
        return accuracy;
    }
    const std::vector<double> atoms = by_order(plan).front();
    const auto beyond = [&](double outside, double inside, bool upper) {
        return term.tail(inside, upper, faded / 2) < faded ? margin * term.tail(outside, upper, 0)
                                                           : 0;
    };
    if (!atoms.empty() && accuracy.lower_tail == 0) {
        const double x = atoms.front();
        accuracy.lower_tail = beyond(std::nextafter(x, -infinity), x, false);
    }
    if (!atoms.empty() && accuracy.upper_tail == 0) {
        const double x = atoms.back();
        accuracy.upper_tail = beyond(x, std::nextafter(x, -infinity), true);
    }
    return accuracy;
}

}  // namespace latewood::detail
