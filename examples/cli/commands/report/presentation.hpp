#pragma once

/// \file
/// A report in words, tables, plots and JSON.

#include "commands/report/report.hpp"
#include "render/document.hpp"

#include <string>

namespace latewood::cli {

/// What the sentences call a grade: "Quality 2", or "All pieces".
std::string grade_title(const report& whole, const grade_report& grade);

/// What they call the band: "the MOE band 7.9 to 9.6".
std::string band_title(const report& whole, const band_report& band);

/// What they call the part of a grade that a fit rests on: "all" or "lowest 20%".
std::string part_title(double fraction);

/// The cautions on the answer, and remarks on the file.
findings conclude(const report& whole);

/// What the evidence comes to, in plain words.
findings weigh_evidence(const report& whole);

/// Appends the tables of the short report.
void add_answers(const report& whole, document& page);

/// The allowable and the 5th percentile, for a plot.
std::vector<landmark> landmarks_of(const sample_summary& grade);

/// The recommended tail, its band and the pieces. Throws `no_estimate` if there is no such tail.
plot plot_recommended(const report& whole, const grade_report& grade, const specimens& pieces);

/// The probability plot, the histogram and the lower tail.
plot_row plot_grade(const report& whole, const grade_report& grade, const specimens& pieces);

/// Stiffness against strength under each joint model, and the lower tail in the band.
plot_row plot_mill(const report& whole, const mill_report& mill);

/// The report for a reader.
document to_document(const report& whole, bool with_plots);

/// The report for a program.
std::string to_json_text(const report& whole, std::uint64_t seed);

}  // namespace latewood::cli
