// The command `settings`.

#include "commands/common/adjustments.hpp"
#include "commands/common/lots.hpp"
#include "commands/predict/model_file.hpp"
#include "commands/settings/plots.hpp"
#include "read/text.hpp"
#include "read/units.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

/// The table that was asked for, or else the one whose letter the first class has.
named_classes classes_for(const settings_request& request) {
    const std::string letter = match_key(request.class_names.front()).substr(0, 1);
    const bool by_letter = request.timber.classes.empty() && reading::is_among(letter, " d t ");
    named_classes classes = load_classes(by_letter ? letter : request.timber.classes);
    check_adjustments(request.timber, classes);
    return classes;
}

std::vector<strength_class> class_grades(const std::vector<std::string>& wanted,
                                         const named_classes& from, const timber_file& file) {
    std::vector<std::string> names(from.classes.size());
    std::ranges::transform(from.classes, names.begin(), &strength_class::name);
    std::vector<strength_class> grades;
    for (const std::string& name : wanted) {
        const auto found = std::ranges::find(names, match_key(name), match_key);
        if (found == names.end()) {
            throw invalid_input(option("class") + " is " + name + ", but the classes of " +
                                from.title + " are " + listed(names));
        }
        const strength_class& grade =
            grades.emplace_back(*(from.classes.begin() + (found - names.begin())));
        for (const grade_property property : grade_properties) {
            const std::string what = property_name(property);
            if (grade.required[property] &&
                (file.title(property).empty() || !file.all.units[property])) {
                throw invalid_input(grade.name + " requires a " + what + ": give " +
                                    option(file.title(property).empty() ? what : what + " unit"));
            }
        }
    }
    return grades;
}

/// The grades that are given by their values, each named after them.
std::vector<strength_class> stated_grades(const settings_request& request) {
    std::vector<strength_class> grades(
        (std::ranges::max)(request.required, {}, &std::vector<double>::size).size());
    if (grades.empty()) {
        throw invalid_input("name a requirement: " + option("fifth percentile") + ", " +
                            option("mean stiffness") + ", " + option("characteristic density") +
                            " or " + option("class"));
    }
    if (!request.timber.classes.empty()) {
        throw invalid_input(option("classes") + " needs " + option("class") +
                            ", to say which of them to set");
    }
    for (const grade_property property : grade_properties) {
        const std::vector<double>& values = request.required.at(static_cast<std::size_t>(property));
        if (!values.empty() && values.size() != grades.size()) {
            throw invalid_input("one requirement has values for " +
                                counted(grades.size(), "grade") + ", but another for " +
                                std::to_string(values.size()));
        }
        for (std::size_t i = 0; i < values.size(); ++i) {
            grades[i].required[property] = values[i];
            grades[i].name += (grades[i].name.empty() ? "" : "/") + brief(values[i]);
        }
    }
    return grades;
}

constexpr int limit_digits = 6;

double rounded_limit(double value) {
    return read_number(number(value, limit_digits)).value_or(value);
}

std::string six_digits(double value) {
    return brief(rounded_limit(value));
}

std::string yield_in_words(double share) {
    return fixed(100 * share, 1) + "%";
}

/// It is rounded outwards, so that the piece which stands at the limit is still accepted.
std::string limit_in_words(const settings_answer& whole, const accepted_pieces& kept) {
    double shown = rounded_limit(kept.limit);
    if (shown > kept.limit) {
        shown -= std::pow(10.0, std::floor(std::log10(std::abs(kept.limit))) + 1 - limit_digits);
    }
    return (whole.falls() ? "<= " : ">= ") + six_digits(whole.reading(shown));
}

std::string indicator_in_words(const settings_answer& whole) {
    const indicating_property& indicator = whole.indicator;
    const std::string correlation = fixed(whole.reading(indicator.correlation), 2);
    if (whole.bound_model) {
        return "The indicating property is each piece's 5% bound, as predicted from " +
               listed(whole.predictors) + ". It has a correlation of " + correlation +
               " with strength. " + option("save") + " keeps its model, for predict to apply.";
    }
    if (whole.predictors.size() == 1) {
        return whole.predictors[0] + " has a correlation of " + correlation + " with strength" +
               (whole.falls() ? ", so its limits are upper limits." : ".");
    }
    std::string formula = six_digits(indicator.intercept);
    for (std::size_t i = 0; i < whole.predictors.size(); ++i) {
        formula += indicator.coefficients[i] < 0 ? " - " : " + ";
        formula += six_digits(std::abs(indicator.coefficients[i])) + " * " + whole.predictors[i];
    }
    return "The indicating property is " + formula + ". It has a correlation of " + correlation +
           " with strength.";
}

void conclude(const settings_answer& whole, findings& all) {
    const auto is_set = [](const grade_setting& grade) { return grade.accepted.has_value(); };
    if (whole.confidence && std::ranges::any_of(whole.grades, is_set)) {
        all.push_back(
            {"With " + percent(*whole.confidence) +
             " confidence, each limit meets its requirement on new timber from the same source."});
    }
    all.push_back({indicator_in_words(whole)});
    if (const std::size_t survivors = whole.adjusted.tests.survivors(); survivors > 0) {
        all.push_back({counted(survivors, "piece") +
                       " did not break. Each counts at its load, which errs on the safe side."});
    }
}

void add_limits(const timber_file& file, const settings_answer& whole, document& page) {
    constexpr std::array headings{"5th\npercentile", "mean\nstiffness", "density"};
    const bool several = whole.grades.size() > 1;
    std::string heading = indicator_name(whole);
    if (heading != whole.predictors[0]) {
        heading[heading.find(' ')] = '\n';
    }
    grid table{"Limits from the " + counted(whole.indicator.values.size(), "piece") +
                   ", and what each grade reaches: " + file.columns_in_words(),
               {"grade", heading, "pieces", "yield"}};
    if (several) {
        table.header.insert(table.header.end(), {"yield\nalone", "takes from\nthe next"});
        table.notes = {
            "The yield alone is that with no grade set above. What a grade takes from the next "
            "is how much more that one would yield without it."};
    }
    std::vector<grade_property> measured;
    for (const grade_property property : grade_properties) {
        if (!file.title(property).empty()) {
            measured.push_back(property);
            table.header.emplace_back(headings.at(static_cast<std::size_t>(property)));
        }
    }
    table.header.emplace_back("governed\nby");
    std::size_t rejected = whole.indicator.values.size();
    for (std::size_t i = 0; i < whole.grades.size(); ++i) {
        const grade_setting& grade = whole.grades[i];
        const accepted_pieces kept = grade.accepted.value_or(accepted_pieces{});
        cells& row = table.rows.emplace_back(
            cells{whole.grades[i].name, grade.accepted ? limit_in_words(whole, kept) : "-",
                  std::to_string(kept.count), yield_in_words(grade.yield)});
        if (several) {
            row.push_back(yield_in_words(grade.yield_alone));
            row.push_back(i + 1 < whole.grades.size() ? yield_in_words(grade.takes_from_next)
                                                      : "-");
        }
        for (const grade_property property : measured) {
            const std::optional<double>& value = kept.reached[property];
            row.push_back(value ? number(*value) : "-");
        }
        row.push_back(grade.governing ? property_name(*grade.governing) : "-");
        rejected -= kept.count;
    }
    table.rows.push_back({"rejected", "-", std::to_string(rejected),
                          yield_in_words(static_cast<double>(rejected) /
                                         static_cast<double>(whole.indicator.values.size()))});
    page.add(table);
}

void add_yields(const settings_answer& whole, document& page) {
    if (!whole.bound_model && whole.predictors.size() == 1) {
        return;
    }
    sheet table("Yields by each indicating property",
                {"grade", "least\nsquares", "predicted\n5% bound"});
    for (const reported::machine_grade& grade : whole.grades) {
        cells yields{yield_in_words(grade.yield),
                     table.cell(grade.name, grade.other_yield, yield_in_words)};
        if (whole.bound_model) {
            std::swap(yields[0], yields[1]);
        }
        table.row(grade.name, yields);
    }
    if (!whole.bound_model) {
        table.note("To sort by the bound, give " + option("indicator", "bound") + ".");
    }
    table.add_to(page);
}

kept_model bound_model_of(const timber_file& file, const strength_predictor& model,
                          std::size_t pieces) {
    kept_model kept{model,
                    std::string(reading::without_unit(file.data.strength)),
                    file.units[0] ? file.units[0]->name : file.data.unit,
                    {},
                    file.data.name,
                    pieces};
    for (const predictor_effect& effect : model.relation().effects) {
        kept.units.emplace_back(reading::unit_of_name(effect.name));
    }
    return kept;
}

void add_model_limits(const settings_answer& whole, const field_tree& fields, document& page) {
    sheet table("Limits from models of the reading and strength together",
                {"model", "grade", "limit", "yield", "weak pieces\nheld out",
                 "weak pieces\npredicted", "check"});
    for (const auto& model : whole.models) {
        if (!model.found) {
            table.cell(model.name, model.found, [](const modelled_settings&) { return ""; });
            continue;
        }
        for (std::size_t i = 0; i < whole.grades.size(); ++i) {
            const model_setting& one = model.found->grades[i];
            const accepted_pieces kept = one.accepted.value_or(accepted_pieces{});
            const field_tree* fault = fields.find("grades." + std::to_string(i) + ".models." +
                                                  model.key + ".unavailable.setting");
            table.row(model.name,
                      {whole.grades[i].name, one.holds ? limit_in_words(whole, kept) : "-",
                       one.holds ? yield_in_words(kept.yield) : "-", std::to_string(one.observed),
                       expected(one.predicted),
                       fault != nullptr ? std::get<std::string>(fault->value()) : "holds"});
        }
    }
    table.note("These limits carry no confidence. One is given only if its model predicts how many "
               "accepted pieces are too weak, among pieces that were held out of the fit.");
    table.add_to(page);
}

findings machine_factors(const settings_answer& whole,
                         const std::optional<named_classes>& classes) {
    findings all;
    if (classes || !whole.adjusted.factors.empty()) {
        all.push_back({adjustments_in_words(whole.adjusted.factors)});
    }
    if (classes) {
        all.push_back(
            {"The classes are those of " +
             (classes->origin.sources > 0 ? origin_in_words(classes->origin) : classes->title) +
             ". The mean stiffness need only be " + percent(en384::stiffness_divisor) +
             " of a class's (" + origin_in_words(en384::origin()) +
             "). No other rule of machine grading is applied, and no conformity is claimed."});
    }
    return all;
}

}  // namespace

result execute(const settings_request& request, const settings& how) {
    std::optional<named_classes> classes;
    settings_question asked{{}, {}, !request.class_names.empty(), request.confidence, how.seed};
    asked.by_bound = request.indicator == "bound";
    if (!request.save.empty()) {
        if (!asked.by_bound) {
            throw invalid_input(option("save") + " keeps the model of " +
                                option("indicator", "bound"));
        }
        check_model_destination(request.save, {request.timber.file.path}, how.force);
    }
    if (asked.classes) {
        classes = classes_for(request);
    } else {
        asked.grades = stated_grades(request);
    }
    const timber_file file = load_timber(request.timber, how.units, request.predictors);
    asked.predictors = file.predictors;
    if (classes) {
        asked.grades = class_grades(request.class_names, *classes, file);
    }
    const settings_answer whole = analyse(file.all, asked, how.workers);
    result made = file.begin("Machine settings", {}, fields_of(whole));
    add_cautions(whole.cautions, "Grade", made.conclusions);
    file.strike_units(whole.units, made);
    made.fields.set("classes", classes ? class_fields(*classes) : field_tree());
    conclude(whole, made.conclusions);
    if (whole.bound_model && !request.save.empty()) {
        kept_model kept = bound_model_of(file, *whole.bound_model, whole.indicator.values.size());
        kept.adjustment = strength_adjustment(whole.adjusted.factors);
        save_model(kept, request.save);
    }

    made.page.add(made.conclusions);
    add_limits(file, whole, made.page);
    add_yields(whole, made.page);
    if (how.plots) {
        made.page.add(plot_machine(file, whole));
    }
    add_model_limits(whole, made.fields, made.page);
    const findings factors = machine_factors(whole, classes);
    made.page.add(factors);
    if (whole.lots) {
        add_lots(file.data, "pieces", {{"all", *whole.lots}}, made.page);
    }
    made.conclusions.insert(made.conclusions.end(), factors.begin(), factors.end());
    made.table = csv_table(made.fields, "grades",
                           {{"grade", "name"},
                            {"met", "met"},
                            {"accepts", "/indicating_property.accepts"},
                            {"limit", "limit"},
                            {"n", "n"},
                            {"yield", "yield"},
                            {"governing", "governing"},
                            {"strength", "reached.strength"},
                            {"strength_unit", "/units.strength"},
                            {"stiffness", "reached.stiffness"},
                            {"stiffness_unit", "/units.stiffness"},
                            {"density", "reached.density"},
                            {"density_unit", "/units.density"}});
    return made;
}

}  // namespace latewood::cli
