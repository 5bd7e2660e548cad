#pragma once

/// \file
/// A column's values, each with what the form of its row says.

#include "read/grid.hpp"

#include <array>
#include <cstdint>

namespace latewood::cli::reading {

/// What a row has in the column that numbers the pieces.
enum class naming : unsigned char {
    unknown,
    as_piece,  ///< A number like the others'.
    by_word,   ///< A text without any digit.
};

/// A row with a number in the column.
struct measured_row {
    double value = 0;  ///< Without its sign.
    float step = 0;    ///< The worth of its last digit.
    std::uint32_t row = 0;
    /// Its class in each of two columns that sort the rows into groups, or 0.
    std::array<std::uint16_t, 2> labels{};
    /// 0 for a row in the usual form. Otherwise it tells the first column with a label of a rare
    /// shape, from 1, or else the first with a rare gap, from `first_gap`.
    std::uint8_t oddity = 0;
    bool is_finer = false;       ///< It has more decimals than most values.
    bool follows_break = false;  ///< A group ends above it.
    bool opens_group = false;    ///< It has a label that may be a grade, written only once.
    bool is_odd_aside = false;   ///< Its oddity is only a remark, or a gap among measurements.
    naming name = naming::unknown;

    static constexpr std::uint8_t first_gap = 64;

    /// Whether a label sets it apart.
    [[nodiscard]] bool has_odd_label() const { return oddity > 0 && oddity < first_gap; }
};

/// The rows of a column.
struct measured_rows {
    std::vector<measured_row> rows;
    double step = 0;                      ///< Of most values.
    std::optional<std::size_t> names_at;  ///< The column that numbers or names the pieces.
};

/// The numbers in the column `key`. `group` is the column of grades, if one is known.
[[nodiscard]] measured_rows measure_rows(const grid& rows, std::size_t key,
                                         std::optional<std::size_t> group,
                                         const read_options& options);

}  // namespace latewood::cli::reading
