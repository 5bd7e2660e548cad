#pragma once

#include <latewood/reliability/floor_dimensions.hpp>

namespace latewood {

LATEWOOD_CORE void floor_dimensions::check_joists() const {
    detail::require_positive("the span", span);
    detail::require_positive("the spacing", spacing);
    detail::require_positive("the joist's width", joist_width);
    detail::require_positive("the joist's depth", joist_depth);
    // Either fault is a length in another unit.
    detail::require(joist_width <= spacing, "the joist's width", joist_width,
                    "be at most the spacing: are all lengths in one unit?");
    detail::require(joist_depth < span, "the joist's depth", joist_depth,
                    "be less than the span: are all lengths in one unit?");
}

}  // namespace latewood
