#pragma once

/// \file
/// The experiment of `latewood study`.

#include "commands/commands.hpp"

#include <latewood/study/summary.hpp>

namespace latewood::cli {

/// The true 5th percentile, and how each estimator fared. An estimator's quantities are
/// `percentile` and, if it has a model, `failure_probability`.
struct study_figures {
    double percentile = 0;
    double failure_probability = 0;  ///< At the true percentile over the divisor.
    study_result found;
};

/// Runs the study.
study_figures compare_estimators(const study_request& request, const settings& how);

}  // namespace latewood::cli
