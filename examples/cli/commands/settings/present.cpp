// A machine's limits, in words and tables.

#include "commands/timber/present.hpp"
#include "commands/commands.hpp"
#include "commands/settings/json.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace sawmill {
namespace {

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
std::string limit_in_words(const machine_report& whole, const accepted_pieces& kept) {
    double shown = rounded_limit(kept.limit);
    if (shown > kept.limit) {
        shown -= std::pow(10.0, std::floor(std::log10(std::abs(kept.limit))) + 1 - limit_digits);
    }
    return (whole.falls() ? "<= " : ">= ") + six_digits(whole.reading(shown));
}

finding shortfall(const settings_request& request, const machine_report& whole, std::size_t index) {
    const grade_setting& grade = whole.grades[index];
    std::string text = "No setting meets grade " + whole.names[index];
    text += request.confidence ? " with " + percent(*request.confidence) + " confidence" : "";
    text += grade.yield_alone > 0 ? " among the pieces that the grades above leave" : "";
    if (!grade.closest) {
        return {text + ": there are too few pieces.", true};
    }
    const by_property<std::string> names{
        {"a 5th percentile", "a mean stiffness", "a characteristic density"}};
    const grade_property lacking = grade.governing.value_or(grade_property::strength);
    const double required = whole.required[index][lacking].value_or(0);
    return {text + ". The best that can be reached is " + names[lacking] + " of " +
                number(grade.closest->fraction * required) + " instead of " + number(required) +
                ", at " + whole.reading_name() + " " + limit_in_words(whole, *grade.closest) +
                " with a yield of " + yield_in_words(grade.closest->yield) + " (" +
                counted(grade.closest->count, "piece") + ").",
            true};
}

std::string indicator_in_words(const machine_report& whole) {
    const indicating_property& indicator = whole.indicator;
    const std::string correlation = fixed(whole.reading(indicator.correlation), 2);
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

findings machine_findings(const settings_request& request, const timber_file& file,
                          const machine_report& whole) {
    constexpr double test_level = 0.05;
    findings all = file.remarks;
    warn_of_moisture(whole.adjusted.beyond_moisture_range, all);
    for (std::size_t i = 0; i < whole.grades.size(); ++i) {
        if (!whole.grades[i].accepted) {
            all.push_back(shortfall(request, whole, i));
        }
    }
    if (whole.indicator.p_value > test_level) {
        all.push_back({"These pieces show no relation between " + listed(whole.predictors) +
                           " and strength (p-value " + p_value(whole.indicator.p_value) + ").",
                       true});
    }
    const auto is_set = [](const grade_setting& grade) { return grade.accepted.has_value(); };
    if (std::ranges::any_of(whole.grades, is_set)) {
        all.push_back(request.confidence
                          ? finding{"With " + percent(*request.confidence) +
                                    " confidence, each limit meets its requirement on new timber "
                                    "from the same source."}
                          : finding{"A limit that is tuned on these pieces falls short on new "
                                    "timber about half of the time. --confidence allows for that.",
                                    true});
    }
    all.push_back({indicator_in_words(whole)});
    if (const std::size_t survivors = whole.adjusted.tests.survivors(); survivors > 0) {
        all.push_back({counted(survivors, "piece") +
                       " did not break. Each counts at its load, which errs on the safe side."});
    }
    return cautions_first(all);
}

void add_limits(const timber_file& file, const machine_report& whole, document& page) {
    const by_property<std::string> headings{{"5th\npercentile", "mean\nstiffness", "density"}};
    const bool several = whole.grades.size() > 1;
    grid table{
        "Limits from the " + counted(whole.indicator.values.size(), "piece") +
            ", and what each grade reaches: " + columns_in_words(file),
        {"grade", whole.predictors.size() == 1 ? whole.predictors[0] : "indicating\nproperty", "n",
         "yield"}};
    if (several) {
        table.header.insert(table.header.end(), {"yield\nalone", "takes from\nthe next"});
    }
    std::vector<grade_property> measured;
    for (const grade_property property : grade_properties) {
        if (!file.titles[property].empty()) {
            measured.push_back(property);
            table.header.push_back(headings[property]);
        }
    }
    table.header.emplace_back("governed\nby");
    std::size_t rejected = whole.indicator.values.size();
    for (std::size_t i = 0; i < whole.grades.size(); ++i) {
        const grade_setting& grade = whole.grades[i];
        const accepted_pieces kept = grade.accepted.value_or(accepted_pieces{});
        cells& row = table.rows.emplace_back(
            cells{whole.names[i], grade.accepted ? limit_in_words(whole, kept) : "-",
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

void add_model_limits(const machine_report& whole, document& page) {
    sheet table("Limits from joint models, which carry no confidence, where held-out pieces agree",
                {"model", "grade", "limit", "yield", "weak, held out", "predicted", "check"});
    for (const machine_model& model : whole.models) {
        if (!model.found) {
            table.cell(model.name, model.found, [](const modelled_settings&) { return ""; });
            continue;
        }
        for (std::size_t i = 0; i < whole.grades.size(); ++i) {
            const model_setting& one = model.found->grades[i];
            const accepted_pieces kept = one.accepted.value_or(accepted_pieces{});
            table.row(model.name,
                      {whole.names[i], one.holds ? limit_in_words(whole, kept) : "-",
                       one.holds ? yield_in_words(kept.yield) : "-", std::to_string(one.observed),
                       expected(one.predicted), model_verdict(one)});
        }
    }
    table.add_to(page);
}

findings machine_factors(const machine_report& whole) {
    findings all;
    if (whole.classes || !whole.adjusted.factors.empty()) {
        all.push_back({adjustments_in_words(whole.adjusted.factors)});
    }
    if (whole.classes) {
        const provenance& origin = whole.classes->origin;
        all.push_back({"The classes are those of " +
                       (origin.sources > 0 ? origin_in_words(origin) : whole.classes->title) +
                       ". The mean stiffness need only be " + percent(en384::stiffness_divisor) +
                       " of a class's (" + origin_in_words(en384::origin()) +
                       "). No other rule of machine grading is applied, and no conformity is "
                       "claimed."});
    }
    return all;
}

}  // namespace
}  // namespace sawmill

result execute(const settings_request& request, const settings& how) {
    using namespace sawmill;
    check_grades(request);
    const timber_file file = load_timber(request.timber, request.predictors);
    const machine_report whole = set_machine(request, file, how);

    findings conclusions = machine_findings(request, file, whole);
    document page{"Machine settings: " + file.data.name};
    page.add(conclusions);
    add_limits(file, whole, page);
    if (how.plots) {
        page.add(plot_machine(request, file, whole));
    }
    add_model_limits(whole, page);
    const findings factors = machine_factors(whole);
    page.add(factors);
    conclusions.insert(conclusions.end(), factors.begin(), factors.end());
    json object = json_head("settings", how.seed, conclusions);
    add_machine(object, request, file, whole);
    return {page, json_text(object), file.data.warnings};
}

}  // namespace latewood::cli
