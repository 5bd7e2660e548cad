#pragma once

/// \file
/// One sheet of a workbook, as text that the rest of the reader takes like any other.

#include "read/xlsx/package.hpp"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace latewood::cli::reading {

/// How a part of a number format shows a number, where that changes the meaning.
struct number_style {
    std::string relation{};  ///< Of its condition, like ">=". Empty if it has none.
    double bound = 0;
    bool is_date = false;
    bool is_percentage = false;
    char mark = 0;  ///< '>' or '<' if it shows the number as a bound.
};

/// The parts of a number format, between its semicolons.
using number_format = std::vector<number_style>;

/// What all sheets of a workbook share.
struct sheet_context {
    std::vector<std::string> strings;
    std::vector<number_format> styles;
    bool counts_from_1904 = false;
    bool awaits_calculation = false;  ///< The saved results of formulas may be placeholders.
    char decimal = '.';               ///< The mark with which numbers are to be written.
};

/// A sheet as tab-separated text, whose line numbers are the sheet's row numbers.
struct sheet_text {
    std::string text;
    std::vector<std::size_t> hidden;  ///< Ascending lines.
    /// The line and the column, from 0, of each cell that is merged with the one above. Sorted.
    std::vector<std::pair<std::size_t, std::size_t>> continued;
};

/// The strings in the part that holds the shared ones.
[[nodiscard]] std::vector<std::string> read_strings(package& parts, const std::string& part);

/// Reads a sheet, or only until it has `most_cells` values.
[[nodiscard]] sheet_text read_sheet(package& parts, const std::string& part,
                                    const sheet_context& context, std::size_t most_cells);

/// The format of numbers for each index of a cell's style.
[[nodiscard]] std::vector<number_format> read_styles(package& parts, const std::string& part);

/// A stored number as text with all its digits. It is like 2024-03-01, 11.3% or >40 if the cell
/// shows it so.
[[nodiscard]] std::string styled_number(std::string_view stored, std::size_t style,
                                        const sheet_context& context);

}  // namespace latewood::cli::reading
