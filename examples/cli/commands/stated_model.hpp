#pragma once

/// \file
/// Distributions, loads and mill runs that are stated on the command line.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/population/population.hpp>

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// A model's parameters.
using named_numbers = std::map<std::string, double>;

/// The name and the parameters in text like "gerhards:a=40,b=45".
std::pair<std::string, named_numbers> read_named(const std::string& text);

/// Reads text like "weibull:mean=50,cv=0.3". An error names `option`.
any_distribution read_distribution(const std::string& option, const std::string& text);

/// The sum of terms that are each a number or a distribution. With none, the load is 1.
any_distribution read_load(const std::string& option, const std::vector<std::string>& terms);

/// The sum of two independent loads.
any_distribution add_loads(const any_distribution& first, const any_distribution& second);

/// A multiple of a load.
any_distribution times(const any_distribution& load, double multiple);

/// The load, unless it is random.
std::optional<double> fixed_level(const any_distribution& load);

/// The terms as they were typed, joined by plus signs.
std::string describe_load(const std::vector<std::string>& terms);

/// A mill run with stated margins.
using stated_mill = population<any_distribution, any_distribution>;

}  // namespace latewood::cli
