#include "read/structure/header.hpp"

#include "read/text.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"

namespace latewood::cli::reading {
namespace {

bool has_value(const record& row) {
    return std::ranges::any_of(row.cells, is_value);
}

std::string_view cell_of(const record& row, std::size_t column) {
    return column < row.cells.size() ? row.cells[column] : std::string_view();
}

/// Whether the record is named as the pieces are: p0 above p1, or with their grade.
bool is_named_like(const record& row, const record& model, const read_options& options) {
    for (std::size_t i = 0; i < model.cells.size(); ++i) {
        if (is_text(model.cells[i], options) &&
            shape_of(model.cells[i]) == shape_of(cell_of(row, i))) {
            return true;
        }
    }
    return false;
}

/// A second row of names has words over all values, and names no piece: it has words over several,
/// or leaves the columns of labels to the first row.
bool is_row_of_names(const record& row, const record& header, const record& model,
                     const read_options& options) {
    const std::vector<std::string_view> texts = texts_over_values(row, model, options);
    const auto is_faulty_value = [](std::string_view text) {
        return is_spreadsheet_error(text) || (static_cast<unsigned char>(text.front()) < 'A' &&
                                              std::ranges::any_of(text, is_digit));
    };
    if (has_value(row) || texts.empty() || std::ranges::any_of(texts, is_faulty_value)) {
        return false;
    }
    const std::string_view first = cell_of(row, 0);
    const bool defers = first.empty() ? !cell_of(model, 0).empty() : first == cell_of(header, 0);
    return defers || (texts.size() >= 2 && row.extents.empty());
}

}  // namespace

bool is_value(std::string_view cell) {
    return is_measure(cell) && !is_known_unit(cell);
}

bool is_text(std::string_view cell, const read_options& options) {
    return !is_value(cell) && !is_missing(cell, options.missing);
}

std::vector<std::string_view> texts_over_values(const record& row, const record& model,
                                                const read_options& options) {
    // The words of aligned lines are not yet in columns, so all of them count.
    const bool any_column = !row.extents.empty() || !has_value(model);
    std::vector<std::string_view> texts;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (is_text(row.cells[i], options) && (any_column || is_value(cell_of(model, i)))) {
            texts.emplace_back(row.cells[i]);
        }
    }
    return texts;
}

bool is_row_of_units(const record& row, const record& model, const read_options& options) {
    if (row.is_comment || has_value(row)) {
        return false;
    }
    const bool only_dashes = std::ranges::all_of(
        row.cells, [](const std::string& cell) { return cell.empty() || cell == "-"; });
    const auto texts = texts_over_values(row, model, options);
    // "1000 psi" above "3750 psi" is a value.
    const auto units = std::ranges::count_if(texts, [&](std::string_view text) {
        return is_unit(text) && std::ranges::none_of(model.cells, [&](const std::string& below) {
                   return shape_of(below) == shape_of(text);
               });
    });
    return only_dashes || (units > 0 && 2 * units >= std::ssize(texts));
}

bool numbers_the_columns(std::span<const record> records) {
    constexpr std::size_t least_rows = 4;  // Among fewer, 1, 2, 3 may as well be data.
    if (records.size() < least_rows || records[0].is_comment) {
        return false;
    }
    std::vector<int> numbers;
    std::string_view first_below;
    for (std::size_t i = 0; i < records[0].cells.size(); ++i) {
        std::string cell = records[0].cells[i];
        if (cell.empty()) {
            continue;
        }
        std::erase_if(cell, [](char byte) { return std::string_view("()[].").find(byte) < 5; });
        if (!is_digits(cell) || cell.size() > 4) {
            return false;
        }
        first_below = numbers.empty() ? cell_of(records[1], i) : first_below;
        numbers.push_back(std::stoi(cell));
    }
    const auto steps_exceed = [&](int most) {
        const auto jumps = [=](int left, int right) {
            return right <= left || right > left + most;
        };
        return std::ranges::adjacent_find(numbers, jumps) != numbers.end();
    };
    // Columns may have been deleted, or the first left without its number.
    constexpr int widest_step = 3;
    if (numbers.size() < 2 || numbers[0] > 2 || steps_exceed(widest_step)) {
        return false;
    }
    // It could be the first piece, unless the pieces start anew or have other names.
    const bool may_be_piece = first_below == std::to_string(numbers[0] + 1);
    return numbers.size() == 2 ? numbers == std::vector{1, 2} && !may_be_piece
                               : !steps_exceed(1) || (first_below == "1" && numbers[0] == 1);
}

void find_rows_below_header(table_top& top, const std::vector<record>& records,
                            const read_options& options) {
    constexpr std::size_t most_header_rows = 6;
    const std::size_t first = *top.header + 1;
    const record& model = records[top.full_row];
    top.first_row = first;
    for (std::size_t i = first; i < (std::min)(records.size(), first + most_header_rows); ++i) {
        const record& row = records[i];
        if (row.is_comment || is_named_like(row, model, options)) {
            break;
        }
        const bool is_next = i == top.first_row;
        const bool is_units = !top.units && is_row_of_units(row, model, options) &&
                              (is_next || std::ranges::any_of(row.cells, is_known_unit));
        const bool is_numbers = is_next && numbers_the_columns(std::span(records).subspan(i));
        const bool is_names = is_next && i != top.full_row &&
                              is_row_of_names(row, records[*top.header], model, options);
        if (!is_units && !is_numbers && !is_names) {
            if (i >= top.full_row) {
                break;
            }
            continue;
        }
        // Whatever stands above the units belongs to the header.
        for (; top.first_row < i + (is_units ? 0 : 1); ++top.first_row) {
            top.further.push_back(top.first_row);
        }
        top.first_row = i + 1;
        top.units = is_units ? i : top.units;
        top.may_hide_piece = !is_units && (top.may_hide_piece || (is_names && !is_numbers));
    }
}

}  // namespace latewood::cli::reading
