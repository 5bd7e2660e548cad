#pragma once

/// \file
/// The order in time of years, dates, shifts and other names of periods.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace latewood::cli::reading {

/// Labels, put in order.
struct timeline {
    /// What the order rests on.
    enum class basis : std::uint8_t { dates, numbers, file };

    basis by = basis::file;
    std::vector<std::string> names = {};   ///< The earliest first.
    std::vector<std::size_t> places = {};  ///< Each label's index into those. Two may be one date.
};

/// Orders labels, which are given as the file first has them. Dates go by date, and by any shift
/// that is named beside them. Labels that differ in their numbers alone go by those, a year first.
/// Others keep their order. Throws `input_error` if dates leave their order open.
[[nodiscard]] timeline order_in_time(const std::vector<std::string>& labels);

}  // namespace latewood::cli::reading
