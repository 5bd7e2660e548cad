#pragma once

/// \file
/// Distributions, loads and mill runs that are stated on the command line.

#include "commands/requests.hpp"

#include <latewood/analysis/stated_lumber.hpp>

#include <map>

#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// A model's parameters.
using named_numbers = std::map<std::string, double>;

/// The name and the parameters in text like "gerhards:a=40,b=45".
std::pair<std::string, named_numbers> read_named(const std::string& text);

/// Reads a number, or text like "gumbel:mean=5,cv=0.3". An error names the option.
any_distribution read_term(const std::string& option_name, const std::string& text);

/// The terms of a load. A CV that may be meant in per cent adds to the doubts.
std::vector<any_distribution> read_load(const std::string& option_name,
                                        const std::vector<std::string>& terms, findings& doubts);

/// A stated grade, likewise.
stated_lumber read_lumber(const lumber_request& lumber, findings& doubts);

/// Adds a caution if the text has a CV that may be meant in per cent.
void doubt_cv(const std::string& text, findings& doubts);

/// A number, or a distribution in words: "Gumbel (mean 5 and CV 30%)".
std::string describe_model(const std::string& text);

/// The terms in words, joined by plus signs. With none, the load is 1.
std::string describe_load(const std::vector<std::string>& terms);

/// Sentences on a stated grade.
std::string describe_lumber(const lumber_request& lumber, const std::string& graded_by);

}  // namespace latewood::cli
