#include "support/checks.hpp"

#include <latewood/detail/table/edge_search.ipp>

#include <cmath>

namespace latewood::test::of_edge_search {

TEST_CASE("the search for an edge tells a jump from a corner, and both from a smooth bend") {
    const auto search = [](detail::real_function f) {
        return detail::find_edge(f, 0, 1, [](double /*x*/, double /*y*/) { return 1e-11; });
    };
    const auto jump = search([](double x) { return std::sin(x) + (x >= 0.3 ? 0.1 : 0); });
    REQUIRE(jump);
    CHECK(jump->is_jump);
    CHECK(jump->x == 0.3);
    const auto corner = search([](double x) { return x + std::fmax(x - 0.7, 0); });
    REQUIRE(corner);
    CHECK_FALSE(corner->is_jump);
    CHECK(corner->x == absolute(0.7, 1e-10));
    CHECK_FALSE(search([](double x) { return std::tanh(20 * (x - 0.4)); }));
    CHECK_FALSE(search([](double x) { return std::sqrt(x); }));  // its singularity is at the end
}

}  // namespace latewood::test::of_edge_search
