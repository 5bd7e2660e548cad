#pragma once

#include <latewood/duration/load_history.hpp>

#include <cstddef>
#include <string>

namespace latewood::detail {

LATEWOOD_CORE void check_history(std::span<const load_step> history) {
    for (std::size_t i = 0; i < history.size(); ++i) {
        const auto check = [i](const char* name, double value) {
            if (!(value >= 0 && value < infinity)) {
                reject("history[" + std::to_string(i) + "]." + name, value,
                       "be finite and not negative");
            }
        };
        check("load", history[i].load);
        check("duration", history[i].duration);
    }
}

LATEWOOD_CORE void no_strength_survives() {
    throw no_estimate(no_estimate::cause::out_of_range,
                      "no strength survives so long: the damage model breaks even a piece without "
                      "load in that time. Are the durations in the model's unit of time?");
}

}  // namespace latewood::detail
