// The command `classify`.

#include "commands/common/timber.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/classify_question.hpp>

#include <algorithm>
#include <map>

namespace latewood::cli {
namespace {

using reported::classified_grade;

/// In the order of `classify_answer::methods`.
constexpr std::array method_names{"lognormal", "normal", "nonparametric", "order-statistic"};

classify_question question_of(const classify_request& request, const class_table& classes) {
    classify_question asked{
        classes, {}, request.divisor, request.strength_line, request.stiffness_line};
    for (std::size_t i = 0; i < method_names.size(); ++i) {
        asked.method =
            request.method == method_names.at(i) ? classify_answer::methods.at(i) : asked.method;
    }
    if (request.line_range && !request.strength_line && !request.stiffness_line) {
        throw invalid_input(option("line range") + " needs " + option("strength line") + " or " +
                            option("stiffness line"));
    }
    for (auto* line : {&asked.strength_line, &asked.stiffness_line}) {
        if (const auto& ends = request.line_range; ends && *line) {
            if (!ends->contains((*line)->reference) || ends->upper >= (*line)->vanishing) {
                throw invalid_input(option("line range") +
                                    " must hold each line's TO, and stop below its END");
            }
            (*line)->range = ends;
        }
    }
    return asked;
}

/// The names of the grades of which something is true, as "grade 1" or "grades 1 and 2".
template <class Test>
std::string grades_where(const classify_answer& whole, const Test& holds) {
    std::vector<std::string> names;
    for (const classified_grade& grade : whole.grades) {
        if (holds(grade)) {
            names.push_back(grade.name);
        }
    }
    return names.empty() ? "" : (names.size() == 1 ? "grade " : "grades ") + listed(names);
}

std::string met_name(const class_assignment& found) {
    return found.met ? found.met->against.name : "none";
}

void add_tested(const timber_file& file, const classify_answer& whole, document& page) {
    const bool stiffness = !file.titles[1].empty();
    const bool density = !file.titles[2].empty();
    cells header{file.grade_heading(),       "pieces",
                 "strength,\nlognormal",     "strength,\nnormal",
                 "strength,\nnonparametric", "strength,\norder statistic"};
    header.insert(header.end(), stiffness ? 1 : 0, "mean\nstiffness");
    header.insert(header.end(), density ? 1 : 0, "density");
    sheet table("As tested: " + file.columns_in_words(), header);
    const auto value = [](const characteristic_estimate& found) { return number(found.value); };
    for (const classified_grade& grade : whole.grades) {
        cells row{std::to_string(grade.pieces)};
        for (const outcome<characteristic_estimate>& found : grade.strengths) {
            row.push_back(table.cell(grade.name, found, value));
        }
        if (stiffness) {
            row.push_back(table.cell(grade.name, grade.stiffness, value));
        }
        if (density) {
            row.push_back(table.cell(grade.name, grade.density, value));
        }
        table.row(grade.name, row);
    }
    table.note(std::string(density ? "Strengths and densities" : "Strengths") +
               " are 5th percentiles at 75% confidence. Nothing here is adjusted.");
    table.add_to(page);
}

/// A grade without a characteristic strength is left out: the table of classes says why.
void add_sub_samples(const timber_file& file, const classify_answer& whole, document& page) {
    grid table{"Each sub-sample, at reference conditions",
               {file.grade_heading(), file.sub_sample, "pieces", "k"}};
    std::array<std::size_t, 3> columns{};
    for (std::size_t i = 0; i < columns.size(); ++i) {
        columns.at(i) = table.header.size();
        table.header.insert(table.header.end(), file.titles.at(i).empty() ? 0 : 1,
                            property_name(grade_properties.at(i)));
    }
    for (const classified_grade& grade : whole.grades) {
        std::map<std::size_t, cells> rows;
        for (std::size_t i = 0; grade.values[0] && i < columns.size(); ++i) {
            const outcome<grade_estimate>& found = grade.values.at(i);
            for (const sub_sample_estimate& part :
                 found ? found->sub_samples : std::vector<sub_sample_estimate>{}) {
                const cells first{grade.name, whole.sub_samples[part.label],
                                  std::to_string(part.size), number(part.factor)};
                cells& row = rows.try_emplace(part.label, first).first->second;
                row.resize(table.header.size(), "-");
                row[columns.at(i)] = number(part.value);
            }
        }
        for (const auto& labelled : rows) {
            table.rows.push_back(labelled.second);
        }
    }
    table.notes = {
        "The factor k allows for the number of pieces in the 5th percentile of strength."};
    if (!table.rows.empty()) {
        page.add(table);
    }
}

std::string margin_in_words(const class_margin& found) {
    return property_name(found.tightest) + (found.margin < 0 ? " " : " +") +
           fixed(100 * found.margin, 1) + "%";
}

cells class_cells(const classified_grade& grade, sheet& table) {
    if (grade.assignment) {
        const auto& [met, next] = *grade.assignment;
        return {met_name(*grade.assignment), met ? margin_in_words(*met) : "-",
                next ? margin_in_words(*next) + " to " + next->against.name : "there is none"};
    }
    const std::string dash = table.cell("class of " + grade.name, grade.assignment, met_name);
    return {!grade.ceiling       ? dash
            : grade.ceiling->met ? "at most " + met_name(*grade.ceiling)
                                 : "none"};
}

void add_classes(const timber_file& file, const classify_answer& whole,
                 const named_classes& classes, document& page) {
    const auto method = std::ranges::find(classify_answer::methods, whole.method) -
                        classify_answer::methods.begin();
    sheet table(std::string("Characteristic values (") +
                    method_names.at(static_cast<std::size_t>(method)) +
                    " strength), and the class of " + classes.title,
                {file.grade_heading(), "k_n", "strength", "stiffness", "density", "class",
                 "least margin\nin that class", "what keeps it from\nthe next class"});
    for (const classified_grade& grade : whole.grades) {
        cells row(1);
        for (std::size_t i = 0; i < grade.values.size(); ++i) {
            const outcome<grade_estimate>& found = grade.values.at(i);
            const std::string penalty = found ? fixed(found->penalty, 2) : "-";
            if (i == 0 || (found && !row[0].ends_with(penalty))) {
                row[0] += (row[0].empty() ? "" : ", ") + penalty;
            }
            row.push_back(file.titles.at(i).empty()
                              ? "-"
                              : table.cell(grade.name, found, [](const grade_estimate& one) {
                                    return number(one.value);
                                }));
        }
        const cells rest = class_cells(grade, table);
        row.insert(row.end(), rest.begin(), rest.end());
        table.row(grade.name, row);
    }
    table.add_to(page);
}

std::string american_in_words(const classify_request& request) {
    std::string text = "The American allowable is the tolerance limit over " +
                       brief(request.divisor) + ". It is not adjusted for size";
    const auto describe = [&](const char* property, const std::optional<moisture_line>& line) {
        if (line) {
            text += std::string(". The ") + property + " is brought to " + brief(line->reference) +
                    "% moisture, by your line that reaches " + brief(line->threshold) + " at " +
                    brief(line->vanishing) + "%";
        }
    };
    describe("strength", request.strength_line);
    describe("stiffness", request.stiffness_line);
    if (const auto& ends = request.line_range) {
        return text + ". A moisture beyond " + brief(ends->lower) + "% to " + brief(ends->upper) +
               "% counts as at the nearer end.";
    }
    return text + (request.strength_line || request.stiffness_line
                       ? ". Each piece counts at its own moisture. For very wet pieces, give the "
                         "range in which the line holds with " +
                             option("line range") + "."
                       : " or moisture.");
}

void add_american(const classify_request& request, const timber_file& file,
                  const classify_answer& whole, document& page) {
    cells header{file.grade_heading(), "5th\npercentile", "tolerance\nlimit", "allowable"};
    header.insert(header.end(), file.titles[1].empty() ? 0 : 1, "mean\nstiffness");
    sheet table("The American route", header);
    const auto plain = [](double found) { return number(found); };
    for (const classified_grade& grade : whole.grades) {
        const reported::american_values& found = grade.american;
        table.row(
            grade.name,
            {table.cell(grade.name, found.fifth_percentile, plain),
             table.cell(grade.name, found.tolerance_limit, plain),
             table.cell(grade.name, found.allowable, plain),
             file.titles[1].empty() ? "" : table.cell(grade.name, found.mean_stiffness, plain)});
    }
    table.note(american_in_words(request));
    table.add_to(page);
}

std::string combining_in_words(const timber_file& file, const classify_answer& whole) {
    std::string text;
    if (whole.method != percentile_method::order_statistic && file.sub_sample.empty()) {
        std::vector<std::string> factors;
        for (const classified_grade& grade : whole.grades) {
            factors.push_back(grade.values[0] ? number(grade.values[0]->sub_samples.front().factor)
                                              : "-");
        }
        text = "For strength, the factor k for the number of pieces is " + listed(factors) + ". ";
    }
    text += "The factor k_n (for strength, then for the others) is the penalty for having few "
            "sub-samples. ";
    text +=
        file.sub_sample.empty() ? "Without " + option("sub sample") + ", each grade is one. " : "";
    text += "Stiffness is divided by " + brief(en384::stiffness_divisor) + ".";
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        double cap = 0;
        const std::string capped = grades_where(whole, [&](const classified_grade& grade) {
            const outcome<grade_estimate>& found = grade.values.at(i);
            cap = found ? found->cap_factor : cap;
            return found && found->cap < found->weighted_mean;
        });
        if (!capped.empty()) {
            text += " The " + property_name(grade_properties.at(i)) + " of " + capped;
            text += " is held to " + brief(cap) + " times its lowest sub-sample's.";
        }
    }
    const std::string raised = grades_where(whole, [](const classified_grade& grade) {
        return std::ranges::any_of(grade.values, [](const outcome<grade_estimate>& found) {
            return found &&
                   std::ranges::any_of(found->sub_samples, &sub_sample_estimate::spread_raised);
        });
    });
    return text + (raised.empty() ? "" : " In " + raised + " a CV was raised to 0.05.");
}

findings factors_in_words(const timber_file& file, const classify_answer& whole,
                          const provenance& classes) {
    findings all;
    std::vector<std::string> wanted;
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        const std::string name = property_name(grade_properties.at(i));
        if (file.titles.at(i).empty() || !file.units.at(i)) {
            wanted.push_back(option(file.titles.at(i).empty() ? name : name + " unit"));
        }
    }
    if (!wanted.empty() && !whole.grades.front().assignment) {
        all.push_back({"For a class, give " + listed(wanted) + "."});
    }
    all.insert(all.end(),
               {{adjustments_in_words(whole.factors)}, {combining_in_words(file, whole)}});
    if (!file.titles[2].empty()) {
        all.push_back(
            {"The densities are used as given. If they are those of whole softwood pieces "
             "that were not broken, EN 384 divides them by 1.05: do so in the file."});
    }
    all.push_back({"Constants are from public accounts: EN 14358:2016 and " +
                   origin_in_words(en384::origin()) + " each" +
                   (classes.sources > 0 ? "; " + origin_in_words(classes) : "") +
                   ". Check them against the standards: no conformity is claimed."});
    return all;
}

/// For each property, the grades' values beside what their classes ask.
plot_row plot_classes(const timber_file& file, const classify_answer& whole) {
    plot_row all;
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        const grade_property property = grade_properties.at(i);
        std::vector<series> layers{{"needed for its class", mark::segments, 3, {}},
                                   {"needed for the next", mark::segments, 2, {}},
                                   {"characteristic value", mark::points, 0, {}}};
        std::vector<std::string> names;
        for (const classified_grade& grade : whole.grades) {
            const auto place = static_cast<double>(names.size());
            const auto add_level = [&](series& to, const std::optional<class_margin>& side) {
                const auto needed = side ? side->against.required[property] : std::nullopt;
                if (const outcome<double>& unit = whole.units.at(i); needed && unit) {
                    to.points.insert(to.points.end(), {{place - 0.3, *needed / *unit},
                                                       {place + 0.3, *needed / *unit}});
                }
            };
            if (grade.assignment) {
                add_level(layers[0], grade.assignment->met);
                add_level(layers[1], grade.assignment->next);
            }
            if (const outcome<grade_estimate>& found = grade.values.at(i)) {
                layers[2].points.push_back({place, found->value});
            }
            names.push_back(grade.name +
                            (grade.assignment ? ": " + met_name(*grade.assignment) : ""));
        }
        if (!layers[2].points.empty()) {
            all.push_back(
                by_category("The characteristic " + property_name(property) + " of each grade",
                            "A grade meets a class if it reaches the line in every property.",
                            file.grade_heading(), names, file.titles.at(i), layers));
        }
    }
    return all;
}

}  // namespace

result execute(const classify_request& request, const settings& how) {
    const named_classes classes = load_classes(request.timber.classes);
    check_adjustments(request.timber, classes);
    const classify_question asked = question_of(request, classes);
    const timber_file file = load_timber(request.timber, how.units);
    const classify_answer whole = analyse(file.all, asked);
    result made = file.begin("Strength classes", whole.cautions, fields_of(whole));
    file.strike_units(whole.units, made);
    made.fields.set("classes", class_fields(classes));
    if (const std::size_t survivors = file.all.survivors(); survivors > 0) {
        made.conclusions.push_back({counted(survivors, "piece") +
                                    " did not break. The order statistic counts each at its "
                                    "load, which errs on the safe side."});
    }

    made.page.add(made.conclusions);
    add_tested(file, whole, made.page);
    if (!file.sub_sample.empty()) {
        add_sub_samples(file, whole, made.page);
    }
    add_classes(file, whole, classes, made.page);
    const findings factors = factors_in_words(file, whole, classes.origin);
    made.page.add(factors);
    made.page.add(plot_classes(file, whole));
    add_american(request, file, whole, made.page);
    made.conclusions.insert(made.conclusions.end(), factors.begin(), factors.end());
    made.conclusions.push_back({american_in_words(request)});
    made.table = csv_table(made.fields, "grades",
                           {{"grade", "name"},
                            {"n", "n"},
                            {"class", "class.name"},
                            {"governing", "governing"},
                            {"strength", "characteristic.strength.value"},
                            {"strength_unit", "/units.strength"},
                            {"stiffness", "characteristic.stiffness.value"},
                            {"stiffness_unit", "/units.stiffness"},
                            {"density", "characteristic.density.value"},
                            {"density_unit", "/units.density"},
                            {"american_allowable", "american.allowable"}});
    return made;
}

}  // namespace latewood::cli
