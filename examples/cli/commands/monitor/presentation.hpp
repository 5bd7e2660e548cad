#pragma once

/// \file
/// The parts of the result of `monitor`.

#include "commands/common/tested_file.hpp"

#include <latewood/analysis/monitor_question.hpp>

namespace latewood::cli::watching {

using reported::monitored_grade;
using reported::monitored_period;
using reported::period_check;

/// One grade of an answer, and the file that it is from.
struct watched {
    const tested_file& file;
    const monitor_answer& whole;
    const monitored_grade& grade;
    std::string period_heading;

    /// "Grade 2: ", or nothing for a file of one grade.
    [[nodiscard]] std::string prefix() const {
        return file.data.grouping.empty() ? "" : file.grade_title(grade.name) + ": ";
    }
};

/// A share as a percentage of two digits.
std::string rough_percent(double share);

/// A mean number of periods, which may be infinite.
std::string periods_in_words(double periods);

/// Whether the grade meets its claims, and what could have been seen.
findings verdict_on(const watched& one);

/// The periods. Of many, only those with an alarm and the latest are shown.
void add_periods(const watched& one, document& page);

/// The CUSUMs' constants, false alarms and delays.
void add_charts(const watched& one, document& page);

/// A row for each property: the periods' values, and the control chart.
void add_plots(const watched& one, document& page);

}  // namespace latewood::cli::watching
