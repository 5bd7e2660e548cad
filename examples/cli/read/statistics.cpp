// What the user is told of rows of statistics.

#include "read/blocks.hpp"
#include "read/cell.hpp"
#include "read/columns.hpp"
#include "read/rows.hpp"

namespace latewood::cli::reading {
namespace {

/// The rows of one verdict, and the statistics that they equal.
struct judged_rows {
    std::vector<std::size_t> rows;
    std::vector<std::string_view> names;

    void add(const finding_of_row& one) {
        rows.push_back(one.row);
        if (one.name != nullptr && std::ranges::find(names, one.name) == names.end()) {
            names.emplace_back(one.name);
        }
    }

    /// "the mean and count of other rows".
    [[nodiscard]] std::string what() const {
        std::string text = names.empty() ? "a statistic" : "the ";
        for (std::size_t i = 0; i < names.size(); ++i) {
            text += message({i == 0 ? "" : i + 1 == names.size() ? " and " : ", ", names[i]});
        }
        return text + " of other rows";
    }
};

/// Whether the cell is a formula without a result, like =AVERAGE(B2:B31), over several rows.
bool is_formula_over_rows(std::string_view cell) {
    const std::size_t colon = cell.find(':');
    if (!cell.starts_with('=') || colon == std::string_view::npos) {
        return false;
    }
    constexpr std::string_view letters = "$ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    constexpr std::string_view digits = "0123456789";
    const std::string_view before = cell.substr(0, colon);
    std::string_view after = cell.substr(colon + 1);
    after.remove_prefix((std::min)(after.find_first_not_of(letters), after.size()));
    const std::string_view first_row = before.substr(before.find_last_not_of(digits) + 1);
    const bool is_bound_to_rows = cell.find("LOOKUP") == std::string_view::npos &&
                                  cell.find("INDEX") == std::string_view::npos;
    return is_bound_to_rows && first_row != after.substr(0, after.find_first_not_of(digits));
}

/// Adds the rows that touch a block of statistics and are labelled as it is, unlike the pieces.
void add_neighbours(const measured_rows& column, std::vector<finding_of_row>& found) {
    const std::vector<finding_of_row> known = found;
    const auto finding_at = [&](std::size_t i) {
        const auto at =
            std::ranges::lower_bound(known, column.rows[i].row, {}, &finding_of_row::row);
        return at != known.end() && at->row == column.rows[i].row ? &*at : nullptr;
    };
    const auto is_labelled = [](const measured_row& row) {
        return row.has_odd_label() && !row.is_odd_aside && row.name != naming::as_piece;
    };
    for (std::size_t begin = 0, end = 0; begin < column.rows.size(); begin = end + 1) {
        bool has_statistics = false;
        for (end = begin; end < column.rows.size() && is_labelled(column.rows[end]); ++end) {
            const finding_of_row* own = finding_at(end);
            has_statistics = has_statistics || (own != nullptr && own->kind == verdict::statistics);
        }
        for (std::size_t i = begin; has_statistics && i < end; ++i) {
            if (finding_at(i) == nullptr) {
                found.push_back({column.rows[i].row, verdict::unexplained, nullptr});
            }
        }
    }
    std::ranges::sort(found, {}, &finding_of_row::row);
}

[[noreturn]] void ask(const grid& rows, std::size_t key, const judged_rows& asked,
                      const std::vector<finding_of_row>& found, bool is_unexplained) {
    const std::vector<std::size_t> lines = rows.lines_of(asked.rows);
    // The first row of the block that ends the table, if the question is on no other.
    std::size_t footer = rows.rows().size();
    for (auto each = found.rbegin(); each != found.rend() && each->row + 1 == footer; ++each) {
        --footer;
    }
    const bool is_footer = footer > 0 && footer <= found.front().row;
    refuse({name_lines(lines), ": ", shown(rows.cell(asked.rows.front(), key)),
            is_unexplained ? " stands among rows of statistics, but equals none that is known"
                           : " is " + asked.what() + ", which could be chance",
            ". If it is no piece, give --skip-lines ", line_list(lines),
            is_footer ? message({" or --last-line ", rows.rows()[footer - 1].line}) : "",
            ". If every row is a piece, give --last-line ", rows.rows().back().line});
}

}  // namespace

found_statistics find_statistics(const grid& rows, const layout& form, std::size_t key,
                                 const read_options& options, account& told) {
    const measured_rows column =
        measure_rows(rows, key, find_column(form, rows, options.group), options);
    std::vector<finding_of_row> found = find_blocks(column, rows);
    add_neighbours(column, found);
    std::vector<finding_of_row> formulas;
    for (std::uint32_t row = 0; row < rows.rows().size(); ++row) {
        if (is_formula_over_rows(rows.cell(row, key))) {
            formulas.push_back({row, verdict::statistics, nullptr});
        }
    }
    if (formulas.size() < column.rows.size()) {
        found.insert(found.end(), formulas.begin(), formulas.end());
        std::ranges::sort(found, {}, &finding_of_row::row);
    }
    const auto is_percentage = [&](std::size_t row) { return rows.cell(row, key).ends_with('%'); };
    const bool are_percentages =
        2 * std::ranges::count_if(column.rows, is_percentage, &measured_row::row) >
        std::ssize(column.rows);
    judged_rows certain;
    judged_rows doubtful;
    judged_rows unexplained;
    judged_rows kept;
    std::vector<std::string_view> cells;
    for (const finding_of_row& each : found) {
        rows.cells(each.row, cells);
        cells.resize((std::min)(cells.size(), key));
        const bool is_named = std::ranges::any_of(cells, names_summary) ||
                              (is_percentage(each.row) && !are_percentages);
        (options.last_line || (each.kind == verdict::suspect && !is_named) ? kept
         : each.kind == verdict::statistics || is_named                    ? certain
         : each.kind == verdict::doubtful                                  ? doubtful
                                                                           : unexplained)
            .add(each);
    }
    if (!doubtful.rows.empty()) {
        doubtful.rows.insert(doubtful.rows.end(), unexplained.rows.begin(), unexplained.rows.end());
        std::ranges::sort(doubtful.rows);
        ask(rows, key, doubtful, found, false);
    }
    if (!unexplained.rows.empty()) {
        ask(rows, key, unexplained, found, true);
    }
    const std::vector<std::size_t> lines = rows.lines_of(kept.rows);
    told.warn(lines, message({"read as data, although equal to ", kept.what(),
                              ". If that is no chance, give --skip-lines ", line_list(lines)}));
    if (!certain.rows.empty()) {
        told.warn(
            rows.lines_of(certain.rows),
            message({"left out as statistics: ", certain.what(), ". To read every row as data, ",
                     "give --last-line ", rows.rows().back().line}));
        told.omit(rows.lines_of(certain.rows), certain.what());
    }
    const bool are_named =
        std::ranges::count(column.rows, naming::as_piece, &measured_row::name) > 0;
    return {std::move(certain.rows), are_named ? column.names_at : std::nullopt};
}

}  // namespace latewood::cli::reading
