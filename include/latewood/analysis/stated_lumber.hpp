#pragma once

/// \file
/// A grade that is given by distributions, and not by tests.

#include <latewood/core/interval.hpp>
#include <latewood/distribution/any_distribution.hpp>

#include <optional>

namespace latewood {

/// A mill run, and the part of it that grading keeps.
struct stated_lumber {
    any_distribution strength = 0;                   ///< In the mill run.
    std::optional<any_distribution> stiffness = {};  ///< Likewise.
    double correlation = 0;                          ///< That of their normal scores.
    interval band = {0, 1};  ///< The quantiles of stiffness between which the grade lies.
};

}  // namespace latewood
