#include "read/row_forms.hpp"

namespace latewood::cli::reading {

row_forms::row_forms(std::span<const measured_row> rows) : rows_(rows) {
    for (const measured_row& row : rows) {
        ++odd_rows_.at(row.oddity);
        finer_rows_ += row.is_finer ? 1U : 0U;
        groups_ += row.follows_break ? 1U : 0U;
    }
}

double row_forms::share_as_odd(std::size_t begin, std::size_t end) const {
    std::size_t others = rows_.size();
    const auto block = rows_.subspan(begin, end - begin);
    const auto without = [](std::size_t all, std::ptrdiff_t own) {
        return all - static_cast<std::size_t>(own);
    };
    if (const std::uint8_t oddity = block.front().oddity; oddity != 0) {
        others =
            without(odd_rows_.at(oddity), std::ranges::count(block, oddity, &measured_row::oddity));
    }
    if (const auto finer = std::ranges::count(block, true, &measured_row::is_finer); finer > 0) {
        others = (std::min)(others, without(finer_rows_, finer));
    }
    if (std::ranges::all_of(block, [](auto& row) { return row.name == naming::by_word; })) {
        constexpr double pieces_named_by_word = 0.002;  // where the others are numbered
        return pieces_named_by_word;
    }
    constexpr double least_share = 0.01;  // Even in a long file, some piece is written oddly.
    return std::clamp((static_cast<double>(others) + 0.5) / static_cast<double>(rows_.size()),
                      least_share, 1.0);
}

double row_forms::places(std::size_t start, std::size_t first_end, std::size_t last_end) const {
    if (last_end >= rows_.size()) {
        return 1;
    }
    const auto ends = rows_.subspan(first_end, last_end - first_end + 1);
    const bool ends_group =
        rows_[start].follows_break || std::ranges::any_of(ends, &measured_row::follows_break);
    return static_cast<double>(ends_group ? groups_ : rows_.size());
}

}  // namespace latewood::cli::reading
