#pragma once

/// \file
/// The plots of `settings`.

#include "commands/common/timber.hpp"

#include <latewood/analysis/settings_question.hpp>

namespace latewood::cli {

/// The pieces with the limits, and yield against each required property.
plot_row plot_machine(const timber_file& file, const settings_answer& whole);

/// What the limits are on: the one predictor, or else what several are combined to.
std::string indicator_name(const settings_answer& whole);

}  // namespace latewood::cli
