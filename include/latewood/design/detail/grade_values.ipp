#pragma once

#include <latewood/design/grade_values.hpp>

namespace latewood::detail {

/// A value that equals its requirement must meet it, also after a change of unit or a long sum.
inline constexpr double requirement_rounding = 1e-12;

LATEWOOD_LAZY inline void check_requirement(const grade_values& required) {
    if (!required.strength && !required.stiffness && !required.density) {
        throw invalid_input("a requirement is empty, but must name at least one property");
    }
    for (const grade_property property : grade_properties) {
        require_positive("the required " + property_name(property), required[property].value_or(1));
    }
}

}  // namespace latewood::detail
