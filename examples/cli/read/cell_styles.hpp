#pragma once

/// \file
/// What a workbook's number formats do to the meaning of a number.

#include "read/worksheet.hpp"

namespace latewood::cli::reading {

/// The style of numbers for each index of a cell's format.
[[nodiscard]] std::vector<number_style> read_styles(package& parts, const std::string& part);

/// A stored number as text: with all its digits, or as 2024-03-01 if the cell shows a date, or
/// after > if the cell shows it as a bound.
[[nodiscard]] std::string styled_number(std::string_view stored, std::size_t style,
                                        const sheet_context& context);

}  // namespace latewood::cli::reading
