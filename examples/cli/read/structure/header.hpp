#pragma once

/// \file
/// Which of a file's first records are its header: its names, units, ranges and column numbers.

#include "read/delimited/records.hpp"
#include "read/options.hpp"

#include <optional>
#include <span>

namespace latewood::cli::reading {

/// The top of a table, as indices into its first records.
struct table_top {
    std::optional<std::size_t> header;
    std::optional<std::size_t> units;
    std::vector<std::size_t> further;  ///< The header's other rows, ascending.
    std::size_t first_row = 0;         ///< One past the last record if there are no data.
    std::size_t full_row = 0;          ///< The first record with as many numbers as most have.
    bool has_wanted = false;           ///< The header holds each name that the user wants.
    bool could_be_data = false;        ///< The header has a rival, or could be a faulty row.
    bool may_hide_piece = false;       ///< A further row could be a piece that has no numbers.
};

/// Finds the top of the table in `records`, of which there is at least one and none is blank.
[[nodiscard]] table_top find_top(const std::vector<record>& records, const read_options& options);

/// The upper median, or 0 of no counts.
[[nodiscard]] std::size_t usual(std::vector<std::size_t> counts);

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
