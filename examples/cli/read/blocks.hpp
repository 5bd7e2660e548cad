#pragma once

/// \file
/// Blocks of rows that are statistics of the rows before them.

#include "read/measured_rows.hpp"

namespace latewood::cli::reading {

/// What a block is taken for.
enum class verdict : unsigned char {
    statistics,
    doubtful,    ///< Its values match statistics, but that could be chance.
    suspect,     ///< One row matches, but it has the form of a piece.
    unexplained  ///< It stands with statistics, but matches none.
};

/// A row that may be no piece.
struct finding_of_row {
    std::uint32_t row;
    verdict kind;
    const char* name;  ///< Of the statistic, or null.
};

/// Searches the rows from top to bottom, and from bottom to top. `cells` are the table's.
[[nodiscard]] std::vector<finding_of_row> find_blocks(measured_rows column, const grid& cells);

}  // namespace latewood::cli::reading
