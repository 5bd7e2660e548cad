#pragma once

/// \file
/// Which of a file's first records are the header and the row of units.

#include "input/options.hpp"
#include "input/records.hpp"

#include <optional>

namespace latewood::cli::reading {

/// The top of a table, as indices into its first records.
struct table_top {
    std::optional<std::size_t> header;
    std::optional<std::size_t> units;
    std::size_t first_row = 0;   ///< One past the last record if there are no data.
    std::size_t full_row = 0;    ///< The first record with as many numbers as most have.
    bool has_wanted = false;     ///< The header holds each name that the user wants.
    bool could_be_data = false;  ///< The header has a rival, or could be a faulty row.
};

/// Finds the top of the table in `records`, of which there is at least one and none is blank.
[[nodiscard]] table_top find_top(const std::vector<record>& records, const read_options& options);

/// The columns, from 0, that go by `name`: exactly, else in any case or spacing, else without a
/// unit.
[[nodiscard]] std::vector<std::size_t> columns_named(const std::vector<std::string>& names,
                                                     std::string_view name);

/// The upper median, or 0 of no counts.
[[nodiscard]] std::size_t usual(std::vector<std::size_t> counts);

}  // namespace latewood::cli::reading
