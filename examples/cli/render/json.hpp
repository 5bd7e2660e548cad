#pragma once

/// \file
/// What the JSON of all commands has in common.

#include "commands/outcome.hpp"
#include "read/specimens.hpp"
#include "render/document.hpp"

#include <latewood/analysis/tail_verdict.hpp>

#include <nlohmann/json.hpp>

#include <string>

namespace latewood::cli {

/// Keys keep the order in which they were set. A number that is not finite is written as null.
using json = nlohmann::ordered_json;

/// The keys with which every command's object begins.
json json_head(const std::string& command, std::uint64_t seed, const findings& conclusions);

/// What was read, and what was missing. `group` is "grade" or "species".
json input_json(const data_set& data, const std::string& group);

/// `[lower, upper]`.
json interval_json(interval ends);

/// A tail check.
json tail_json(const tail_record& record);

/// The text of a whole object: ASCII, so that no terminal acts on what a file's labels hold.
std::string json_text(const json& whole);

/// Notes in `object["unavailable"]` why `object[key]` is null.
void put_lack(json& object, const std::string& key, const std::string& reason);

/// Sets `object[key]` to `convert(*figure)`, or to null with the reason.
template <class Figure, class Convert>
void put(json& object, const std::string& key, const outcome<Figure>& figure,
         const Convert& convert) {
    if (figure) {
        object[key] = convert(*figure);
    } else {
        put_lack(object, key, figure.reason());
    }
}

/// Sets `object[key]` to the number, or to null with the reason.
void put(json& object, const std::string& key, const outcome<double>& figure);

}  // namespace latewood::cli
