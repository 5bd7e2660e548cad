#include "support/margin_search.hpp"

#include <cmath>
#include <vector>

namespace latewood::test {

TEST_CASE("differences give a margin's first and second derivatives, with their mixed terms") {
    margin_search search(
        3, [](normals z) { return std::exp(z[0] / 2) + 3 * z[0] * z[2] - z[1] * z[1]; });
    const std::vector<double> z{0, 1, 2};
    const std::vector<double> slopes = search.surface.gradient(z);
    CHECK(slopes[0] == absolute(6.5, 1e-6));
    CHECK(slopes[1] == absolute(-2, 1e-6));
    CHECK(slopes[2] == absolute(0, 1e-6));
    const detail::matrix second = search.surface.hessian(z, 0);
    CHECK(second(0, 0) == absolute(0.25, 1e-4));
    CHECK(second(1, 1) == absolute(-2, 1e-4));
    CHECK(second(0, 2) == absolute(3, 1e-4));
    CHECK(second(2, 0) == absolute(3, 1e-4));
    CHECK(second(1, 2) == absolute(0, 1e-4));
    CHECK(search.calls.made() == 6 + 12);
}

}  // namespace latewood::test
