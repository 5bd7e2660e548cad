#pragma once

/// \file
/// Which of a file's first records are its header.

#include "read/delimited/records.hpp"
#include "read/options.hpp"

#include <optional>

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

}  // namespace latewood::cli::reading
