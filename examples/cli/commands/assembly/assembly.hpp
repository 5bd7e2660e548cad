#pragma once

/// \file
/// What `latewood assembly` finds.

#include "commands/commands.hpp"
#include "commands/outcome.hpp"

#include <latewood/analysis/caution.hpp>
#include <latewood/reliability/probability.hpp>

#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// The failure probabilities under one multiple of the stated load.
struct failure_figures {
    double multiple = 1;
    probability_estimate whole;
    std::optional<sampled_probability> sampled;  ///< The same, if it comes from sampling.
    probability_estimate member;                 ///< Of one member alone, under an equal share.
};

/// The answers to a request.
struct assembly_figures {
    std::string method;
    std::optional<double> fixed_load;       ///< The stated load, unless it is random.
    std::optional<failure_figures> stated;  ///< If a load was stated.
    std::optional<failure_figures> target;  ///< If a target was.
    std::optional<double> member_factor;
    std::vector<failure_figures> curve;  ///< For the plot.
    std::vector<caution> load_cautions;
    double negative_share = 0;  ///< Of members, with a negative stiffness or strength.
};

/// Answers the request.
assembly_figures solve(const assembly_request& request, const settings& how);

}  // namespace latewood::cli
