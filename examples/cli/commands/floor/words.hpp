#pragma once

/// \file
/// A floor's figures in the units that it was stated in, and its drawings.

#include "render/document.hpp"
#include "render/format.hpp"

#include <latewood/analysis/floor_question.hpp>

#include <cmath>

namespace latewood::cli {

struct floor_words {
    const floor_question& asked;

    [[nodiscard]] bool roof() const {
        return asked.pitch > 0 ||
               ((asked.snow || !asked.snow_record.empty()) && !asked.live && !asked.occupancy);
    }
    [[nodiscard]] std::string whole() const { return roof() ? "roof" : "floor"; }
    [[nodiscard]] std::string member() const { return roof() ? "rafter" : "joist"; }

    /// In mm or inches, without the unit.
    [[nodiscard]] std::string size(double mm) const {
        return brief(std::round(1000 * mm / asked.length_unit.size) / 1000);
    }
    [[nodiscard]] std::string length(double mm) const {
        return size(mm) + " " + asked.length_unit.name;
    }
    [[nodiscard]] std::string sag(double mm) const {
        return number(mm / asked.length_unit.size, 3) + " " + asked.length_unit.name;
    }
    [[nodiscard]] std::string section() const {
        return size(asked.size.joist_width) + " × " + length(asked.size.joist_depth);
    }

    /// In metres, or in feet and inches. A limit is rounded down.
    [[nodiscard]] std::string span(double mm, bool limit = false) const {
        const auto rounded = [=](double x) {
            return limit ? std::floor(x) : std::round(10 * x) / 10;
        };
        if (asked.length_unit.name != "in") {
            return (limit ? fixed(rounded(mm / 10) / 100, 2) : brief(rounded(mm / 10) / 100)) +
                   " m";
        }
        const double inches = rounded(mm / asked.length_unit.size);
        const double feet = std::floor(inches / 12);
        return brief(feet) + " ft " + brief(std::round(10 * (inches - 12 * feet)) / 10) + " in";
    }

    /// `side` is −1 to round down, and 1 to round up.
    [[nodiscard]] std::string pressure(double value, int side = 0) const {
        const int decimals = asked.pressure_unit.size < 1 ? 1 : 2;
        const double steps = std::pow(10, decimals);
        const double x = value / asked.pressure_unit.size * steps;
        return fixed((side == 0 ? x : side * std::ceil(side * x)) / steps, decimals) + " " +
               asked.pressure_unit.name;
    }
};

/// One member from the side, and the floor cut across.
plot_row floor_drawings(const floor_words& say, const floor_answer& found);

}  // namespace latewood::cli
