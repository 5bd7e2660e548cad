// Each grade's characteristic values and class, in words and tables.

#include "commands/timber/present.hpp"
#include "commands/classify/json.hpp"
#include "commands/commands.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>

namespace latewood::cli {
namespace sawmill {
namespace {

/// The names of the grades of which something is true, as "grade 1" or "grades 1 and 2".
template <class Test>
std::string grades_where(const classification& whole, const Test& holds) {
    std::vector<std::string> names;
    for (const classified_grade& grade : whole.grades) {
        if (holds(grade)) {
            names.push_back(grade.name);
        }
    }
    return names.empty() ? "" : (names.size() == 1 ? "grade " : "grades ") + listed(names);
}

/// Whether something is true of any sub-sample of a grade, in any property.
template <class Test>
auto any_sub_sample(const Test& holds) {
    return [holds](const classified_grade& grade) {
        return std::ranges::any_of(grade.values.each, [&](const outcome<grade_estimate>& found) {
            return found && std::ranges::any_of(found->sub_samples, holds);
        });
    };
}

std::string met_name(const class_assignment& found) {
    return found.met ? found.met->against.name : "none";
}

void warn_of_overstatement(const classification& whole, grade_property property, findings& to) {
    const bool strength = property == grade_property::strength;
    std::vector<std::string> counts;
    std::vector<std::string> changes;
    bool compared = strength;
    for (const classified_grade& grade : whole.grades) {
        const outcome<percentile_check>& check = grade.checks[property];
        if (!check || !check->overstated) {
            continue;
        }
        const std::string where = whole.grades.size() > 1 ? " in grade " + grade.name : "";
        counts.push_back(std::to_string(check->below) + " of " + std::to_string(check->pieces) +
                         where);
        compared = compared && grade.assignment && grade.by_order_statistic;
        if (compared && met_name(*grade.by_order_statistic) != met_name(*grade.assignment)) {
            changes.push_back(met_name(*grade.by_order_statistic) + where);
        }
    }
    if (!counts.empty()) {
        const std::string remedy = changes.empty()
                                       ? " --method order-statistic gives the same class."
                                       : " --method order-statistic gives " + listed(changes) + ".";
        to.push_back({"The " + std::string(strength ? whole.method.option : "normal") +
                          " 5th percentile of " + property_name(property) +
                          " is too high. Pieces below it: " + listed(counts) + "." +
                          (compared ? remedy : ""),
                      true});
    }
}

findings classification_findings(const timber_file& file, const classification& whole) {
    findings all = file.remarks;
    warn_of_moisture(whole.beyond_moisture_range, all);
    for (const grade_property property : grade_properties) {
        warn_of_overstatement(whole, property, all);
    }
    const std::size_t checkable = tolerance_sample_size(1, tolerance{});
    const std::string few = grades_where(
        whole,
        any_sub_sample([=](const sub_sample_estimate& part) { return part.size < checkable; }));
    if (!few.empty()) {
        all.push_back({"A sub-sample of " + few + " has fewer than " + counted(checkable, "piece") +
                           ", so its values rest on the assumed distribution alone.",
                       true});
    }
    const std::size_t survivors = file.data.pieces.size() - count_broken(file.data.pieces);
    if (survivors > 0) {
        all.push_back({counted(survivors, "piece") +
                       " did not break. The order statistic counts each at its load, which errs on "
                       "the safe side."});
    }
    return cautions_first(all);
}

std::string grade_heading(const timber_file& file) {
    return file.data.grouping.empty() ? "grade" : file.data.grouping;
}

std::string american_caption(const classify_request& request) {
    std::string text = "American route: the order statistic over " + brief(request.divisor);
    const auto describe = [&](const char* property, const std::optional<moisture_line>& line) {
        if (line) {
            text += std::string("; ") + property + " at " + brief(line->reference) +
                    "% moisture, by your line to " + brief(line->threshold) + " at " +
                    brief(line->vanishing) + "%";
        }
    };
    describe("strength", request.strength_line);
    describe("stiffness", request.stiffness_line);
    if (request.line_range) {
        text += "; a moisture beyond " + brief(request.line_range->lower) + "% to " +
                brief(request.line_range->upper) + "% counts as at the nearer end";
    }
    return text + (request.strength_line || request.stiffness_line
                       ? "; not adjusted for size."
                       : ", not adjusted for size or moisture.");
}

void add_tested(const classify_request& request, const timber_file& file,
                const classification& whole, document& page) {
    const bool stiffness = !file.titles[grade_property::stiffness].empty();
    const bool density = !file.titles[grade_property::density].empty();
    cells header{grade_heading(file), "n", "log-\nnormal", "normal", "non-\nparametric",
                 "order\nstatistic"};
    header.insert(header.end(), stiffness ? 1 : 0, "mean\nstiffness");
    header.insert(header.end(), density ? 1 : 0, "density");
    header.emplace_back("American\nallowable");
    header.insert(header.end(), request.stiffness_line ? 1 : 0, "American\nstiffness");
    sheet table("As tested, with 5th percentiles at 75% confidence: " + columns_in_words(file),
                header);
    const auto value = [](const characteristic_estimate& found) { return number(found.value); };
    const auto plain = [](double found) { return number(found); };
    for (const classified_grade& grade : whole.grades) {
        cells row{std::to_string(grade.n)};
        for (const outcome<characteristic_estimate>& found : grade.strengths) {
            row.push_back(table.cell(grade.name, found, value));
        }
        if (stiffness) {
            row.push_back(table.cell(grade.name, grade.stiffness, value));
        }
        if (density) {
            row.push_back(table.cell(grade.name, grade.density, value));
        }
        row.push_back(table.cell(grade.name, grade.american.allowable, plain));
        if (request.stiffness_line) {
            row.push_back(table.cell(grade.name, grade.american.mean_stiffness, plain));
        }
        table.row(grade.name, row);
    }
    table.note(american_caption(request));
    table.add_to(page);
}

void add_sub_samples(const timber_file& file, const classification& whole, document& page) {
    const further_values& labelled = file.columns.at("sub_sample");
    grid table{"Each sub-sample, at reference conditions",
               {grade_heading(file), labelled.title, "n", "k", "strength", "stiffness", "density"}};
    for (const classified_grade& grade : whole.grades) {
        std::map<std::size_t, cells> rows;
        for (const grade_property property : grade_properties) {
            if (!grade.values[property]) {
                continue;
            }
            for (const sub_sample_estimate& part : grade.values[property]->sub_samples) {
                const cells blank{grade.name, labelled.labels[part.label], "-", "-", "-", "-", "-"};
                cells& row = rows.try_emplace(part.label, blank).first->second;
                row[4 + static_cast<std::size_t>(property)] = number(part.value);
                if (property == grade_property::strength) {
                    row[2] = std::to_string(part.size);
                    row[3] = number(part.factor);
                }
            }
        }
        for (const auto& labelled_row : rows) {
            table.rows.push_back(labelled_row.second);
        }
    }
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
                next ? margin_in_words(*next) + " to " + next->against.name
                     : property_name(grade.assignment->governing())};
    }
    const std::string dash = table.cell("class of " + grade.name, grade.assignment, met_name);
    if (!grade.ceiling) {
        return {dash};
    }
    return {grade.ceiling->met ? "at most " + met_name(*grade.ceiling) : "none"};
}

void add_classes(const timber_file& file, const classification& whole, document& page) {
    sheet table("Characteristic values (" + std::string(whole.method.option) +
                    " strength), and the class of " + whole.classes.title,
                {grade_heading(file), "k_n", "strength", "stiffness", "density", "class",
                 "least margin", "governed by"});
    for (const classified_grade& grade : whole.grades) {
        cells row(1);
        for (const grade_property property : grade_properties) {
            const outcome<grade_estimate>& found = grade.values[property];
            const std::string penalty = found ? fixed(found->penalty, 2) : "-";
            if (property == grade_property::strength || (found && !row[0].ends_with(penalty))) {
                row[0] += (row[0].empty() ? "" : ", ") + penalty;
            }
            row.push_back(file.titles[property].empty()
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

/// The k of each grade, if no table of sub-samples shows it.
std::string factors_k(const timber_file& file, const classification& whole) {
    std::vector<std::string> factors;
    for (const classified_grade& grade : whole.grades) {
        const outcome<grade_estimate>& found = grade.values[grade_property::strength];
        factors.push_back(found ? number(found->sub_samples.front().factor) : "-");
    }
    const bool ranked = whole.method.method == percentile_method::order_statistic;
    return ranked || file.columns.contains("sub_sample")
               ? ""
               : "For strength, k is " + listed(factors) + ". ";
}

findings factors_in_words(const timber_file& file, const classification& whole) {
    std::string combining = "k_n (strength, then the others) is for having few sub-samples";
    combining += file.columns.contains("sub_sample") ? "" : ": one, without --sub-sample";
    combining += ". Stiffness is divided by " + brief(en384::stiffness_divisor) + ".";
    for (const grade_property property : grade_properties) {
        double cap = 0;
        const std::string capped = grades_where(whole, [&](const classified_grade& grade) {
            const outcome<grade_estimate>& found = grade.values[property];
            cap = found ? found->cap_factor : cap;
            return found && found->cap < found->weighted_mean;
        });
        if (!capped.empty()) {
            combining += " The " + property_name(property) + " of " + capped;
            combining += " is held to " + brief(cap) + " times its lowest sub-sample's.";
        }
    }
    const std::string raised = grades_where(
        whole, any_sub_sample([](const sub_sample_estimate& part) { return part.spread_raised; }));
    combining += raised.empty() ? "" : " In " + raised + " a CV was raised to 0.05.";
    const provenance& table = whole.classes.origin;
    return {{adjustments_in_words(whole.factors)},
            {factors_k(file, whole) + combining},
            {"Constants are from public accounts: EN 14358:2016 and " +
             origin_in_words(en384::origin()) + " each" +
             (table.sources > 0 ? "; " + origin_in_words(table) : "") +
             ". Check them against the standards: no conformity is claimed."}};
}

}  // namespace
}  // namespace sawmill

result execute(const classify_request& request, const settings& how) {
    using namespace sawmill;
    named_classes classes = load_classes(request.timber.classes);
    if (classes.tension) {
        refuse_bending_options(request.timber);
    }
    const timber_file file = load_timber(request.timber);
    const classification whole = classify_grades(request, file, std::move(classes));
    insist(!whole.grades.empty(), "no piece has a grade");
    const auto has_strength = [](const classified_grade& grade) {
        return std::ranges::any_of(grade.strengths,
                                   [](const auto& found) { return static_cast<bool>(found); });
    };
    insist(std::ranges::any_of(whole.grades, has_strength),
           "no grade has a characteristic strength: " +
               whole.grades[0].values[grade_property::strength].reason());

    findings conclusions = classification_findings(file, whole);
    document page{"Strength classes: " + file.data.name};
    page.add(conclusions);
    add_tested(request, file, whole, page);
    if (file.columns.contains("sub_sample")) {
        add_sub_samples(file, whole, page);
    }
    add_classes(file, whole, page);
    const findings factors = factors_in_words(file, whole);
    page.add(factors);
    conclusions.insert(conclusions.end(), factors.begin(), factors.end());
    conclusions.push_back({american_caption(request)});
    json object = json_head("classify", how.seed, conclusions);
    add_classification(object, request, file, whole);
    return {page, json_text(object), file.data.warnings};
}

}  // namespace latewood::cli
