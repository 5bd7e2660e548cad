#pragma once

#include <latewood/design/moisture_line.hpp>

#include <algorithm>

namespace latewood {

LATEWOOD_PUBLIC double moisture_line::operator()(double value, double moisture) const {
    detail::require_positive("the reference moisture content", reference);
    detail::require(vanishing > reference && vanishing < detail::infinity,
                    "the moisture content at which the line ends", vanishing,
                    "exceed the reference");
    detail::require(threshold >= 0, "the threshold", threshold, "not be negative");
    detail::require(moisture > 1 && moisture < detail::infinity, "the moisture content", moisture,
                    "be in per cent, and above 1");
    if (range) {
        detail::require(range->lower >= 0 && range->lower <= reference,
                        "the lower end of the line's range", range->lower,
                        "lie between 0 and the reference moisture content");
        detail::require(
            range->upper >= reference && range->upper < vanishing,
            "the upper end of the line's range", range->upper,
            "be at least the reference moisture content, and below the end of the line");
        moisture = std::clamp(moisture, range->lower, range->upper);
    }
    if (detail::require_positive("the value", value) <= threshold) {
        return value;
    }
    // The Wood Handbook (chapter 4) puts fibre saturation, above which water no longer changes
    // wood's properties, at about 30%.
    constexpr double saturated = 30;
    constexpr double dry = 20;
    constexpr double largest_factor = 2;
    const double wettest =
        std::clamp(vanishing - (vanishing - reference) / largest_factor, dry, saturated);
    detail::require(moisture < vanishing && (range || moisture <= wettest), "the moisture content",
                    moisture,
                    "lie where the line holds. Give the line the range that its source states");
    return threshold + (value - threshold) * (vanishing - reference) / (vanishing - moisture);
}

}  // namespace latewood
