#pragma once

/// \file
/// Dates and times of day.

#include <optional>
#include <string_view>
#include <vector>

namespace latewood::cli::reading {

/// The year, month, day, hour, minute and second, as far as they are written.
using moment = std::vector<int>;

/// Which comes first in a date like 01/02/2024.
enum class date_order : unsigned char { day_first, month_first };

/// Reads 2024-03-01, 2024-03, 1.3.2024, 1-Mar-24 or 03/01/2024, with or without a time of day.
[[nodiscard]] std::optional<moment> parse_date(std::string_view text, date_order order);

/// Whether the text is a date in either order, or a time like 10:32.
[[nodiscard]] bool is_date_or_time(std::string_view text);

}  // namespace latewood::cli::reading
