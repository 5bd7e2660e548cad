#pragma once

/// \file
/// How usual the form and the place of some rows are in their table.

#include "read/measured_rows.hpp"

#include <span>

namespace latewood::cli::reading {

/// Counts the rows of each form, and the groups.
class row_forms {
public:
    /// The rows must outlive the object.
    explicit row_forms(std::span<const measured_row> rows);

    /// How many rows have this oddity.
    [[nodiscard]] std::size_t rows_with(std::uint8_t oddity) const { return odd_rows_.at(oddity); }

    /// The share of the other rows that are as odd as the oddest from `begin` to before `end`.
    [[nodiscard]] double share_as_odd(std::size_t begin, std::size_t end) const;

    /// How many places are like that of a block that ends from `first_end` to `last_end`.
    [[nodiscard]] double places(std::size_t start, std::size_t first_end,
                                std::size_t last_end) const;

private:
    std::span<const measured_row> rows_;
    std::array<std::size_t, 2 * std::size_t{measured_row::first_gap}> odd_rows_{};
    std::size_t finer_rows_ = 0;
    std::size_t groups_ = 1;
};

}  // namespace latewood::cli::reading
