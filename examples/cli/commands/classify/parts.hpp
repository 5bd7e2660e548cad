#pragma once

/// \file
/// The parts of the result of `classify`.

#include "commands/common/timber.hpp"

#include <latewood/analysis/classify_question.hpp>

namespace latewood::cli::classifying {

using reported::classified_grade;

/// In the order of `classify_answer::methods`.
inline constexpr std::array method_names{"lognormal", "normal", "nonparametric", "order-statistic"};

/// The name of the class that is met, or "none".
std::string met_name(const class_assignment& found);

/// The values of each grade as it was tested, by every method.
void add_tested(const timber_file& file, const classify_answer& whole, document& page);

/// A grade without a characteristic strength is left out: the table of classes says why.
void add_sub_samples(const timber_file& file, const classify_answer& whole, document& page);

/// The characteristic values, and the class that they meet.
void add_classes(const timber_file& file, const classify_answer& whole,
                 const named_classes& classes, document& page);

/// Every factor of the European route, and its source.
findings factors_in_words(const timber_file& file, const classify_answer& whole,
                          const provenance& classes);

/// For each property, the grades' values beside what their classes ask.
plot_row plot_classes(const timber_file& file, const classify_answer& whole);

/// The factors that the American route alone applies.
std::vector<applied_factor> american_factors(const timber_file& file,
                                             const adjustment_rules& rules);

/// What that route is adjusted for.
std::string american_in_words(const classify_request& request, const timber_file& file);

/// Its table.
void add_american(const classify_request& request, const timber_file& file,
                  const classify_answer& whole, document& page);

}  // namespace latewood::cli::classifying
