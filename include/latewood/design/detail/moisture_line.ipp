#pragma once

#include <latewood/design/moisture_line.hpp>

namespace latewood {

LATEWOOD_PUBLIC double moisture_line::operator()(double value, double moisture) const {
    detail::require_positive("the reference moisture content", reference);
    detail::require(vanishing > reference && vanishing < detail::infinity,
                    "the moisture content at which the line ends", vanishing,
                    "exceed the reference");
    detail::require(threshold >= 0, "the threshold", threshold, "not be negative");
    detail::require(moisture > 1 && moisture < vanishing, "the moisture content", moisture,
                    "be in per cent, above 1 and below the end of the line");
    if (detail::require_positive("the value", value) <= threshold) {
        return value;
    }
    return threshold + (value - threshold) * (vanishing - reference) / (vanishing - moisture);
}

}  // namespace latewood
