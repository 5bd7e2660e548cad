#pragma once

/// \file
/// A report in words, tables, plots and JSON.

#include "output/document.hpp"
#include "report/report.hpp"

#include <string>

namespace latewood::cli {

/// What the sentences call a grade: "Quality 2", or "All pieces".
std::string grade_title(const report& whole, const grade_report& grade);

/// What they call the band: "the MOE band 7.9 to 9.6".
std::string band_title(const report& whole, const band_report& band);

/// What they call the part of a grade that a fit rests on: "all" or "lowest 20%".
std::string part_title(double fraction);

/// The conclusions, in plain words.
findings conclude(const report& whole);

/// The probability plot, the histogram and the lower tail.
plot_row plot_grade(const report& whole, const grade_report& grade, const specimens& pieces);

/// Stiffness against strength under each joint model, and the lower tail in the band.
plot_row plot_mill(const report& whole, const mill_report& mill);

/// The report for a reader.
document to_document(const report& whole, bool with_plots);

/// The report for a program.
std::string to_json_text(const report& whole, std::uint64_t seed);

}  // namespace latewood::cli
