#pragma once

/// \file
/// Lines of equal height.

#include "render/plot.hpp"

#include <functional>
#include <vector>

namespace latewood::cli {

/// The lines within a plot's frame on which `height` has one of the levels, as `mark::segments`.
std::vector<point> contours(const plot& frame, const std::function<double(point)>& height,
                            const std::vector<double>& levels);

}  // namespace latewood::cli
