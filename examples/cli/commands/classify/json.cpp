#include "commands/classify/json.hpp"

#include "commands/timber/present.hpp"

namespace latewood::cli::sawmill {
namespace {

json sample_json(const classified_grade& grade) {
    const auto value = [](const characteristic_estimate& found) { return found.value; };
    json object;
    for (std::size_t i = 0; i < method_names.size(); ++i) {
        put(object["strength"], method_names.at(i).key, grade.strengths.at(i), value);
    }
    put(object, "stiffness", grade.stiffness, value);
    put(object, "density", grade.density, value);
    return object;
}

json characteristic_json(const timber_file& file, grade_property property,
                         const grade_estimate& found) {
    json object;
    object["value"] = found.value;
    object["weighted_mean"] = found.weighted_mean;
    object["cap"] = found.cap;
    const auto labelled = file.columns.find("sub_sample");
    for (const sub_sample_estimate& part : found.sub_samples) {
        json& one = object["sub_samples"].emplace_back();
        one["name"] = labelled == file.columns.end() ? "all" : labelled->second.labels[part.label];
        one["n"] = part.size;
        one["value"] = part.value;
        one["k"] = property == grade_property::stiffness ? json() : json(part.factor);
        one["spread_raised"] = part.spread_raised;
    }
    return object;
}

json grade_factors_json(const classified_grade& grade) {
    json all = json::array();
    for (const applied_factor& factor : grade.factors) {
        all.push_back(factor_json(factor, en384::origin()));
    }
    for (const grade_property property : grade_properties) {
        const auto add = [&](const char* name, double factor) {
            all.push_back(factor_json({name, property, factor, factor}, en384::origin()));
        };
        if (const outcome<grade_estimate>& found = grade.values[property]) {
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

json margin_json(const class_margin& found) {
    json object;
    object["name"] = found.against.name;
    object["tightest"] = property_name(found.tightest);
    object["margin"] = found.margin;
    object["margins"] = values_json(found.margins);
    return object;
}

json classified_json(const timber_file& file, const classified_grade& grade) {
    json object;
    object["name"] = grade.name;
    object["n"] = grade.n;
    object["sample"] = sample_json(grade);
    object["factors"] = grade_factors_json(grade);
    for (const grade_property property : grade_properties) {
        put(object["characteristic"], property_name(property), grade.values[property],
            [&](const grade_estimate& found) {
                return characteristic_json(file, property, found);
            });
    }
    const auto side = [](const outcome<class_assignment>& found, bool met) {
        return attempt([&] {
            const std::optional<class_margin>& one = met ? found->met : found->next;
            insist(one.has_value(), met ? "it meets no class" : "it meets the highest class");
            return one.value_or(class_margin{});
        });
    };
    put(object, "class", side(grade.assignment, true), margin_json);
    put(object, "governing", grade.assignment,
        [](const class_assignment& found) { return property_name(found.governing()); });
    put(object, "next_class", side(grade.assignment, false), margin_json);
    put(object, "class_at_most", side(grade.ceiling, true),
        [](const class_margin& found) { return found.against.name; });
    json& american = object["american"];
    put(american, "fifth_percentile", grade.american.fifth_percentile);
    put(american, "tolerance_limit", grade.american.tolerance_limit);
    put(american, "allowable", grade.american.allowable);
    put(american, "mean_stiffness", grade.american.mean_stiffness);
    return object;
}

}  // namespace

void add_classification(json& object, const classify_request& request, const timber_file& file,
                        const classification& whole) {
    object["input"] = input_json(file.data, "grade");
    object["units"] = units_json(file);
    object["method"] = whole.method.key;
    object["classes"] = classes_json(whole.classes);
    object["divisor"] = request.divisor;
    for (const classified_grade& grade : whole.grades) {
        object["grades"].push_back(classified_json(file, grade));
    }
}

}  // namespace latewood::cli::sawmill
