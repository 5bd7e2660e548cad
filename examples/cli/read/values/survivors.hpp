#pragma once

/// \file
/// Telling survivors from failures by their loads: survivors share a value.

#include <optional>
#include <vector>

namespace latewood::cli::reading {

/// A load, and how many pieces have it.
struct counted_load {
    double value;
    double count;
};

/// The loads of the rows with one status.
using load_class = std::vector<counted_load>;

/// Which classes are survivors.
struct surviving_classes {
    std::vector<bool> classes;
    bool are_on_top;  ///< No other piece has a clearly higher load, as under one proof load.
    double pieces;
};

/// The classes whose loads are bunched at a few values, if those of the others are not.
[[nodiscard]] std::optional<surviving_classes> find_survivors(
    const std::vector<load_class>& classes);

}  // namespace latewood::cli::reading
