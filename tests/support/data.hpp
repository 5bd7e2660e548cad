#pragma once

// Published figures, and real measurements where they are present.

#include "../../examples/papers/table.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <ostream>
#include <string>
#include <vector>

namespace latewood::test {

using papers::published;
using papers::row;

inline std::string measurements_path(const std::string& name) {
    return LATEWOOD_MEASUREMENTS_DIR "/" + name;
}

/// If this is false, the test should return; CTest then reports it as skipped.
inline bool have_measurements() {
    const bool found = std::ifstream(measurements_path("spruce-lamellae.csv")).good();
    if (!found) {
        MESSAGE("SKIPPED: no real measurements in " LATEWOOD_MEASUREMENTS_DIR);
    }
    return found;
}

inline std::vector<row> measurements(const std::string& name) {
    return papers::read_table(measurements_path(name));
}

inline std::vector<double> column(const std::vector<row>& rows, const std::string& name) {
    std::vector<double> values;
    values.reserve(rows.size());
    for (const row& r : rows) {
        values.push_back(r.number(name));
    }
    return values;
}

}  // namespace latewood::test
