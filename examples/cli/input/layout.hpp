#pragma once

/// \file
/// How a table is laid out, worked out from its first thousand records.

#include "input/options.hpp"
#include "input/records.hpp"

namespace latewood::cli::reading {

/// The separator, the header and where the data start.
struct layout {
    char separator = no_separator;
    std::vector<std::string> names;  ///< The header's cells. Empty if there is no header.
    std::vector<std::string> units;  ///< The cells of the row of units. Empty if there is none.
    alignment aligned;               ///< Where the separator is `spaces`.
    std::size_t first_line = 1;      ///< The data start here or later.
    std::size_t usual_cells = 1;     ///< How many cells most rows have, empty ones included.
    std::string doubt;  ///< A warning for columns chosen by number, as no name confirms the header.
};

/// Tries each separator that the options and a `sep=` line allow, and keeps the one that fits best.
[[nodiscard]] layout find_layout(std::string_view text, const read_options& options);

}  // namespace latewood::cli::reading
