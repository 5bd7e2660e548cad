#pragma once

/// \file
/// What a workbook's number formats do to the meaning of a number.

#include "read/xlsx/worksheet.hpp"

namespace latewood::cli::reading {

/// The format of numbers for each index of a cell's style.
[[nodiscard]] std::vector<number_format> read_styles(package& parts, const std::string& part);

/// A stored number as text with all its digits. It is like 2024-03-01, 11.3% or >40 if the cell
/// shows it so.
[[nodiscard]] std::string styled_number(std::string_view stored, std::size_t style,
                                        const sheet_context& context);

}  // namespace latewood::cli::reading
