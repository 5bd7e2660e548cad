#include "support/searched.hpp"

#include <latewood/reliability/detail/importance/nearest_failure.ipp>

#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("a failure leads to the design point of a plane, by its margin or by its sign alone") {
    const lw::detail::known_region nothing;
    for (const bool graded : {true, false}) {
        searched plane(3, [](normals z) { return 4 - (2 * z[0] - 2 * z[1] + z[2]) / 3; });
        const auto point =
            lw::detail::nearest_failure(plane.calls(), nothing, graded).from({9, -1, 2});
        REQUIRE(point);
        // It stops within 0.3 of the design point, or twice that if a step gains nothing.
        const std::vector<double> exact{8.0 / 3, -8.0 / 3, 4.0 / 3};
        CHECK(lw::detail::radius_of(lw::detail::plus_times(*point, -1, exact)) < 0.6);
        CHECK(plane.safety_margin(*point) < 0);
    }
}

TEST_CASE("a failure leads to the tip of a corner among 400 variables, unless that is known") {
    searched corner(400, [](normals z) { return z[2] > 3 && z[300] < -3 ? -1.0 : 1.0; });
    std::vector<double> start = corner.calls().fresh_points(1)[0];
    start[2] = 6;
    start[300] = -5;
    lw::detail::known_region known;
    lw::detail::nearest_failure nearest(corner.calls(), known, false);
    const auto tip = nearest.from(start);
    REQUIRE(tip);
    CHECK(lw::detail::radius_of(*tip) == absolute(3 * std::numbers::sqrt2, 0.15));
    CHECK(corner.calls().made() < 100);
    known.add(*tip);
    CHECK_FALSE(nearest.from(start));
}
