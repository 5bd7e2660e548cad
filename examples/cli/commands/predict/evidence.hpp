#pragma once

/// \file
/// The fitted relation and its check, as tables and plots.

#include "commands/predict/model_file.hpp"
#include "render/document.hpp"

#include <latewood/analysis/predict_question.hpp>

namespace latewood::cli {

/// What the check on held-out pieces showed.
findings check_in_words(const predict_answer& whole);

/// Adds the tables of that check.
void add_check_tables(const predict_answer& whole, document& page);

/// Predicted against tested, and the calibration. `strength` is the title of its column.
plot_row plot_check(const reported::bound_check& check, const std::string& strength,
                    double probability);

/// Adds the table of the relation. `coefficients` may be empty, and otherwise gives its errors.
void add_relation(const kept_model& model, const std::vector<regression_coefficient>& coefficients,
                  document& page);

}  // namespace latewood::cli
