#include "read/delimited/layout.hpp"

#include "read/structure/header.hpp"
#include "read/text.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace latewood::cli::reading {
namespace {

/// A way to split lines. Aligned names may hold single spaces, or be parted by them.
struct dialect {
    std::string_view name;
    char separator;
    bool names_hold_spaces;
};

/// Of two that fit equally well, the earlier is taken.
constexpr std::array<dialect, 7> dialects{{
    {"none", no_separator, false},
    {"tab", '\t', false},
    {"semicolon", ';', false},
    {"bar", '|', false},
    {"comma", ',', false},
    {"spaces", spaces, true},
    {"spaces", spaces, false},
}};

/// How strongly a header that fits the rows speaks for their separator. Commas and single spaces
/// stand in ordinary text and in numbers too.
enum class support : unsigned char { none, one_column, single_spaces, commas_or_gaps, rare_mark };

/// A dialect, tried on the first records.
struct trial {
    dialect tried{};
    std::vector<record> records;
    table_top top;
    alignment aligned;
    std::size_t rows_with_numbers = 0;
    std::size_t digits = 0;  ///< In the cells that are numbers.
    std::size_t usual_cells = 0;
    std::size_t usual_width = 0;
    support header_support = support::none;
};

std::vector<record> first_records(std::string_view text, char separator, std::size_t first_line,
                                  const read_options& options) {
    // Enough to see past a long preamble, and few enough to try every separator on a wide file.
    constexpr std::size_t most_records = 1000;
    constexpr std::size_t enough_records = 30;
    constexpr std::size_t enough_bytes = std::size_t{1} << 17U;
    std::vector<record> records;
    std::size_t bytes = 0;
    splitter lines(text, separator, first_line);
    record row;
    while (records.size() < (bytes < enough_bytes ? most_records : enough_records) &&
           lines.next(row) && row.line <= options.last_line.value_or(row.line)) {
        if (!row.is_blank() && !options.skips(row.line)) {
            bytes += row.text.size();
            records.push_back(row);
        }
    }
    // Where all rows start with "# ", that is how their first cells are written.
    const auto has_value = [](const record& one) {
        return std::ranges::any_of(one.cells, is_value);
    };
    if (std::ranges::none_of(records,
                             [&](auto& one) { return !one.is_comment && has_value(one); })) {
        for (record& each : records) {
            if (each.could_be_row() && has_value(each)) {
                each.read_as_row();
            }
        }
    }
    return records;
}

/// Counts the numbers that the dialect finds below the header.
void count_numbers(trial& result, const std::vector<record>& unjoined) {
    std::vector<std::size_t> cells;
    std::vector<std::size_t> widths;
    for (std::size_t i = result.top.first_row; i < unjoined.size(); ++i) {
        record row = unjoined[i];
        if (row.is_comment ||
            (result.tried.separator == spaces && !sort_into_columns(row, result.aligned))) {
            continue;
        }
        const std::size_t before = result.digits;
        for (const std::string& cell : row.cells) {
            if (is_value(cell)) {
                result.digits += static_cast<std::size_t>(std::ranges::count_if(cell, is_digit));
            }
        }
        result.rows_with_numbers += result.digits > before ? 1U : 0U;
        cells.push_back(row.cells.size());
        widths.push_back(row.width());
    }
    result.usual_cells = usual(std::move(cells));
    result.usual_width = usual(std::move(widths));
}

support support_of(const record& header, const trial& result) {
    const char separator = result.tried.separator;
    if (separator == no_separator) {
        // What starts like a number may be the first row of several columns.
        return is_digit(header.cells[0][0]) ? support::none : support::one_column;
    }
    // "MOR, MPa" over 45,3 is one column with its unit.
    const bool is_name_and_unit = (separator == ',' || separator == spaces) &&
                                  header.cells.size() == 2 && header.cells[1].size() > 2 &&
                                  is_unit(header.cells[1]) && !is_unit(header.cells[0]) &&
                                  header.text.find(' ') != std::string_view::npos;
    const std::size_t columns = separator == spaces ? result.usual_width : result.usual_cells;
    if (is_name_and_unit || header.cells.size() < 2 || columns == 1 ||
        result.usual_width > header.cells.size()) {
        return support::none;
    }
    if (separator != spaces) {
        return separator == ',' ? support::commas_or_gaps : support::rare_mark;
    }
    const bool has_gap = trim(header.text).find("  ") != std::string_view::npos;
    return has_gap ? support::commas_or_gaps : support::single_spaces;
}

trial try_dialect(const dialect& tried, const std::vector<record>& records,
                  const read_options& options) {
    trial result;
    result.tried = tried;
    result.records = records;
    if (tried.names_hold_spaces) {
        std::ranges::for_each(result.records, join_close_words);
    }
    result.top = find_top(result.records, options);
    const record& model = result.records[result.top.header.value_or(result.top.full_row)];
    if (tried.separator == spaces) {
        result.aligned.columns = model.extents;
        const auto rows = std::span(records).subspan(result.top.first_row);
        const auto in_line = std::ranges::count_if(
            rows, [&](const record& row) { return lines_up(row, model.extents); });
        result.aligned.is_kept = 2 * in_line >= std::ssize(rows);
    }
    count_numbers(result, records);
    if (result.top.header) {
        result.header_support = support_of(model, result);
    }
    if (result.top.units && tried.separator == spaces) {
        record& units = result.records[*result.top.units] = records[*result.top.units];
        if (!sort_into_columns(units, result.aligned)) {
            units.cells.clear();
        }
    }
    return result;
}

/// The separator that the option names, else the one in Excel's first line, like "sep=;".
std::optional<char> given_separator(std::string_view text, std::string_view named,
                                    std::size_t& first_line) {
    std::optional<char> given;
    text.remove_prefix(text.starts_with('"') ? 1 : 0);
    if (text.size() > 4 && match_key(text.substr(0, 4)) == "sep=") {
        first_line = 2;
        if (text[4] != '"' && static_cast<unsigned char>(text[4]) < 0x80) {
            given = text[4];
        }
    }
    if (named.empty()) {
        return given;
    }
    for (const dialect& each : dialects) {
        if (match_key(named) == each.name || named == std::string_view(&each.separator, 1)) {
            return each.separator;
        }
    }
    if (named == "\\t") {
        return '\t';
    }
    refuse({shown(named),
            " is no known separator: " + option("separator") +
                " takes comma, semicolon, tab, bar, spaces or ",
            "none"});
}

const trial& best_of(const std::vector<trial>& trials) {
    std::size_t most_rows_found = 0;
    for (const trial& each : trials) {
        most_rows_found = (std::max)(most_rows_found, each.rows_with_numbers);
    }
    const auto merit = [&](const trial& each) {
        return std::array<std::size_t, 4>{
            each.top.has_wanted ? 1U : 0U, 2 * each.rows_with_numbers >= most_rows_found ? 1U : 0U,
            static_cast<std::size_t>(each.header_support), each.digits};
    };
    return *std::ranges::max_element(trials, {}, merit);
}

/// Lines like 45,1 are one column of decimals or two of whole numbers, and only a header can tell.
void question_one_column(const trial& best, const read_options& options, layout& result) {
    const record& example = best.records[best.top.full_row];
    const auto splits = [](std::string_view text, char mark) {
        return !text.starts_with('"') && text.find(mark) != std::string_view::npos;
    };
    const char mark = splits(trim(example.text), spaces) ? spaces : ',';
    const auto is_whole = [&](const record& row) {
        return !row.is_comment && is_number(row.cells[0]) && !splits(trim(row.text), mark);
    };
    if (best.rows_with_numbers == 0 || best.top.has_wanted ||
        (mark == ',' && !options.decimal.empty()) || std::ranges::any_of(best.records, is_whole)) {
        return;
    }
    const std::string question =
        message({"line ", example.line, ": ", shown(trim(example.text)),
                 " could be one number or two columns. Give ",
                 mark == ',' ? option("decimal", "comma") : option("separator", "none"),
                 " for one number, or ", option("separator", mark == ',' ? "comma" : "spaces"),
                 " for two columns"});
    if (!best.top.header) {
        refuse({question});
    }
    result.doubt = question;
}

/// A further row of the header names the columns that have no name yet.
void add_header_row(layout& result, const record& row, std::size_t header_line) {
    result.header_lines.push_back(row.line);
    if (row.line > header_line) {
        result.further_lines.push_back(row.line);
    }
    if (!row.extents.empty()) {  // Aligned words are not in their columns.
        return;
    }
    result.further.push_back(row.cells);
    result.names.resize((std::max)(result.names.size(), row.width()));
    for (std::size_t i = 0; i < row.width(); ++i) {
        result.names[i] =
            result.names[i].empty() && !is_number(row.cells[i]) ? row.cells[i] : result.names[i];
    }
}

layout layout_of(const trial& best) {
    layout result;
    result.separator = best.tried.separator;
    result.aligned = best.aligned;
    result.usual_cells = best.usual_cells;
    for (std::size_t i = 0; i < best.top.first_row; ++i) {
        // A title may hold a stray quote, but is bound by the limits.
        if (best.records[i].fault != record::flaw::open_quote || i == best.top.header) {
            best.records[i].require_sound();
        }
    }
    if (best.top.first_row > 0) {
        const record& last = best.records[best.top.first_row - 1];
        result.first_line =
            last.line + 1 + static_cast<std::size_t>(std::ranges::count(last.text, '\n'));
    }
    if (best.top.units) {
        result.units = best.records[*best.top.units].cells;
        result.header_lines.push_back(best.records[*best.top.units].line);
    }
    result.has_wanted = best.top.has_wanted;
    result.may_hide_piece = best.top.may_hide_piece;
    if (best.top.header) {
        const record& header = best.records[*best.top.header];
        result.names = header.cells;
        result.header_lines.push_back(header.line);
        for (const std::size_t index : best.top.further) {
            add_header_row(result, best.records[index], header.line);
        }
        std::ranges::sort(result.header_lines);
        if (best.top.could_be_data) {
            result.doubt = message(
                {"line ", header.line, " (", shown(trim(header.text)),
                 ") was taken for the header. If it is not, give " + option("header line") + " ",
                 "with the right line, or with 0 for none"});
        }
    }
    return result;
}

}  // namespace

std::string name_of_separator(char separator) {
    const auto known = std::ranges::find(dialects, separator, &dialect::separator);
    return known == dialects.end() ? std::string(1, separator) : std::string(known->name);
}

layout find_layout(std::string_view text, const read_options& options) {
    std::size_t first_line = 1;
    const std::optional<char> given = given_separator(text, options.separator, first_line);
    const std::size_t header_line = options.header_line.value_or(0);
    first_line = header_line > 0 ? header_line : first_line;

    std::vector<trial> trials;
    const auto attempt = [&](const dialect& tried) {
        const auto records = first_records(text, tried.separator, first_line, options);
        if (!records.empty() && (header_line == 0 || records.front().line == header_line)) {
            trials.push_back(try_dialect(tried, records, options));
        }
    };
    for (const dialect& each : dialects) {
        if (each.separator == given.value_or(each.separator)) {
            attempt(each);
        }
    }
    if (given && trials.empty()) {  // A sep= line may name any character.
        attempt({.name = "", .separator = *given, .names_hold_spaces = false});
    }
    if (trials.empty()) {
        if (header_line > 0) {
            refuse({"line ", header_line,
                    " is empty or past the end, but is named by " + option("header line")});
        }
        refuse({"the file is empty",
                options.last_line ? " up to the line named by " + option("last line") : ""});
    }

    const trial& best = best_of(trials);
    layout result = layout_of(best);
    result.first_line = (std::max)(result.first_line, first_line);
    if (!given && result.separator == no_separator) {
        question_one_column(best, options, result);
    }
    return result;
}

}  // namespace latewood::cli::reading
