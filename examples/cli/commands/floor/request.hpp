#pragma once

/// \file
/// What `assembly` and `report` are told of a floor's deck and of its service life.

#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// A stress on each member that comes and goes.
struct timed_load {
    enum class kind { seasonal, sustained, brief };

    kind course = kind::seasonal;
    std::string level;    ///< A number or a distribution.
    double duration = 0;  ///< In days, years or hours, as its option says.
    double per_year = 0;  ///< How often a brief load comes.
};

/// The options of the deck and of the service life.
struct floor_request {
    std::optional<double> deck_stiffness;  ///< Empty for the papers' rigid deck.
    std::string deck_edges = "free";
    std::optional<double> years;  ///< Empty if duration plays no part.
    std::string damage;
    std::vector<timed_load> timed_loads;
};

}  // namespace latewood::cli
