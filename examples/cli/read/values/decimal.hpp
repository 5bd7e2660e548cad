#pragma once

/// \file
/// Which of the point and the comma marks a column's decimals.

#include "read/structure/grid.hpp"

namespace latewood::cli::reading {

/// What the cells of a column show of its decimal mark.
struct mark_evidence {
    std::optional<std::size_t> point;   ///< The first row that needs a decimal point.
    std::optional<std::size_t> comma;   ///< The first that needs a decimal comma.
    std::optional<std::size_t> either;  ///< A row like 1,250, or else like 1.250.
    bool either_has_comma = false;
    /// Whether the marks of such rows must part thousands, or decimals, for them to be as large as
    /// the numbers without a mark.
    std::optional<bool> parts_thousands;
};

/// Looks at each cell of a column, from 0.
[[nodiscard]] mark_evidence survey_marks(const grid& rows, std::size_t column,
                                         const read_options& options);

/// Which marks the cells of the whole table show.
struct marks_in_file {
    bool points = false;
    bool commas = false;
    bool points_before_three = false;  ///< As in 1.250.
};

/// Looks at each cell of the table.
[[nodiscard]] marks_in_file survey_marks(const grid& rows);

/// A best guess that never refuses, for steps that come before any column is asked for.
[[nodiscard]] char likely_decimal_mark(const grid& rows, std::size_t column,
                                       const read_options& options);

}  // namespace latewood::cli::reading
