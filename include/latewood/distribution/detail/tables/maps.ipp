#pragma once

/// \file
/// The tables of a multiple and of the reciprocal of a tabulated variable.

#include <latewood/detail/table/score_table.ipp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace latewood::detail {

/// The plan for `map`(X). The map is monotone, and `falls` or rises. The resolution is X's still.
template <class Map, class Inverse>
table_plan mapped_plan(const shared_table& table, Map map, Inverse inverse, bool falls) {
    const table_plan& from = table->plan();
    const double side = falls ? -1 : 1;
    const auto image = [&](interval of) {
        return falls ? interval{map(of.upper), map(of.lower)}
                     : interval{map(of.lower), map(of.upper)};
    };
    table_plan plan{.score = [=](double x) { return side * table->score(inverse(x)); },
                    .breakpoints = {},
                    .support = image(from.support),
                    .bulk = image(from.bulk),
                    .accuracy = from.accuracy,
                    .inherited_error = table->relative_error()};
    for (const breakpoint& point : from.breakpoints) {
        plan.breakpoints.push_back({map(point.x), point.order});
    }
    plan.breakpoints.insert(plan.breakpoints.end(), {{plan.support.lower, highest_order},
                                                     {plan.support.upper, highest_order}});
    std::erase_if(plan.breakpoints, [](const breakpoint& b) { return !std::isfinite(b.x); });
    if (falls) {
        std::swap(plan.accuracy.lower_tail, plan.accuracy.upper_tail);
    }
    return plan;
}

/// The factor is of either sign. A positive multiple can be separated if X can.
LATEWOOD_LAZY shared_table table_of_multiple(const shared_table& table, double factor) {
    if (factor == 1) {
        return table;
    }
    table_plan plan = mapped_plan(
        table, [=](double x) { return x * factor; }, [=](double y) { return y / factor; },
        factor < 0);
    plan.accuracy.resolution *= std::abs(factor);
    if (table->plan().separate && factor > 0) {
        plan.separate = [=](const shared_table& other) {
            return table->plan().separate(table_of_multiple(other, 1 / factor));
        };
    }
    return table_from(std::move(plan));
}

/// Whether the variable is positive, and keeps its digits however near to zero it comes.
LATEWOOD_LAZY inline bool has_reciprocal(const table_plan& plan) {
    constexpr double largest_rounding = 1e-12;
    return plan.accuracy.resolution <= largest_rounding * plan.support.lower &&
           std::none_of(plan.breakpoints.begin(), plan.breakpoints.end(),
                        [](const breakpoint& b) { return b.x == 0 && b.order == 0; });
}

LATEWOOD_LAZY inline shared_table table_of_reciprocal(const shared_table& table) {
    const auto reciprocal = [](double x) { return 1 / std::abs(x); };
    table_plan plan = mapped_plan(table, reciprocal, reciprocal, true);
    plan.bulk = bulk_of([&](double z) { return reciprocal(table->value(-z)); });  // X's may pass 0
    if (const double resolution = std::exchange(plan.accuracy.resolution, 0); resolution > 0) {
        plan.accuracy.epsilon += resolution / table->plan().support.lower;
    }
    return table_from(std::move(plan));
}

/// The same distribution, with a breakpoint at x.
LATEWOOD_LAZY inline shared_table with_breakpoint(const shared_table& table, double x) {
    table_plan plan = table->plan();
    plan.score = [table](double at) { return table->score(at); };
    plan.shortcut = {};
    plan.breakpoints.push_back({x, 1});
    plan.inherited_error = table->relative_error();
    return table_from(std::move(plan));
}

}  // namespace latewood::detail
