#include "support/checks.hpp"
#include "support/tables.hpp"

#include <latewood/detail/table/integral.ipp>
#include <latewood/distribution/detail/tables/combination.ipp>

#include <cmath>

namespace latewood::test::of_integral {

TEST_CASE("the integral over two tables keeps its tolerance far into both tails") {
    detail::table_integral<detail::sum_event> sum(exponential_table(), exponential_table(), 1e-10);
    for (const double total : {0.5, 8.0, 200.0}) {  // a gamma distribution of shape 2
        CHECK(sum({total, true}, false) == relative((1 + total) * std::exp(-total), 1e-9));
    }
    CHECK(sum({1e-20, false}, false) == relative(5e-41, 1e-9));
}

TEST_CASE("the integral over two tables takes atoms on either side") {
    constexpr int atoms = 256;
    double direct = 0;
    for (int i = 1; i <= atoms; ++i) {
        direct += std::fmin(1, std::exp(static_cast<double>(i) / atoms - 0.8)) / atoms;
    }
    const detail::shared_table steps = staircase_table(atoms);
    const detail::shared_table smooth = exponential_table();
    using sum = detail::table_integral<detail::sum_event>;
    CHECK(sum(steps, smooth, 1e-10)({0.8, true}, false) == relative(direct, 1e-9));
    CHECK(sum(smooth, steps, 1e-10)({0.8, true}, false) == relative(direct, 1e-9));
}

}  // namespace latewood::test::of_integral
