#pragma once

/// \file
/// The pieces in a file, as the analyses need them.

#include "read/adjustment_request.hpp"
#include "read/table.hpp"
#include "render/document.hpp"

#include <latewood/analysis/timber_tests.hpp>
#include <latewood/sample/censored_sample.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace latewood::cli {

/// A further column that a command needs.
struct further_column {
    std::string role;       ///< What it is for, like "density".
    std::string column;     ///< Its name or number.
    bool positive = true;   ///< Whether a value of zero or less is refused.
    bool labelled = false;  ///< Whether it holds labels, not numbers.
};

/// A file, how to read it, and which of its columns hold what. An empty name means no such column.
struct source {
    std::string path;
    read_options reading;
    std::string strength;
    std::string stiffness;
    std::string group;  ///< The grade or the species.
    std::string status;
    std::string count;
    std::vector<further_column> further{};
    adjustment_request adjust{};  ///< `load` leaves it to `load_tests`.
    std::string id{};             ///< The pieces' names, or "none" if no two rows are one piece.
    /// With these, `strength` and each of them holds one group, which is named after its column.
    std::vector<std::string> more_strengths{};
    std::string lot{};     ///< The log, mill or shift that a piece is from.
    std::string weight{};  ///< How much production a piece stands for.
};

/// One piece. A row with a count stands for that many.
struct specimen {
    /// The `group` of a piece whose label is missing.
    static constexpr std::uint32_t no_group = (std::numeric_limits<std::uint32_t>::max)();

    double strength = 0;              ///< The load at which it broke, or that it survived.
    double stiffness = std::nan("");  ///< NaN if it is missing.
    std::uint32_t group = 0;          ///< An index into `data_set::groups`.
    std::uint32_t row = 0;  ///< An index into `data_set::lines` and `further_values::values`.
    bool broken = true;
    bool at_most = false;  ///< It broke at or below `strength`, as `<20` says. `broken` is true.
    float weight = 1;      ///< Over the greatest, for plots.
};

/// Some pieces.
using specimens = std::vector<specimen>;

/// How many rows of a column are empty, and which figures they are left out of.
struct gap {
    std::string role;  ///< "strength", "stiffness", "group", "status", "count" or a further one.
    std::string column;
    std::size_t rows = 0;
};

/// What a further column holds.
struct further_values {
    std::string title;                ///< The column's name, with its unit if the file gives one.
    std::vector<double> values;       ///< By `specimen::row`. NaN where it is missing.
    std::vector<std::string> labels;  ///< If it is labelled; the values are then indices.
};

/// All that is used of a file.
struct data_set {
    std::string name;       ///< The file's name, without its folder.
    std::string strength;   ///< The column's name, with its unit if the file gives one.
    std::string stiffness;  ///< Likewise, or empty.
    std::string grouping;   ///< Likewise, or empty.
    std::size_t rows = 0;
    specimens pieces;
    std::vector<std::string> groups;  ///< Sorted.
    std::vector<gap> gaps;
    std::vector<std::string> warnings;
    std::vector<std::string> notes;  ///< What was understood beyond doubt.
    std::vector<omission> omissions;
    std::vector<applied_factor> factors;  ///< What the pieces were adjusted by.
    std::string unit;                     ///< Of the strengths, if the file gives one.
    std::vector<further_values> further;  ///< In the order of `source::further`.
    further_values lots;     ///< Without values if no column was named. No piece's is missing.
    further_values weights;  ///< Likewise.
    std::vector<std::size_t> lines;  ///< The file's line, by `specimen::row`.
};

/// The most pieces, and the most grades or species, that a file may hold.
inline constexpr std::size_t most_pieces = 10'000'000;
inline constexpr std::size_t most_groups = 1000;

/// Reads the file. Throws `input_error`, with the file's name, if it cannot be used.
data_set load(const source& from);

/// The same from the file's bytes, and without its name in an error.
data_set load(const source& from, std::string bytes);

/// A text that sorts as people sort labels: in any case, and "C9" before "C18".
std::string sort_key(const std::string& label);

/// The file's name without its folder, or "standard input".
std::string file_name(const source& from);

/// The result of `read()`, with the file's path put before any `input_error`.
template <class Read>
auto with_file_name(const source& from, const Read& read) {
    try {
        return read();
    } catch (const input_error& error) {
        throw input_error((from.path == "-" ? "standard input" : from.path) + ": " + error.what());
    }
}

/// The pieces of each group.
std::vector<specimens> by_group(const data_set& data);

/// What is known of the strengths, with their weights.
censored_sample strength_sample(const specimens& pieces);

/// The loads at which the pieces broke or were unloaded, in their order.
std::vector<double> loads_of(const specimens& pieces);

/// How many of the pieces broke.
std::size_t count_broken(const specimens& pieces);

/// The file's warnings as cautions, then its notes, and how many rows with a missing value are left
/// out of what.
findings remarks(const data_set& data);

}  // namespace latewood::cli
