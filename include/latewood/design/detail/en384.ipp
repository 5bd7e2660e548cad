#pragma once

#include <latewood/design/en384.hpp>

#include <array>
#include <utility>

namespace latewood::en384 {

LATEWOOD_DEFINE(double, moisture_factor, (grade_property property, double moisture),
                (property, moisture)) {
    detail::require(moisture > 1 && moisture < detail::infinity, "the moisture content", moisture,
                    "be in per cent, and above 1");
    constexpr double reference = 12;
    if (property == grade_property::stiffness) {
        return 1 + 0.01 * ((std::min)(moisture, greatest_moisture) - reference);
    }
    if (property == grade_property::density) {
        return 1 - 0.005 * (std::clamp(moisture, least_moisture, greatest_moisture) - reference);
    }
    return 1;
}

LATEWOOD_DEFINE(combined_value, combine,
                (grade_property property, std::span<const sub_sample> parts),
                (property, std::move(parts))) {
    constexpr std::array strength_penalty{0.70, 0.80, 0.90, 0.95, 1.0};
    constexpr std::array other_penalty{0.88, 0.91, 0.94, 0.97, 1.0};
    detail::require(!parts.empty(), "the number of sub-samples", parts.size(), "be at least 1");
    double pieces = 0;
    double least = detail::infinity;
    combined_value found;
    for (const sub_sample& part : parts) {
        const auto size =
            detail::require_positive("a sub-sample's size", static_cast<double>(part.size));
        least = (std::min)(least, detail::require_positive("a sub-sample's value", part.value));
        pieces += size;
        found.weighted_mean += (part.value - found.weighted_mean) * (size / pieces);
    }
    const bool strength = property == grade_property::strength;
    found.cap_factor = strength ? 1.2 : 1.1;
    found.cap = found.cap_factor * least;
    found.penalty = (strength ? strength_penalty : other_penalty)
                        .at((std::min)(parts.size(), other_penalty.size()) - 1);
    found.divisor = property == grade_property::stiffness ? stiffness_divisor : 1;
    found.value = (std::min)(found.weighted_mean, found.cap) * found.penalty / found.divisor;
    return found;
}

}  // namespace latewood::en384
