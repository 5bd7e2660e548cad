#pragma once

/// \file
/// The private part of `sample/machine_grade_sample.hpp`.

#include <latewood/population/grading.hpp>
#include <latewood/sample/censored_pairs.hpp>

#include <cstddef>
#include <string>

namespace latewood::detail {

inline interval checked_limits(const stiffness_between& limits) {
    require_number("the lower stiffness limit", limits.lower);
    require(limits.upper > limits.lower, "the upper stiffness limit", limits.upper,
            "lie above the lower limit of " + to_text(limits.lower));
    return {limits.lower, limits.upper};
}

inline std::string limits_text(interval limits) {
    return "between the grade's limits of " + to_text(limits.lower) + " and " +
           to_text(limits.upper);
}

/// The stiffness of piece i, which a grading machine has measured.
template <class Pairs>
double graded_stiffness(const Pairs& pairs, std::size_t i) {
    const measurement stiffness = pairs.stiffness()[i];
    if (!stiffness.exact()) {
        throw invalid_input("stiffness[" + std::to_string(i) +
                            "] is censored, but must be exact in a machine grade");
    }
    return stiffness.bounds().lower;
}

}  // namespace latewood::detail
