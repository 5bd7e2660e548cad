#pragma once

/// \file
/// What `latewood group` finds.

#include "commands/commands.hpp"
#include "commands/outcome.hpp"
#include "commands/report/report.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// The Weibull fit to a species' weakest pieces.
struct species_fit {
    double shape = 0;
    double scale = 0;
    std::size_t broken = 0;
    tail_record tail;
};

/// One species.
struct species_report : sample_summary {
    std::string name;
    outcome<species_fit> fit;
};

/// A species' probability of breakage by its fit: when new, and after years under load.
struct breakage_figures {
    double fresh = 0;
    double aged = 0;
};

/// How one species fares under a group's allowable.
struct species_risk {
    std::size_t observed = 0;  ///< Its pieces that broke below the allowable.
    outcome<breakage_figures> breakage;
};

/// The test that all species have one share below their pooled limit.
struct share_test {
    double chi_square = 0;
    double p_value = 1;
    double least_expected = 0;
};

/// What one procedure gives.
struct grouping {
    double allowable = 0;
    std::vector<std::size_t> controlling;
    std::vector<species_risk> risks = {};
    std::optional<std::size_t> anomaly = {};  ///< The likeliest to break, if it does not control.
    std::optional<share_test> test = {};
};

/// One procedure.
struct procedure {
    std::string key;
    std::string name;
    outcome<grouping> found;
};

/// The whole result.
struct group_report {
    std::vector<caution> load_cautions;
    std::vector<species_report> species;
    double probability = 0;  ///< That of the adjusted percentile.
    double fair_probability = 0;
    double strength_left = 0;
    std::vector<procedure> procedures;
};

/// Applies each procedure to all the species. None ever leaves a species out.
group_report make_groups(const group_request& request, const data_set& data);

}  // namespace latewood::cli
