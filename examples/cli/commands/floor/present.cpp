#include "commands/floor/present.hpp"

#include "render/format.hpp"

#include <cmath>

namespace latewood::cli {

std::vector<std::string> all_terms(std::vector<std::string> lasting, const floor_request& floor) {
    for (const timed_load& load : floor.timed_loads) {
        const std::string time = brief(load.duration);
        lasting.push_back(load.level + " (" +
                          (load.course == timed_load::kind::seasonal ? time + " days a year"
                           : load.course == timed_load::kind::sustained
                               ? "new after about " + time + " years"
                               : time + " hours, " + brief(load.per_year) + " a year") +
                          ")");
    }
    return lasting;
}

std::vector<std::string> bare_terms(std::vector<std::string> lasting, const floor_request& floor) {
    for (const timed_load& load : floor.timed_loads) {
        lasting.push_back(load.level);
    }
    return lasting;
}

void describe_floor(const floor_request& floor, bool collapses, findings& all) {
    if (floor.deck_stiffness) {
        all.push_back({"The deck has " + floor.deck_edges + " edges and the stiffness " +
                       (std::isinf(*floor.deck_stiffness) ? "inf" : brief(*floor.deck_stiffness)) +
                       ", in the unit of the members' own, so the assembly's risk is sampled."});
    }
    if (floor.years) {
        all.push_back({"The risk is that of " + brief(*floor.years) + " years, with damage by " +
                       floor.damage + " in hours. It rests on simulated histories of the loads." +
                       (collapses ? " A broken member's load counts as if its neighbours had "
                                    "always carried it, which overstates their damage."
                                  : "")});
    }
}

void put_floor(json& object, const floor_request& floor) {
    if (floor.deck_stiffness) {
        object["deck"] = {{"stiffness", *floor.deck_stiffness}, {"edges", floor.deck_edges}};
    }
    if (floor.years) {
        object["service_life"] = {{"years", *floor.years}, {"damage", floor.damage}};
    }
}

}  // namespace latewood::cli
