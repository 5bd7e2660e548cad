#include "commands/settings/json.hpp"

#include "commands/timber/present.hpp"

namespace latewood::cli::sawmill {
namespace {

json accepted_json(const machine_report& whole, const accepted_pieces& kept) {
    json object;
    object["limit"] = whole.reading(kept.limit);
    object["n"] = kept.count;
    object["yield"] = kept.yield;
    object["reached"] = values_json(kept.reached);
    return object;
}

json model_setting_json(const machine_report& whole, const model_setting& found) {
    json object;
    if (found.holds && found.accepted) {
        object["setting"] = accepted_json(whole, *found.accepted);
    } else {
        put_lack(object, "setting", model_verdict(found));
    }
    object["held_out"] = found.held_out;
    object["observed"] = found.observed;
    object["predicted"] = found.predicted;
    object["p_value"] = found.held_out > 0 ? json(found.p_value) : json();
    return object;
}

json grade_setting_json(const machine_report& whole, std::size_t index) {
    const grade_setting& grade = whole.grades[index];
    json object;
    object["name"] = whole.names[index];
    object["required"] = values_json(whole.required[index]);
    object["met"] = grade.accepted.has_value();
    if (grade.accepted) {
        object.update(accepted_json(whole, *grade.accepted));
    } else {
        for (const char* key : {"limit", "reached"}) {
            put_lack(object, key, "no setting meets the requirement");
        }
        object["n"] = 0;
        object["yield"] = 0.0;
    }
    object["yield_alone"] = grade.yield_alone;
    object["takes_from_next"] = grade.takes_from_next;
    object["governing"] = grade.governing ? json(property_name(*grade.governing)) : json();
    if (grade.closest) {
        object["best"] = accepted_json(whole, *grade.closest);
        object["best"]["fraction"] = grade.closest->fraction;
    } else {
        put_lack(object, "best", grade.accepted ? "the requirement is met" : "too few pieces");
    }
    for (const machine_model& model : whole.models) {
        put(object["models"], model.key, model.found, [&](const modelled_settings& found) {
            return model_setting_json(whole, found.grades[index]);
        });
    }
    return object;
}

json indicator_json(const machine_report& whole) {
    json object;
    object["predictors"] = whole.predictors;
    object["intercept"] = whole.indicator.intercept;
    object["coefficients"] = whole.falls() ? std::vector{1.0} : whole.indicator.coefficients;
    object["accepts"] = whole.falls() ? "at_or_below" : "at_or_above";
    object["correlation"] = whole.reading(whole.indicator.correlation);
    object["p_value"] = whole.indicator.p_value;
    return object;
}

}  // namespace

std::string model_verdict(const model_setting& found) {
    if (found.holds || !found.accepted) {
        return found.holds ? "holds" : "finds no limit";
    }
    if (found.refuted) {
        return static_cast<double>(found.observed) > found.predicted ? "predicts too few"
                                                                     : "predicts too many";
    }
    return found.decisive ? "fails for a grade above" : "too few pieces to tell";
}

void add_machine(json& object, const settings_request& request, const timber_file& file,
                 const machine_report& whole) {
    object["input"] = input_json(file.data, "grade");
    object["units"] = units_json(file);
    object["n"] = whole.indicator.values.size();
    object["confidence"] = request.confidence ? json(*request.confidence) : json();
    object["classes"] = whole.classes ? classes_json(*whole.classes) : json();
    object["factors"] = json::array();
    for (const applied_factor& factor : whole.adjusted.factors) {
        object["factors"].push_back(factor_json(factor, en384::origin()));
    }
    if (whole.classes) {
        const double allowance = 1 / en384::stiffness_divisor;
        object["factors"].push_back(
            factor_json({"stiffness_allowance", grade_property::stiffness, allowance, allowance},
                        en384::origin()));
    }
    object["indicating_property"] = indicator_json(whole);
    for (std::size_t i = 0; i < whole.grades.size(); ++i) {
        object["grades"].push_back(grade_setting_json(whole, i));
    }
}

}  // namespace latewood::cli::sawmill
