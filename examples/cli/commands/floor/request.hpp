#pragma once

/// \file
/// What the command `floor` is asked.

#include "commands/result.hpp"
#include "read/specimens.hpp"

#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// The options of `floor`. Each text holds a quantity with its unit, or is empty if not given.
struct structure_request {
    source file;  ///< Without a path, its strength and stiffness are distributions.
    std::string strength_class;
    std::optional<double> correlation;
    std::optional<double> prior_cv;
    std::string tested_section;
    std::string tested_span;

    std::string section;
    std::string span;
    std::string spacing;
    std::size_t members = 7;
    std::string pitch;
    std::string sheathing;
    std::string sheathing_modulus;
    std::string deck_edges = "free";

    std::vector<std::string> dead;
    std::string live;
    std::string occupancy;
    std::string area;
    std::string snow;
    std::string snow_record;
    std::string snow_column;
    std::string snow_unit;
    std::vector<condition> snow_where;
    std::string roof_factor;
    std::optional<double> snow_days;
    std::optional<double> years;

    int service_class = 1;
    std::string live_duration = "medium";
    std::string snow_duration = "medium";
    std::optional<double> strength_left;
    std::string damage;
    std::optional<double> model_cv;

    std::string held;
    std::optional<double> target;  ///< An index, or a small probability.
    std::string deflection_limit;
    std::string title;
};

/// The names of the classes of duration, in the library's order.
inline std::vector<std::string> duration_names() {
    return {"permanent", "long", "medium", "short", "instantaneous"};
}

result execute(const structure_request& request, const settings& how);

}  // namespace latewood::cli
