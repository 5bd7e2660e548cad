#include "support/margin_search.hpp"

#include <latewood/reliability/detail/form/boundary_descent.ipp>

#include <cmath>

namespace latewood::test {

TEST_CASE("a descent learns a curvature about which plain projections would swing ever wider") {
    // Those of Hasofer and Lind multiply the offset by −β · curvature, which is −6.
    margin_search search(2, [](normals z) { return 3 - z[0] + z[1] * z[1]; });
    const auto end = detail::boundary_descent<>(search.surface).from({0.5, 1}).value();
    CHECK(end.index() == relative(3, 1e-7));
    CHECK_FALSE(end.is_corner);
    CHECK(search.calls.made() < 60);  // a step takes five or six
}

TEST_CASE("a descent leaves a saddle, and gives up beyond its radius") {
    margin_search search(2, [](normals z) { return 3 - z[0] - z[1] * z[1]; });
    // The nearest points have z₀ = 1/2.
    CHECK(detail::boundary_descent<>(search.surface).from({0, 0.01}).value().index() ==
          relative(std::sqrt(2.75), 1e-6));
    CHECK_FALSE(detail::boundary_descent<>(search.surface, 1).from({0, 0.01}).has_value());
}

}  // namespace latewood::test
