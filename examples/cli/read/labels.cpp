// Columns of labels, and choosing rows by them.

#include "read/cell.hpp"
#include "read/table.hpp"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace latewood::cli {

using reading::message;
using reading::refuse;
using reading::shown;

namespace {

bool is_ditto(std::string_view cell) {
    return reading::is_among(cell, " \" '' 〃 ” „ -\"- -//- ");
}

/// Whether each label stands on the first row of its group alone. Labels that are merely rare come
/// back at odd distances, and seldom start in the first row.
bool is_written_once(const table& file, const heading& where) {
    constexpr std::size_t least_group = 3;
    std::unordered_set<std::string_view> labels;
    std::size_t written = 0;
    std::size_t last = 0;
    bool groups_are_long = true;
    for (std::size_t row = 0; row < file.rows(); ++row) {
        if (const std::string_view text = file.text(row, where); !text.empty() && !is_ditto(text)) {
            groups_are_long = groups_are_long && (written == 0 || row - last >= least_group);
            labels.insert(text);
            ++written;
            last = row;
        } else if (row == 0) {
            return false;
        }
    }
    return 2 * written <= file.rows() &&
           (labels.size() == written || (groups_are_long && labels.size() > 1));
}

}  // namespace

void table::fill_down(const heading& where) {
    const bool fills_gaps = is_written_once(*this, where);
    const auto takes_label = [&](std::string_view cell) {
        return cell.empty() ? fills_gaps : is_ditto(cell);
    };
    std::size_t filled = 0;
    for (std::size_t row = 1; row < rows(); ++row) {
        filled += takes_label(text(row, where)) ? 1U : 0U;
    }
    if (filled == 0 || takes_label(text(0, where))) {
        return;
    }
    std::string above;
    grid_.rewrite([&](reading::grid_row& /*row*/, std::vector<std::string>& cells) {
        cells.resize((std::max)(cells.size(), where.number));
        std::string& own = cells[where.number - 1];
        above = own = takes_label(own) ? above : own;
    });
    require_values(where);  // A ditto mark may stand under an empty cell.
    told_.warn(message({"column ", where.number, " (", shown(where.name),
                        ") names each group on its first row only. ",
                        "The label was carried down to ", filled, filled == 1 ? " row" : " rows"}));
}

label_column table::labels(std::string_view which) {
    label_column result;
    result.heading = find(which);
    if (options_.where.empty()) {  // Otherwise the first rows of groups may be gone.
        fill_down(result.heading);
    }
    result.values.resize(rows());
    std::unordered_map<std::string, std::size_t> indices;
    for (std::size_t row = 0; row < rows(); ++row) {
        const auto label = cell(row, result.heading);
        if (!label) {
            ++result.missing;
            continue;
        }
        if (reading::is_spreadsheet_error(*label) ||
            (layout_.is_sheet && label->starts_with('='))) {
            refuse({point_at(row, result.heading),
                    " is a spreadsheet's error or a formula without its ",
                    "result, not a label. Mend it, or name it with --missing"});
        }
        const auto [entry, is_new] =
            indices.try_emplace(reading::label_key(*label), indices.size());
        if (is_new && is_garbled_ && !reading::is_ascii(*label)) {
            refuse(
                {point_at(row, result.heading), " is in a code page that cannot be told from the ",
                 "file. Give --encoding, like windows-1250 for Central Europe, windows-1251 for ",
                 "Cyrillic, windows-1253 for Greek, windows-1254 for Turkish, shift-jis or gbk"});
        }
        if (is_new) {
            result.labels.emplace_back(*label);
        }
        result.values[row] = entry->second;
    }
    return result;
}

/// Sets the flags of the rows that have the value: as a label, or else as the same number.
void table::mark_rows_with(const heading& where, const std::string& value,
                           std::vector<bool>& flags) const {
    const std::string key = reading::label_key(value);
    for (const bool as_number : {false, true}) {
        bool any = false;
        for (std::size_t row = 0; row < rows(); ++row) {
            const std::string_view own = text(row, where);
            if (as_number ? reading::is_same_value(own, value)
                          : reading::label_key(own) == key || (key.empty() && !cell(row, where))) {
                flags[row] = any = true;
            }
        }
        if (any) {
            return;
        }
    }
    std::vector<std::string> values;
    std::unordered_set<std::string_view> seen;
    for (std::size_t row = 0; row < rows(); ++row) {
        if (seen.insert(text(row, where)).second) {
            values.emplace_back(text(row, where));
        }
    }
    refuse({"--where: no row has ", shown(value), " in column ", where.number, " (",
            shown(where.name), "). Its values are ", reading::shown_list(values)});
}

void table::select_rows() {
    std::map<std::size_t, std::vector<bool>> chosen;  // by the column's number
    std::vector<std::string> conditions;
    for (const auto& [name, value] : options_.where) {
        const heading& where = find(name);
        fill_down(where);
        mark_rows_with(where, value, chosen.try_emplace(where.number, rows()).first->second);
        conditions.push_back(message({where.name, "=", value}));
    }
    std::vector<std::size_t> others;
    for (std::size_t row = 0; row < rows(); ++row) {
        if (std::ranges::any_of(chosen, [&](const auto& each) { return !each.second[row]; })) {
            others.push_back(row);
        }
    }
    if (others.size() == rows()) {
        refuse({"--where: no row has all of ", reading::shown_list(conditions)});
    }
    told_.note(message({"--where ", reading::shown_list(conditions), " keeps ",
                        rows() - others.size(), " of ", rows(), " rows"}));
    told_.omit(grid_.lines_of(others), "not chosen by --where");
    grid_.remove(others);
}

}  // namespace latewood::cli
