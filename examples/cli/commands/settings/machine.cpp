// Asks the library for a machine's limits.

#include "commands/settings/machine.hpp"

#include "render/format.hpp"

#include <latewood/estimation/population_family.hpp>
#include <latewood/estimation/population_mixture_family.hpp>

#include <algorithm>

namespace latewood::cli::sawmill {
namespace {

std::size_t grade_count(const settings_request& request) {
    std::size_t count = request.class_names.size();
    for (const std::vector<double>& values : request.required) {
        count = (std::max)(count, values.size());
    }
    return count;
}

/// The table that was asked for, or else the one whose letter the first class has.
named_classes classes_for(const settings_request& request) {
    const std::string letter = match_key(request.class_names.front()).substr(0, 1);
    const bool by_letter = request.timber.classes.empty() && reading::is_among(letter, " d t ");
    named_classes classes = load_classes(by_letter ? letter : request.timber.classes);
    if (classes.tension) {
        refuse_bending_options(request.timber);
    }
    return classes;
}

strength_class class_grade(const std::string& name, const named_classes& from,
                           const timber_file& file) {
    const auto found = std::ranges::find_if(from.classes, [&](const strength_class& one) {
        return match_key(one.name) == match_key(name);
    });
    if (found == from.classes.end()) {
        std::vector<std::string> names;
        names.reserve(from.classes.size());
        for (const strength_class& one : from.classes) {
            names.push_back(one.name);
        }
        throw invalid_input("--class is " + name + ", but the classes of " + from.title + " are " +
                            listed(names));
    }
    grade_values units;
    for (const grade_property property : grade_properties) {
        if (const outcome<known_unit>& unit = file.units[property]) {
            units[property] = unit->size;
        } else if (found->required[property]) {
            throw invalid_input(found->name + " requires a " + property_name(property) + ", but " +
                                unit.reason());
        }
    }
    return {found->name, class_requirement(*found, units)};
}

void name_grades(const settings_request& request, const timber_file& file, machine_report& whole) {
    std::vector<strength_class> grades(grade_count(request));
    if (!request.class_names.empty()) {
        whole.classes = classes_for(request);
    }
    for (std::size_t i = 0; i < grades.size(); ++i) {
        if (whole.classes) {
            grades[i] = class_grade(request.class_names[i], *whole.classes, file);
        }
        for (const grade_property property : grade_properties) {
            const auto& values = request.required.at(static_cast<std::size_t>(property));
            if (!values.empty()) {
                grades[i].required[property] = values[i];
                grades[i].name += (grades[i].name.empty() ? "" : "/") + brief(values[i]);
            }
        }
    }
    std::sort(grades.begin(), grades.end(), [](const auto& a, const auto& b) {
        return ranks_below(b.required, a.required) ||
               (!ranks_below(a.required, b.required) && a.name < b.name);
    });
    for (const strength_class& grade : grades) {
        if (std::ranges::count(whole.names, grade.name) > 0) {
            throw invalid_input("the grade " + grade.name + " is asked for twice");
        }
        whole.names.push_back(grade.name);
        whole.required.push_back(grade.required);
    }
}

void fit_machine_models(machine_report& whole, const settings& how) {
    whole.models = {{"gaussian_weibull", "Gaussian-Weibull", {}},
                    {"normal_mixture", "normal mixture", {}}};
    // More pieces make each start dearer, and leave fewer chance maxima. The check judges the fit.
    const std::size_t starts =
        std::clamp<std::size_t>(12'000 / whole.indicator.values.size(), 2, 4);
    const mixture_search search{.starts = starts, .seed = how.seed};
    run_all({[&] {
                 whole.models[0].found = attempt([&] {
                     return model_settings<gaussian_weibull>(whole.calibration, whole.required);
                 });
             },
             [&] {
                 whole.models[1].found = attempt([&] {
                     return model_settings<bivariate_normal_mixture>(whole.calibration,
                                                                     whole.required, search);
                 });
             }},
            how.workers);
    const outcome<modelled_settings>& first = whole.models[0].found;
    const outcome<modelled_settings>& second = whole.models[1].found;
    if (second && (!first || second->log_score > first->log_score)) {
        std::swap(whole.models[0], whole.models[1]);
    }
}

}  // namespace

void check_grades(const settings_request& request) {
    const std::size_t count = grade_count(request);
    if (count == 0) {
        throw invalid_input("name a requirement: --fifth-percentile, --mean-stiffness, "
                            "--characteristic-density or --class");
    }
    for (const std::vector<double>& values : request.required) {
        if (!values.empty() && values.size() != count) {
            throw invalid_input("one requirement has values for " + counted(count, "grade") +
                                ", but another for " + std::to_string(values.size()));
        }
    }
    if (request.class_names.empty() && !request.timber.classes.empty()) {
        throw invalid_input("--classes needs --class, to say which of them to set");
    }
}

machine_report set_machine(const settings_request& request, const timber_file& file,
                           const settings& how) {
    std::vector<std::string> roles{"depth", "span", "load_spacing"};
    for (std::size_t i = 0; i < request.predictors.size(); ++i) {
        roles.push_back(predictor_role(i));
    }
    const specimens pieces = file.having(roles, file.data.pieces);
    std::vector<std::string> titles;
    std::vector<std::vector<double>> readings;
    for (std::size_t i = 0; i < request.predictors.size(); ++i) {
        titles.push_back(file.columns.at(predictor_role(i)).title);
        readings.push_back(file.values(predictor_role(i), pieces));
    }
    const adjusted_tests adjusted = file.adjusted(pieces);
    const indicating_property indicator = combine_predictors(readings, adjusted.tests.strength);
    machine_report whole{titles, adjusted, indicator, {indicator, adjusted.tests}};
    name_grades(request, file, whole);
    whole.grades = whole.calibration.settings(whole.required, request.confidence);
    fit_machine_models(whole, how);
    return whole;
}

}  // namespace latewood::cli::sawmill
