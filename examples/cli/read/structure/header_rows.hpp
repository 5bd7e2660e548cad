#pragma once

/// \file
/// The rows between the names and the data: units, ranges, further names and column numbers.

#include "read/structure/header.hpp"

#include <span>

namespace latewood::cli::reading {

/// Whether the cell is a value, and neither a name nor a unit like "1000 psi".
[[nodiscard]] bool is_value(std::string_view cell);

/// Whether the cell is neither a value nor missing.
[[nodiscard]] bool is_text(std::string_view cell, const read_options& options);

/// The record's texts in the columns where `model`, a row of data, has values.
[[nodiscard]] std::vector<std::string_view> texts_over_values(const record& row,
                                                              const record& model,
                                                              const read_options& options);

/// Whether the record is a row of units for data like `model`.
[[nodiscard]] bool is_row_of_units(const record& row, const record& model,
                                   const read_options& options);

/// Whether the first record numbers the columns, as 1, 2, 3 or (1), (2), (3).
[[nodiscard]] bool numbers_the_columns(std::span<const record> records);

/// Sets `units`, `further` and `first_row` of a top that has its header and its full row.
void find_rows_below_header(table_top& top, const std::vector<record>& records,
                            const read_options& options);

}  // namespace latewood::cli::reading
