#pragma once

#include <latewood/design/allowable_rule.hpp>

namespace latewood::detail {

LATEWOOD_CORE double checked_characteristic(double strength) {
    if (!(strength > 0 && strength < infinity)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "there is no design value: the strength that it would rest on is " +
                              to_text(strength) + ", not a positive number");
    }
    return strength;
}

}  // namespace latewood::detail
