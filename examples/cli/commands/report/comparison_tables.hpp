#pragma once

/// \file
/// The tables that compare models with data, which grades, the band and the mill run share.

#include "commands/report/presentation.hpp"
#include "render/sheet.hpp"

#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// The tests of several fits, each with its name.
using labelled_tests = std::vector<std::pair<std::string, outcome<fit_tests>>>;

/// The tail checks of several models, each with its name.
using labelled_tails = std::vector<std::pair<std::string, outcome<tail_record>>>;

/// Says so if a table rests on only some of the `n` pieces.
void note_sample(sheet& table, std::size_t sampled, std::size_t n);

/// Appends the tests of fit.
void add_tests(const labelled_tests& rows, std::size_t sampled, std::size_t n, document& page);

/// Predicted beside observed failures, at the grade's loads.
sheet tail_sheet(const std::string& caption, const grade_summary& grade,
                 const labelled_tails& rows);

/// Appends the candidates' probabilities at `load`, and their tail checks.
void add_candidates(const grade_summary& grade, const reported::modelled_pieces& modelled,
                    const outcome<double>& load, document& page);

}  // namespace latewood::cli
