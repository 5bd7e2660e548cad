#pragma once

#include <latewood/design/detail/grade_values.ipp>
#include <latewood/design/strength_class.hpp>

#include <array>
#include <cmath>

namespace latewood::detail {

LATEWOOD_LAZY class_margin margin_against(const grade_values& values, const strength_class& one) {
    check_requirement(one.required);
    class_margin found{one, {}, grade_property::strength, infinity};
    for (const grade_property property : grade_properties) {
        const std::optional<double>& required = one.required[property];
        const std::optional<double>& value = values[property];
        if (!required) {
            continue;
        }
        if (!value) {
            throw no_estimate(no_estimate::cause::too_few_data,
                              "a class also requires a " + property_name(property));
        }
        double margin = require_finite("the " + property_name(property), *value) / *required - 1;
        margin = std::abs(margin) <= requirement_rounding ? 0 : margin;
        found.margins[property] = margin;
        if (margin < found.margin) {
            found.tightest = property;
            found.margin = margin;
        }
    }
    return found;
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(class_table, en338_classes, (class_series series), (series)) {
    const auto table = [](char letter, int sources,
                          const std::vector<std::array<double, 3>>& rows) {
        class_table made{{}, {"EN 338:2016", sources}};
        for (const auto& [strength, stiffness, density] : rows) {
            made.classes.push_back(
                {letter + detail::to_text(strength), {strength, stiffness, density}});
        }
        return made;
    };
    if (series == class_series::c) {
        // Blueprints (en_338_2016, table_1.py) and desssign (wood/strength_classes.py) agree.
        return table('C', 2,
                     {{14, 7000, 290},
                      {16, 8000, 310},
                      {18, 9000, 320},
                      {20, 9500, 330},
                      {22, 10000, 340},
                      {24, 11000, 350},
                      {27, 11500, 360},
                      {30, 12000, 380},
                      {35, 13000, 390},
                      {40, 14000, 400},
                      {45, 15000, 410},
                      {50, 16000, 430}});
    }
    if (series == class_series::d) {
        // Blueprints (en_338_2016, table_3.py) and desssign (wood/strength_classes.py) agree.
        return table('D', 2,
                     {{18, 9500, 475},
                      {24, 10000, 485},
                      {27, 10500, 510},
                      {30, 11000, 530},
                      {35, 12000, 540},
                      {40, 13000, 550},
                      {45, 13500, 580},
                      {50, 14000, 620},
                      {55, 15500, 660},
                      {60, 17000, 700},
                      {65, 18500, 750},
                      {70, 20000, 800},
                      {75, 22000, 850},
                      {80, 24000, 900}});
    }
    // Blueprints (en_338_2016, table_2.py) alone.
    return table('T', 1,
                 {{8, 7000, 290},
                  {9, 7500, 300},
                  {10, 8000, 310},
                  {11, 9000, 320},
                  {12, 9500, 330},
                  {13, 10000, 340},
                  {14, 11000, 350},
                  {14.5, 11000, 350},
                  {15, 11500, 360},
                  {16, 11500, 370},
                  {18, 12000, 380},
                  {21, 13000, 390},
                  {22, 13000, 390},
                  {24, 13500, 400},
                  {26, 14000, 410},
                  {27, 15000, 410},
                  {28, 15000, 420},
                  {30, 15500, 430}});
}

LATEWOOD_DEFINE(class_assignment, assign_class,
                (const grade_values& values, std::span<const strength_class> classes),
                (values, classes)) {
    if (classes.empty()) {
        throw invalid_input("the table of classes is empty, but must hold at least one");
    }
    class_assignment found;
    for (const strength_class& one : classes) {
        const class_margin tried = detail::margin_against(values, one);
        if (tried.margin >= 0 &&
            (!found.met || ranks_below(found.met->against.required, one.required))) {
            found.met = tried;
        }
    }
    for (const strength_class& one : classes) {
        if ((!found.met || ranks_below(found.met->against.required, one.required)) &&
            (!found.next || ranks_below(one.required, found.next->against.required))) {
            found.next = detail::margin_against(values, one);
        }
    }
    return found;
}

}  // namespace latewood
