#pragma once

#include <latewood/analysis/classify_question.hpp>
#include <latewood/analysis/detail/questions/lots.ipp>
#include <latewood/analysis/detail/questions/timber.ipp>

namespace latewood::detail::questions {

inline const char* key_of(percentile_method method) {
    return method == percentile_method::lognormal_fit       ? "lognormal"
           : method == percentile_method::normal_fit        ? "normal"
           : method == percentile_method::sample_percentile ? "nonparametric"
                                                            : "order_statistic";
}

inline field_tree characteristic_fields(const std::vector<std::string>& names,
                                        grade_property property, const grade_estimate& found) {
    field_tree to;
    to.set("value", found.value);
    to.set("weighted_mean", found.weighted_mean);
    to.set("cap", found.cap);
    for (const sub_sample_estimate& part : found.sub_samples) {
        field_tree& one = to["sub_samples"].append();
        one.set("name", names.empty() ? "all" : names[part.label]);
        one.set("n", part.size);
        one.set("value", part.value);
        one.set("k",
                property == grade_property::stiffness ? field_tree() : field_tree(part.factor));
        one.set("spread_raised", part.spread_raised);
    }
    return to;
}

/// Those that adjust each piece, and then those that combine the sub-samples.
inline std::vector<applied_factor> all_factors(const reported::classified_grade& grade) {
    std::vector<applied_factor> all = grade.factors;
    for (const grade_property property : grade_properties) {
        const auto add = [&](const char* name, double factor) {
            all.push_back({name, property, factor, factor});
        };
        if (const auto& found = grade.values.at(static_cast<std::size_t>(property))) {
            if (found->cap < found->weighted_mean) {
                add("weakest_sub_sample", found->cap / found->weighted_mean);
            }
            add("few_sub_samples", found->penalty);
            if (found->divisor != 1) {
                add("stiffness_allowance", 1 / found->divisor);
            }
        }
    }
    return all;
}

inline field_tree margin_fields(const class_margin& found) {
    field_tree to;
    to.set("name", found.against.name);
    to.set("tightest", property_name(found.tightest));
    to.set("margin", found.margin);
    to.set("margins", value_fields(found.margins));
    return to;
}

inline field_tree classified_fields(const reported::classified_grade& grade,
                                    const std::vector<std::string>& sub_samples) {
    constexpr auto value = &characteristic_estimate::value;
    field_tree to;
    to.set("name", grade.name);
    if (grade.lots) {
        to.set("lots", lot_fields(*grade.lots));
    }
    to.set("n", grade.pieces);
    for (std::size_t i = 0; i < grade.strengths.size(); ++i) {
        to["sample"]["strength"].put(key_of(classify_answer::methods.at(i)), grade.strengths.at(i),
                                     value);
    }
    to["sample"].put("stiffness", grade.stiffness, value);
    to["sample"].put("density", grade.density, value);
    to.set("factors", {all_factors(grade), factor_fields});
    for (const grade_property property : grade_properties) {
        to["characteristic"].put(property_name(property),
                                 grade.values.at(static_cast<std::size_t>(property)),
                                 [&](const grade_estimate& found) {
                                     return characteristic_fields(sub_samples, property, found);
                                 });
    }
    const auto side = [](const outcome<class_assignment>& found, bool met) {
        return attempt([&] {
            const std::optional<class_margin>& one = met ? found->met : found->next;
            need(one.has_value(), met ? "it meets no class" : "it meets the highest class");
            return one.value_or(class_margin{});
        });
    };
    to.put("class", side(grade.assignment, true), margin_fields);
    to.put("governing", grade.assignment,
           [](const class_assignment& found) { return property_name(found.governing()); });
    to.put("next_class", side(grade.assignment, false), margin_fields);
    to.put("class_at_most", side(grade.ceiling, true),
           [](const class_margin& found) { return found.against.name; });
    field_tree& american = to["american"];
    american.put("fifth_percentile", grade.american.fifth_percentile);
    american.put("tolerance_limit", grade.american.tolerance_limit);
    american.put("allowable", grade.american.allowable);
    american.put("mean_stiffness", grade.american.mean_stiffness);
    return to;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const classify_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("method", key_of(answer.method));
    to.set("divisor", answer.divisor);
    to.set("grades", {answer.grades, [&](const reported::classified_grade& grade) {
                          return classified_fields(grade, answer.sub_samples);
                      }});
    return to;
}

}  // namespace latewood
