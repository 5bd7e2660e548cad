#pragma once

/// \file
/// The columns that say how the pieces were tested, and what the pieces are to be adjusted to.

#include <latewood/design/moisture_line.hpp>

#include <optional>
#include <string>

namespace latewood::cli {

/// An empty text means that the option was not given.
struct adjustment_request {
    std::string depth{};
    std::string nominal_size{};
    std::string span{};
    std::optional<double> span_ratio{};  ///< Every span, in depths.
    std::string load_spacing{};
    std::string moisture{};
    bool global_stiffness = false;
    bool to_2x8 = false;
    std::string tested_in{};  ///< bending, tension or compression.
    std::optional<moisture_line> strength_line{};
    std::optional<moisture_line> stiffness_line{};
    std::optional<interval> line_range{};  ///< Of both lines.
};

}  // namespace latewood::cli
