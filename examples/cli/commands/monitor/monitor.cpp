// The command `monitor`.

#include "commands/monitor/presentation.hpp"
#include "commands/monitor/request.hpp"
#include "read/text.hpp"
#include "read/values/periods.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <map>

namespace latewood::cli {
namespace watching {
namespace {

/// Gives the question each piece's period, and returns the title of their column.
std::string read_periods(tested_file& file, std::size_t columns, monitor_question& asked) {
    const data_set& data = file.data;
    std::string heading;
    for (std::size_t i = 0; i < columns; ++i) {
        heading += (i > 0 ? " and " : "") + data.further[i].title;
    }
    constexpr std::size_t unknown = most_pieces;
    std::vector<std::string> labels;
    std::map<std::string, std::size_t> indices;
    for (const specimen& one : data.pieces) {
        std::string label;
        bool known = true;
        for (std::size_t i = 0; i < columns && known; ++i) {
            const double index = data.further[i].values[one.row];
            known = !std::isnan(index);
            label += i > 0 ? " " : "";
            label += known ? data.further[i].labels[static_cast<std::size_t>(index)] : "";
        }
        if (known && indices.try_emplace(label, labels.size()).second) {
            labels.push_back(label);
        }
        asked.period.push_back(known ? indices[label] : unknown);
    }
    const reading::timeline time = reading::order_in_time(labels);
    const bool comes_back = !std::ranges::is_sorted(asked.period);
    for (std::size_t& period : asked.period) {
        period = period == unknown ? period : time.places[period];
    }
    asked.periods = time.names;
    if (time.by == reading::timeline::basis::file && labels.size() > 1) {
        file.remarks.push_back(
            {"The periods are taken in the order in which the file first has them." +
             (comes_back ? " All the rows of one name are one period. If a name stands for "
                           "several shifts, give the column of dates first, with another " +
                               option("period") + "."
                         : "")});
    }
    return heading;
}

/// A value for each grade that has one: by name, in the grades' order, or one for all.
std::vector<std::optional<double>> by_grade(const std::vector<claimed_value>& given,
                                            const std::string& name, tested_file& file) {
    const std::vector<std::string>& grades = file.data.groups;
    std::vector<std::optional<double>> values(grades.size());
    const auto unnamed =
        static_cast<std::size_t>(std::ranges::count(given, "", &claimed_value::grade));
    if (unnamed > 0 && (unnamed < given.size() || (unnamed > 1 && unnamed != grades.size()))) {
        throw invalid_input(
            option(name) + " has " + counted(given.size(), "value") +
            (grades.size() == 1
                 ? ", but there is one grade. Write a number without commas, or give " +
                       option("grade")
                 : ". Give one for each of " + listed(grades) + ", like " + grades.front() +
                       "=30"));
    }
    for (std::size_t i = 0; unnamed > 0 && i < values.size(); ++i) {
        values[i] = given[unnamed == 1 ? 0 : i].value;
    }
    if (unnamed == 1 && grades.size() > 1) {
        file.remarks.push_back({"Every " + file.grade_heading() + " is held to the same " +
                                option(name) + ". For each its own, write like " + grades.front() +
                                "=" + brief(given.front().value) + "."});
    }
    for (std::size_t i = unnamed; i < given.size(); ++i) {
        const auto found = std::ranges::find(grades, match_key(given[i].grade), match_key);
        const auto place = static_cast<std::size_t>(found - grades.begin());
        if (found == grades.end() || values[place]) {
            throw invalid_input(option(name) + " names " + reading::shown(given[i].grade) +
                                (found != grades.end() ? " twice"
                                 : file.data.grouping.empty()
                                     ? ", which needs " + option("grade")
                                     : ", but the grades are " + listed(grades)));
        }
        values[place] = given[i].value;
    }
    return values;
}

std::vector<grade_claim> claims_of(const monitor_request& request, tested_file& file) {
    const auto constants = [](const std::optional<std::array<double, 2>>& given) {
        return given ? std::optional(cusum_constants{(*given)[0], (*given)[1]}) : std::nullopt;
    };
    const auto strengths = by_grade(request.fifth_percentile, "fifth percentile", file);
    const auto stiffnesses = by_grade(request.mean_stiffness, "mean stiffness", file);
    std::vector<grade_claim> claims;
    std::vector<std::string> unwatched;
    for (std::size_t i = 0; i < strengths.size(); ++i) {
        if (const auto& strength = strengths[i]) {
            claims.push_back({*strength, stiffnesses[i], i, constants(request.weak_cusum),
                              stiffnesses[i] ? constants(request.stiffness_cusum) : std::nullopt});
        } else {
            unwatched.push_back(file.data.groups[i]);
        }
    }
    const auto differs = [&](const grade_claim& claim) {
        return claim.mean_stiffness != claims.front().mean_stiffness;
    };
    if (request.stiffness_cusum && std::ranges::any_of(claims, differs)) {
        throw invalid_input(option("stiffness cusum") +
                            " has the target of one grade: choose that grade with " +
                            option("where"));
    }
    if (!unwatched.empty()) {
        file.remarks.push_back({"Without a claimed 5th percentile, " + file.grade_heading() + " " +
                                listed(unwatched) + (unwatched.size() > 1 ? " are" : " is") +
                                " not watched."});
    }
    if (!request.file.stiffness.empty() && request.mean_stiffness.empty()) {
        file.remarks.push_back(
            {"Stiffness is not watched: give its claim with " + option("mean stiffness") + "."});
    }
    return claims;
}

tested_file load_periods(const monitor_request& request, const stated_units& units) {
    source from = request.file;
    for (const std::string& column : request.period) {
        from.further.push_back({from.further.empty() ? "period" : "shift", column, false, true});
    }
    if (from.further.size() > 2) {
        throw invalid_input(option("period") + " takes one column, or two for a date and a shift");
    }
    tested_file file = load_tests(from, units);
    for (const gap& one : file.data.gaps) {
        if ((one.role == "period" || one.role == "shift") &&
            one.column == file.data.gaps.front().column) {
            throw input_error("the column " + printable(one.column) +
                              " cannot be both the strength and the period.");
        }
    }
    return file;
}

column_paths csv_columns(bool stiffness) {
    column_paths columns{{"period", "name"}};
    for (const char* key :
         {"grade", "n", "below", "undecided", "p_value", "visible_drop", "cusum"}) {
        columns.emplace_back(key, key);
    }
    for (const std::string key : {"n", "mean", "p_value", "visible_drop", "cusum"}) {
        columns.insert(columns.end(), stiffness ? 1 : 0, {"stiffness_" + key, "stiffness." + key});
    }
    columns.emplace_back("alarm", "alarm");
    return columns;
}

}  // namespace
}  // namespace watching

result execute(const monitor_request& request, const settings& how) {
    using namespace watching;
    tested_file file = load_periods(request, how.units);
    monitor_question asked;
    const std::string heading = with_file_name(
        request.file, [&] { return read_periods(file, request.period.size(), asked); });
    asked.claims = claims_of(request, file);
    asked.false_alarm_rate = request.false_alarm_rate.value_or(asked.false_alarm_rate);
    asked.drop = request.drop.value_or(asked.drop);
    asked.stiffness_drop = request.stiffness_drop.value_or(asked.stiffness_drop);
    asked.significance = request.significance;
    asked.cv = request.cv;
    const monitor_answer whole = analyse(file.tests(), asked, how.workers);

    result made = file.begin("Monitoring", whole.cautions, fields_of(whole));
    for (const monitored_grade& grade : whole.grades) {
        const findings verdict = verdict_on({file, whole, grade, heading});
        made.conclusions.insert(made.conclusions.end(), verdict.begin(), verdict.end());
    }
    made.page.add(made.conclusions);
    for (const monitored_grade& grade : whole.grades) {
        const watched one{file, whole, grade, heading};
        if (whole.grades.size() > 1) {
            made.page.add(section{file.grade_title(grade.name)});
        }
        if (how.plots && !grade.periods.empty()) {
            add_plots(one, made.page);
        }
        add_periods(one, made.page);
        add_charts(one, made.page);
    }
    made.table = csv_table(made.fields, "periods", csv_columns(!request.mean_stiffness.empty()));
    return made;
}

}  // namespace latewood::cli
