// Rows with a strength that are not named as the pieces are, and that no statistic explains.

#include "read/cell.hpp"
#include "read/rows.hpp"
#include "read/units.hpp"

namespace latewood::cli::reading {

void question_strangers(const grid& rows, std::size_t key, const found_statistics& found,
                        const read_options& options, account& told) {
    constexpr std::size_t least_pieces = 5;  // to show a pattern of names
    std::vector<std::size_t> strangers;
    std::vector<std::size_t> worded;
    std::size_t pieces = 0;
    std::size_t first = 0;
    std::size_t last = 0;
    bool has_bad_cell = false;  // It will be refused, and is the likelier cause.
    for (std::size_t row = 0; found.names_at && row < rows.rows().size(); ++row) {
        const std::string_view name = rows.cell(row, *found.names_at);
        const std::string_view value = rows.cell(row, key);
        if (!is_measure(value) || names_summary(name)) {
            has_bad_cell =
                has_bad_cell || (!split_measure(value) && !is_missing(value, options.missing));
            continue;
        }
        if (std::ranges::any_of(name, is_digit) && name.back() != '%') {
            first = pieces++ == 0 ? row : first;
            last = row;
            continue;
        }
        strangers.push_back(row);
        if (!is_missing(name, options.missing)) {
            worded.push_back(row);
        }
    }
    if (pieces < least_pieces || strangers.empty() || strangers.size() >= pieces) {
        return;
    }
    const auto is_amid = [&](std::size_t row) { return row > first && row < last; };
    const bool is_apart = rows.rows()[(std::max)(strangers.front(), first)].follows_blank;
    // Such rows are mostly statistics of pieces that were since corrected, added or excluded.
    const bool is_likely_summary =
        strangers.size() <= found.rows.size() ||
        (std::ranges::none_of(strangers, is_amid) && (strangers.size() > 1 || is_apart));
    const bool stops = is_likely_summary && !options.last_line && !has_bad_cell;
    const std::vector<std::size_t>& asked = stops || strangers.size() > 1 ? strangers : worded;
    if (asked.empty()) {
        return;
    }
    const std::vector<std::size_t> lines = rows.lines_of(asked);
    const std::string_view name = rows.cell(asked.front(), *found.names_at);
    const std::string doubt = message(
        {name.empty() ? "the name is missing" : shown(name) + " is unlike the pieces' names",
         ". If it is no piece, give --skip-lines ", line_list(lines)});
    if (stops) {
        refuse({name_lines(lines), ": ", doubt, ". If every row is a piece, give --last-line ",
                rows.rows().back().line});
    }
    told.warn(lines, "read as data, although " + doubt);
}

}  // namespace latewood::cli::reading
