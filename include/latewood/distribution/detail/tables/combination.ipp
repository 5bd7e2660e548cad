#pragma once

/// \file
/// The table of the sum or the product of two tabulated variables.

#include <latewood/distribution/detail/tables/combined_accuracy.ipp>
#include <latewood/distribution/detail/tables/maps.ipp>
#include <latewood/distribution/detail/tables/shortcut.ipp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

namespace latewood::detail {

/// X + Y ≤ total, or above it.
struct sum_event {
    double total = 0;
    bool above = false;

    [[nodiscard]] double threshold(double x) const { return total - x; }
    [[nodiscard]] double value_at(double y) const { return total - y; }
    [[nodiscard]] bool is_above(double /*x*/) const { return above; }
    [[nodiscard]] static bool is_monotone(double /*low*/, double /*high*/) { return true; }
};

/// X · Y ≤ total, or above it.
struct product_event {
    double total = 0;
    bool above = false;

    [[nodiscard]] double threshold(double x) const {
        return x == 0 ? (total < 0 ? -infinity : infinity) : total / x;
    }
    [[nodiscard]] double value_at(double y) const { return y == 0 ? infinity : total / y; }
    [[nodiscard]] bool is_above(double x) const { return above != (x < 0); }
    [[nodiscard]] static bool is_monotone(double low, double high) { return low > 0 || high < 0; }
};

/// Completes a plan that has its support, bulk and resolution. The integral runs over `x`.
template <class Event, class Combine>
shared_table combined(table_plan plan, const shared_table& x, const shared_table& y,
                      Combine combine) {
    plan_breakpoints(plan, x->plan(), y->plan(), combine);
    plan.breakpoints.insert(plan.breakpoints.end(), {{plan.support.lower, highest_order},
                                                     {plan.support.upper, highest_order}});
    std::erase_if(plan.breakpoints, [](const breakpoint& b) { return !std::isfinite(b.x); });
    plan.accuracy.epsilon = (std::max)(x->plan().accuracy.epsilon, y->plan().accuracy.epsilon);
    // The integral's error is noise to the table, so it must be well below the table's own.
    const double tolerance = plan.accuracy.relative / 4;
    plan.inherited_error = x->relative_error() + y->relative_error() + tolerance;
    const auto integral = std::make_shared<table_integral<Event>>(x, y, tolerance);
    if (plan.breakpoints.size() > most_kinks) {
        plan.shortcut = [=](const table_point& low, const table_point& high) {
            return shortcut(*integral, low, high, tolerance);
        };
    }
    plan.score = [integral, unknown = plan.accuracy,
                  centre = plan.bulk.lower / 2 + plan.bulk.upper / 2](double total) {
        return score_from_tails(total > centre, [&](bool above) {
            return (*integral)({total, above}, true,
                               (above ? unknown.upper_tail : unknown.lower_tail) / 16);
        });
    };
    return table_from(std::move(plan));
}

/// Half the width of the bulk, and its middle.
inline double spread_of(const table_plan& plan) {
    return plan.support.lower == plan.support.upper ? 0 : plan.bulk.upper / 2 - plan.bulk.lower / 2;
}

inline double centre_of(const table_plan& plan) {
    return plan.bulk.lower / 2 + plan.bulk.upper / 2;
}

LATEWOOD_LAZY inline interval bulk_around(double centre, double spread) {
    return bulk_of([=](double z) { return centre + z / 2 * spread; });
}

/// The bulk, widened to the breakpoints.
inline interval usual_range(const table_plan& plan) {
    const double centre = centre_of(plan);
    interval range{std::fmax(centre - spread_of(plan), plan.support.lower),
                   std::fmin(centre + spread_of(plan), plan.support.upper)};
    for (const breakpoint& point : plan.breakpoints) {
        range = {std::fmin(range.lower, point.x), std::fmax(range.upper, point.x)};
    }
    return range;
}

/// Puts first the variable to integrate over. That is the one with far more breakpoints, which can
/// then be taken many at once, or else the narrower, over which the other's probability changes
/// least.
template <class Width>
void put_outer_first(shared_table& x, shared_table& y, Width width) {
    const auto rougher = [](const shared_table& a, const shared_table& b) {
        return a->plan().breakpoints.size() >
               (std::max)(few_breakpoints, 2 * b->plan().breakpoints.size());
    };
    if (rougher(y, x) || (!rougher(x, y) && width(x->plan()) > width(y->plan()))) {
        std::swap(x, y);
    }
}

/// The table of two rough terms has a piece for every pair of their breakpoints, while each of them
/// combines quickly with a smooth variable. So such terms are better separated, and so is anything
/// that holds them. `take_out(v, term)` gives the table of V without a term that `can_move`.
template <class CanMove, class TakeOut>
separation separation_of(shared_table x, shared_table y, CanMove can_move, TakeOut take_out) {
    const auto count = [](const shared_table& t) { return t->plan().breakpoints.size(); };
    const bool both_rough = (std::min)(count(x), count(y)) > few_breakpoints;
    if (!both_rough && !x->plan().separate && !y->plan().separate) {
        return {};
    }
    for (int turn = 0; turn < 2; ++turn, std::swap(x, y)) {
        if (!y->plan().separate && can_move(y->plan())) {
            return [=](const shared_table& v) { return std::pair(x, take_out(v, y)); };
        }
    }
    return {};
}

LATEWOOD_LAZY shared_table table_of_sum(shared_table x, shared_table y) {
    put_outer_first(x, y, spread_of);
    const table_plan& a = x->plan();
    const table_plan& b = y->plan();
    // Terms of opposite sign leave a rounding error that is large beside their sum.
    const interval u = usual_range(a);
    const interval v = usual_range(b);
    const double cancelled =
        (std::max)({0.0, (std::min)(-u.lower, v.upper), (std::min)(u.upper, -v.lower)});
    table_plan plan;
    plan.support = {a.support.lower + b.support.lower, a.support.upper + b.support.upper};
    plan.bulk = bulk_around(centre_of(a) + centre_of(b), std::hypot(spread_of(a), spread_of(b)));
    const table_accuracy first = accuracy_as_term(*x);
    const table_accuracy second = accuracy_as_term(*y);
    plan.accuracy = {.lower_tail = first.lower_tail + second.lower_tail,
                     .upper_tail = first.upper_tail + second.upper_tail,
                     .resolution = a.accuracy.of_value(cancelled) + b.accuracy.of_value(cancelled)};
    plan.separate = separation_of(
        x, y, [](const table_plan& /*any*/) { return true; },
        [](const shared_table& other, const shared_table& term) {
            return table_of_sum(other, table_of_multiple(term, -1));
        });
    return combined<sum_event>(std::move(plan), x, y, [](double p, double q) { return p + q; });
}

/// The least and greatest product, in which zero outweighs infinity.
inline interval product_range(interval a, interval b) {
    const auto times = [](double p, double q) { return p == 0 || q == 0 ? 0 : p * q; };
    const auto [least, most] = std::minmax({times(a.lower, b.lower), times(a.lower, b.upper),
                                            times(a.upper, b.lower), times(a.upper, b.upper)});
    return {least, most};
}

LATEWOOD_LAZY shared_table table_of_product(shared_table x, shared_table y) {
    const auto changes_sign = [](const shared_table& t) {
        return t->plan().support.lower < 0 && t->plan().support.upper > 0;
    };
    put_outer_first(x, y, [](const table_plan& p) {
        return spread_of(p) / (std::abs(centre_of(p)) + least_tabulated);
    });
    const shared_table outer = changes_sign(x) ? with_breakpoint(x, 0) : x;
    const table_plan& a = outer->plan();
    const table_plan& b = y->plan();
    table_plan plan;
    plan.support = product_range(a.support, b.support);
    plan.bulk = bulk_around(centre_of(a) * centre_of(b),
                            std::hypot(centre_of(a) * spread_of(b), centre_of(b) * spread_of(a),
                                       spread_of(a) * spread_of(b) / 2));
    if (plan.support.contains(0) && spread_of(a) > 0) {  // any small factor leads there
        plan.breakpoints.push_back({0, 1});
    }
    for (const table_plan* factor : {&a, &b}) {
        if (std::ranges::any_of(factor->breakpoints,
                                [](const breakpoint& p) { return p.x == 0 && p.order == 0; })) {
            plan.breakpoints.push_back({0, 0});
        }
    }
    // A factor's tail lands in the other tail of the product as often as its partner is negative.
    const auto errors = [](const table_accuracy& own, const score_table& partner) {
        const bool exact = own.lower_tail == 0 && own.upper_tail == 0;
        const double negative = exact ? 0 : partner.tail(-least_tabulated, false, 0);
        return interval{own.lower_tail + negative * own.upper_tail,
                        own.upper_tail + negative * own.lower_tail};
    };
    const interval first = errors(accuracy_as_term(*x), *y);
    const interval second = errors(accuracy_as_term(*y), *x);
    const auto size = [](const table_plan& p) { return std::abs(centre_of(p)) + spread_of(p); };
    plan.accuracy = {
        .lower_tail = first.lower + second.lower,
        .upper_tail = first.upper + second.upper,
        .resolution = a.accuracy.resolution * size(b) + b.accuracy.resolution * size(a)};
    plan.separate = separation_of(
        x, y, [](const table_plan& factor) { return has_reciprocal(factor); },
        [](const shared_table& other, const shared_table& factor) {
            return table_of_product(other, table_of_reciprocal(factor));
        });
    return combined<product_event>(std::move(plan), outer, y,
                                   [](double p, double q) { return p * q; });
}

}  // namespace latewood::detail
