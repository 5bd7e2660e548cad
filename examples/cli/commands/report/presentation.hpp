#pragma once

/// \file
/// A report in words, tables and plots.

#include "commands/common/tested_file.hpp"
#include "commands/requests.hpp"

#include <latewood/analysis/report_question.hpp>

#include <string>

namespace latewood::cli {

/// The library's answer, with the file and the options that it came from.
struct report : report_answer {
    const report_request& request;
    const tested_file& file;
    const data_set& data = file.data;

    /// What the sentences call a grade: "Quality 2", or "All pieces".
    [[nodiscard]] std::string title_of(const reported::grade& grade) const {
        return file.grade_title(grade.name);
    }
};

/// A model of a grade, with its names.
using candidate = reported::by_method<reported::candidate>;

/// What the sentences call the band: "the MOE band 7.9 to 9.6".
std::string band_title(const report& whole, const reported::band& band);

/// What the evidence comes to, in plain words.
findings weigh_evidence(const report& whole);

/// Appends the tables of the short report.
void add_answers(const report& whole, document& page);

/// Appends the evidence, in folded sections. Without the pieces of each grade it has no plots.
void add_evidence(const report& whole, const std::vector<specimens>& pieces, document& page);

/// The allowable and the 5th percentile, for a plot.
std::vector<landmark> landmarks_of(const grade_summary& grade);

/// The same and the load on a member, if one was asked about.
std::vector<landmark> landmarks_of(const report& whole, const reported::grade& grade);

/// The recommended tail, its band and the pieces. Throws `no_estimate` if there is no such tail.
plot plot_recommended(const report& whole, const reported::grade& grade, const specimens& pieces);

/// The probability plot, the histogram and the lower tail.
plot_row plot_grade(const report& whole, const reported::grade& grade, const specimens& pieces);

/// Stiffness against strength under each joint model, and the lower tail in the band.
plot_row plot_mill(const report& whole, const reported::mill_run& mill);

}  // namespace latewood::cli
