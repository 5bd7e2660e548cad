#include "support/checks.hpp"
#include "support/tables.hpp"

#include <latewood/detail/table/weights.ipp>

#include <cmath>
#include <cstddef>

namespace latewood::test::of_weights {

TEST_CASE("21 weights stand for hundreds of atoms") {
    constexpr int atoms = 512;
    const detail::shared_table steps = staircase_table(atoms);
    // The first stretch of finite width, on the way down the right of the left half.
    detail::table_node* node = &steps->root();
    steps->shape_of(*node);
    node = node->left.get();
    steps->shape_of(*node);
    detail::table_cell cell(*node->right);
    const detail::table_weights weights(*steps, 1e-13);
    REQUIRE(weights.suit(cell));

    double direct = 0;
    for (int i = 1; i <= atoms; ++i) {
        const double x = static_cast<double>(i) / atoms;
        direct += x > cell.low.x && x < cell.high.x ? std::cos(9 * x) / atoms : 0;
    }
    const detail::rule_values points = detail::table_weights<>::points(cell);
    double weighted = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        weighted += weights.of(cell)[i] * std::cos(9 * points[i]);
    }
    CHECK(direct < -0.1);
    CHECK(weighted == relative(direct, 1e-11));
}

}  // namespace latewood::test::of_weights
