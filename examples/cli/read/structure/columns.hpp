#pragma once

/// \file
/// Finding a column by what the user calls it, or by what it holds. Columns count from 0.

#include "read/structure/grid.hpp"

namespace latewood::cli::reading {

/// The columns that go by `name`: exactly, else in any case or spacing, else without a unit.
[[nodiscard]] std::vector<std::size_t> columns_named(const std::vector<std::string>& names,
                                                     std::string_view name);

/// The same, by the header's names or else by those in another of its rows.
[[nodiscard]] std::vector<std::size_t> columns_named(const layout& form, std::string_view name);

/// The column that a number from 1 to `count` stands for.
[[nodiscard]] std::optional<std::size_t> column_numbered(std::string_view which, std::size_t count);

/// The first of `count` columns with that name, or else the one with that number from 1.
[[nodiscard]] std::optional<std::size_t> find_column(const std::vector<std::string>& names,
                                                     std::size_t count, std::string_view which);

/// The same for a table.
[[nodiscard]] std::optional<std::size_t> find_column(const layout& form, const grid& rows,
                                                     std::string_view which);

/// Whether the options say that a column holds strengths or stiffnesses.
[[nodiscard]] bool is_measured(const layout& form, const grid& rows, const read_options& options,
                               std::size_t column);

/// Whether finite numbers count the pieces, in order or shuffled, and so are no measurements.
[[nodiscard]] bool are_running_numbers(std::vector<double> numbers);

/// The columns that seem to hold the strengths: the only one named so, or the only one of
/// measurements, or several alike that may each be a grade. Empty if none is obvious.
[[nodiscard]] std::vector<std::size_t> likely_strengths(const layout& form, const grid& rows);

/// The column by whose values rows are judged: the first wanted one, or else the likeliest.
[[nodiscard]] std::size_t key_column(const layout& form, const grid& rows,
                                     const read_options& options);

}  // namespace latewood::cli::reading
