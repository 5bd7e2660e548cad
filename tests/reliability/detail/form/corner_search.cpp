#include "support/margin_search.hpp"

#include <latewood/reliability/detail/form/corner_search.ipp>

#include <cmath>

namespace latewood::test {

TEST_CASE("the corner of a curved and a flat side is found, with both sides and a way in") {
    margin_search search(
        2, [](normals z) { return std::fmax(2 - z[0], 50 * (z[0] * z[0] / 4 + 2 - z[1])); });
    const auto corner = detail::corner_search<>(search.surface).from({2.5, 3.6}).value();
    CHECK(corner.is_corner);
    CHECK(corner.index() == relative(std::hypot(2, 3), 1e-4));
    CHECK(corner.sides.size() >= 2);
    CHECK(search.calls.margin(detail::plus_times(corner.plane.z, 0.01, corner.inwards)) < 0);
}

}  // namespace latewood::test
