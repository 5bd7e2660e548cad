#pragma once

/// \file
/// Finding the blocks of rows that hold statistics of the pieces above or below them.

#include "read/structure/row_forms.hpp"

namespace latewood::cli::reading {

/// What a row is taken for.
enum class verdict : unsigned char {
    piece,
    suspect,      ///< A piece that equals a statistic more closely than chance makes likely.
    unexplained,  ///< It stands among statistics, but equals none.
    statistic
};

/// A row's verdict, and the statistic that it equals, if any.
struct judged_row {
    verdict kind = verdict::piece;
    std::string_view name{};
};

/// A verdict on each row, by its value and its form. docs/tool/input-files.md has the rules as a
/// table.
[[nodiscard]] std::vector<judged_row> find_summaries(const row_forms& forms);

}  // namespace latewood::cli::reading
