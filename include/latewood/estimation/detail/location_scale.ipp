#pragma once

#include <latewood/estimation/location_scale.hpp>

namespace latewood::detail {

LATEWOOD_CORE void throw_no_failure() {
    throw no_estimate(no_estimate::cause::too_few_data, "no estimate exists: no piece broke");
}

LATEWOOD_CORE void throw_no_spread() {
    throw no_estimate(no_estimate::cause::no_spread,
                      "no estimate exists: a single strength agrees with every observation, so the "
                      "best fit has no spread");
}

}  // namespace latewood::detail
