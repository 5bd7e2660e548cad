#pragma once

/// \file
/// What `monitor` is asked.

#include "commands/result.hpp"
#include "read/specimens.hpp"

#include <array>
#include <optional>

namespace latewood::cli {

/// A claimed value, and the grade that it is for if one is named.
struct claimed_value {
    std::string grade;
    double value = 0;
};

/// The options of `monitor`. One that is empty is left to the library.
struct monitor_request {
    source file;
    std::vector<std::string> period;  ///< The columns that together name a period.
    std::vector<claimed_value> fifth_percentile;
    std::vector<claimed_value> mean_stiffness;
    std::optional<double> false_alarm_rate;
    std::optional<double> drop;
    std::optional<double> stiffness_drop;
    std::optional<double> significance;
    std::optional<double> cv;
    std::optional<std::array<double, 2>> weak_cusum;  ///< The reference and the limit.
    std::optional<std::array<double, 2>> stiffness_cusum;
};

/// Throws as the other commands do.
result execute(const monitor_request& request, const settings& how);

}  // namespace latewood::cli
