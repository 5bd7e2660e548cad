#pragma once

/// \file
/// What the form of each row says of it, whatever its value.

#include "read/structure/grid.hpp"

#include <cmath>

namespace latewood::cli::reading {

/// From most like a piece to least.
enum class likeness : unsigned char {
    numbered,  ///< It is named or numbered as the pieces are, or is marked like >40.
    plain,     ///< Nothing tells it from the other rows.
    unusual,   ///< It has a label that few rows have, or lacks one that most have.
    finer,     ///< Its value has more decimals than those of the pieces.
    hinted,    ///< Its unusual label, like "Average" or "SD", may name a statistic.
    nameless,  ///< It has nothing where the pieces have their numbers.
    worded,    ///< It has a word there.
    labelled   ///< It is called "Mean" or the like.
};

/// A summary has at most this many rows, unless their form sets them apart.
inline constexpr std::size_t longest_summary = 8;

/// A row, and its value in the column of strengths.
struct row_form {
    double value = std::nan("");  ///< Without its sign.
    float step = 0;               ///< The worth of the value's last digit.
    std::uint32_t row = 0;
    std::uint32_t stretch = 0;  ///< A new one starts at each empty line and each change of grade.
    std::uint16_t grade = 0;    ///< From 1, or 0 for none.
    likeness kind = likeness::plain;

    [[nodiscard]] bool names_statistic() const {
        return kind == likeness::hinted || kind == likeness::labelled;
    }
};

/// The rows of a table.
struct row_forms {
    std::vector<row_form> rows;  ///< Those with a value.
    std::vector<std::size_t> labelled_without_value;
    double rounding = 0;  ///< The step of most values.
};

/// The form of each row. `key` is the column of strengths.
[[nodiscard]] row_forms forms_of(const grid& rows, const layout& form, std::size_t key,
                                 const read_options& options);

}  // namespace latewood::cli::reading
