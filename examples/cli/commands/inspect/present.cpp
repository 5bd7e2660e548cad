// The command `inspect`: what was understood of a file.

#include "commands/commands.hpp"
#include "commands/inspect/pieces.hpp"
#include "read/loading.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"
#include "render/format.hpp"
#include "render/json.hpp"

#include <algorithm>

namespace latewood::cli {
namespace {

/// What a column holds.
struct column_survey {
    heading named;
    std::string role{};
    std::size_t numbers = 0;
    std::size_t texts = 0;
    std::size_t missing = 0;
    std::vector<std::string> examples{};  ///< The first different values.
};

struct inspection {
    std::vector<column_survey> columns;
    std::optional<data_set> data;  ///< If the strengths are known, and can be used.
    std::string refusal;
    findings told;
    std::vector<omission> omissions;
    std::vector<std::string> warnings;
};

column_survey survey_column(const table& file, const heading& named) {
    constexpr std::size_t most_examples = 3;
    column_survey result{named};
    for (std::size_t row = 0; row < file.rows(); ++row) {
        const auto text = file.cell(row, named);
        const bool is_value = text && reading::is_measure(*text);
        ++(is_value ? result.numbers : text ? result.texts : result.missing);
        if (is_value && result.named.unit.empty() &&
            reading::is_stress(reading::split_measure(*text)->unit)) {
            result.named.unit = reading::split_measure(*text)->unit;
        }
        if (text && result.examples.size() < most_examples &&
            std::ranges::find(result.examples, *text) == result.examples.end()) {
            result.examples.emplace_back(*text);
        }
    }
    return result;
}

/// Where no strengths are named, the obvious ones are taken. Returns a sentence that says so.
std::string guess_strengths(const table& file, source& from) {
    const std::vector<heading> likely =
        file.headings().size() == 1 ? file.headings() : file.likely_strengths();
    std::vector<std::string> names;
    for (const heading& each : likely) {
        const bool is_named = each.number <= file.form().names.size() &&
                              std::ranges::count(file.form().names, each.name) == 1;
        (from.strength.empty() ? from.strength : from.more_strengths.emplace_back()) =
            is_named ? each.name : std::to_string(each.number);
        names.push_back(each.name);
    }
    return likely.empty() ? "No column is obviously the strength. Give " + option("strength") +
                                " to see the pieces."
                          : "The strengths seem to be in " + reading::shown_list(names) +
                                ". For any other command, say so with " + option("strength") + ".";
}

inspection inspect(table& file, source from, const std::string& bytes) {
    inspection found;
    const std::string guess = from.strength.empty() ? guess_strengths(file, from) : "";
    try {
        found.data = from.strength.empty() ? std::nullopt : std::optional(load(from, bytes));
    } catch (const input_error& error) {
        found.refusal = error.what();
    }
    data_set bare;
    bare.warnings = file.warnings();
    bare.notes = file.told().notes;
    found.told = remarks(found.data ? *found.data : bare);
    found.warnings = (found.data ? *found.data : bare).warnings;
    found.omissions = found.data ? found.data->omissions : file.told().omissions;
    if (!found.refusal.empty()) {
        found.told.insert(
            found.told.begin(),
            {sentence("any other command would stop, with this message: " + found.refusal), true});
    }
    if (!guess.empty()) {
        found.told.push_back({guess});
    }
    for (const heading& each : file.headings()) {
        found.columns.push_back(survey_column(file, each));
    }
    std::vector<std::pair<std::string, std::string>> roles{
        {from.strength, "strength"}, {from.stiffness, "stiffness"}, {from.group, "grade"},
        {from.status, "status"},     {from.count, "count"},         {from.id, "id"}};
    for (const std::string& name : from.more_strengths) {
        roles.emplace_back(name, "strength");
    }
    for (const auto& [name, role] : roles) {
        if (found.data && file.has(name)) {
            found.columns[file.find(name).number - 1].role = role;
        }
    }
    return found;
}

std::string form_of(const table& file) {
    const std::vector<std::size_t>& header = file.form().header_lines;
    const std::string separator = reading::name_of_separator(file.form().separator);
    return (file.form().is_sheet
                ? "The file is a workbook, whose sheet " + reading::shown(file.sheet_name()) +
                      " was read"
                : "The file is text in the encoding " + file.encoding() +
                      (separator == "none"
                           ? ", with one column"
                           : ", with " + separator + (separator == "spaces" ? "" : "s") +
                                 " between its columns")) +
           (header.empty() ? ". It has no header"
                           : ". The header is in " + reading::name_lines(header)) +
           ". It has " + counted(file.rows(), "row") + " of data, from line " +
           std::to_string(file.line(0)) + " to line " + std::to_string(file.line(file.rows() - 1)) +
           ".";
}

/// Adds each group's pieces to the page and to the JSON.
void add_pieces(const data_set& data, document& page, json& object) {
    const bool has_bounds = std::ranges::any_of(data.pieces, &specimen::at_most);
    grid rows{"The pieces, with their strengths from " + data.strength,
              {"grade", "pieces", "broke", "survived", "lowest", "mean", "highest"}};
    rows.header.insert(rows.header.begin() + 3, has_bounds ? 1 : 0,
                       "of these, below\na stated load");
    const std::vector<specimens> groups = by_group(data);
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const std::vector<double> loads = loads_of(groups[i]);
        const std::size_t broken = count_broken(groups[i]);
        const auto bounded = std::ranges::count_if(groups[i], &specimen::at_most);
        json& one = object["grades"].emplace_back(json{{"name", data.groups[i]},
                                                       {"n", loads.size()},
                                                       {"broken", broken},
                                                       {"at_most", bounded}});
        std::vector<std::string>& row = rows.rows.emplace_back();
        row = {data.groups[i], std::to_string(loads.size()), std::to_string(broken),
               std::to_string(loads.size() - broken)};
        row.insert(row.begin() + 3, has_bounds ? 1 : 0, std::to_string(bounded));
        if (loads.empty()) {
            continue;
        }
        double mean = 0;
        for (const double value : loads) {
            mean += value / static_cast<double>(loads.size());
        }
        const auto [least, most] = std::ranges::minmax(loads);
        one["loads"] = {{"least", least}, {"mean", mean}, {"most", most}};
        row.insert(row.end(), {number(least), number(mean), number(most)});
    }
    if (has_bounds || count_broken(data.pieces) < data.pieces.size()) {
        rows.notes = {
            "The lowest, mean and highest are of the numbers as written. They include loads that "
            "were survived and bounds like <20, so they are no estimates of strength."};
    }
    page.add(std::move(rows));
}

void add_columns(const inspection& found, document& page, json& object) {
    grid rows{"The columns",
              {"", "name", "unit", "used as", "cells with\na number", "with\ntext",
               "empty or\nmissing", "first values"}};
    for (const column_survey& each : found.columns) {
        const heading& named = each.named;
        constexpr std::size_t widest_examples = 32;
        std::string examples;
        for (const std::string& text : each.examples) {
            if (examples.empty() || examples.size() + text.size() < widest_examples) {
                examples += (examples.empty() ? "" : " ") + reading::shown(text);
            }
        }
        rows.rows.push_back({std::to_string(named.number), named.name, named.unit, each.role,
                             std::to_string(each.numbers), std::to_string(each.texts),
                             std::to_string(each.missing), examples});
        object["columns"].push_back({{"number", named.number},
                                     {"name", named.name},
                                     {"unit", named.unit.empty() ? json() : json(named.unit)},
                                     {"role", each.role.empty() ? json() : json(each.role)},
                                     {"numbers", each.numbers},
                                     {"texts", each.texts},
                                     {"missing", each.missing}});
    }
    page.add(std::move(rows));
}

void add_omissions(const inspection& found, document& page, json& object) {
    findings rows;
    object["left_out"] = json::array();
    for (const auto& [lines, reason] : found.omissions) {
        rows.push_back({sentence(counted(lines.size(), "row") + ", in " +
                                 reading::name_lines(lines) + ": " + reason)});
        object["left_out"].push_back({{"reason", reason}, {"lines", lines}});
    }
    page.add(
        paragraph{rows.empty() ? "No row was left out." : "These rows are not counted as pieces."});
    page.add(rows);
}

}  // namespace

result execute(const inspect_request& request, const settings& how) {
    const source& from = request.file;
    return with_file_name(from, [&]() -> result {
        const std::string bytes = read_bytes(from.path, from.reading);
        table file(bytes, options_for(from));
        const inspection found = inspect(file, from, bytes);
        document page{"What was read of " + file_name(from)};
        page.add(found.told);
        page.add(paragraph{form_of(file)});
        json object = json_head("inspect", how.seed, found.told);
        const bool is_sheet = file.form().is_sheet;
        object["input"] = {
            {"file", file_name(from)},
            {"sheet", is_sheet ? json(file.sheet_name()) : json()},
            {"encoding", is_sheet ? json() : json(file.encoding())},
            {"separator",
             is_sheet ? json() : json(reading::name_of_separator(file.form().separator))},
            {"header_lines", file.form().header_lines},
            {"rows", file.rows()},
            {"pieces", found.data ? json(found.data->pieces.size()) : json()},
            {"refusal", found.refusal.empty() ? json() : json(found.refusal)},
            {"warnings", found.warnings}};
        add_columns(found, page, object);
        object["grades"] = json::array();
        if (found.data) {
            add_pieces(*found.data, page, object);
        }
        add_omissions(found, page, object);
        return {page, json_text(object)};
    });
}

}  // namespace latewood::cli
