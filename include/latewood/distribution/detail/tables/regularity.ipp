#pragma once

#include <latewood/distribution/detail/tables/discovery.ipp>
#include <latewood/distribution/detail/tables/regularity.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE void allow_for_rounding(regularity& known, double epsilon, double least,
                                      bool resolves_upper_tail) {
    // A tail probability loses a digit or two to the conditioning of its formula.
    known.relative_error = (std::max)(known.relative_error, 16 * epsilon);
    if (!resolves_upper_tail) {  // it is 1 less a rounded probability
        known.upper_tail_error = (std::max)(known.upper_tail_error, 2 * epsilon);
    }
    if (least > least_tabulated) {
        known.lower_tail_error = (std::max)(known.lower_tail_error, least);
        known.upper_tail_error = (std::max)(known.upper_tail_error, least);
    }
}

LATEWOOD_CORE void discover(regularity& known, const formula& model, real_function value_at) {
    table_plan plan = plan_for(model, {});
    plan.accuracy = {.epsilon = model.epsilon};
    known = discovery(std::move(plan), value_at, std::move(known)).run();
}

LATEWOOD_CORE void tidy(regularity& known, interval range) {
    for (const double error :
         {known.relative_error, known.lower_tail_error, known.upper_tail_error, known.resolution}) {
        require(error >= 0 && error < infinity, "an error that a distribution declares", error,
                "be finite and not negative");
    }
    known.kinks.insert(known.kinks.end(), {range.lower, range.upper});
    for (std::vector<double>* list : {&known.atoms, &known.kinks}) {
        require_each(
            "the declared atoms or kinks", *list, [](double x) { return !std::isnan(x); },
            "be a number");
        std::erase_if(*list, [&](double x) { return std::isinf(x) || !range.contains(x); });
        std::sort(list->begin(), list->end());
        list->erase(std::unique(list->begin(), list->end()), list->end());
    }
    std::erase_if(known.kinks, [&](double x) {
        return std::binary_search(known.atoms.begin(), known.atoms.end(), x);
    });
}

}  // namespace latewood::detail
