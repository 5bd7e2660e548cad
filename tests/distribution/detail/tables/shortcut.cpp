#include "support/checks.hpp"
#include "support/tables.hpp"

#include <latewood/distribution/detail/tables/combination.ipp>

#include <cmath>

namespace latewood::test::of_shortcut {

TEST_CASE("the shortcut follows a sum over the kinks that its atoms make") {
    constexpr int atoms = 64;
    const auto below = [](double total) {
        double sum = 0;
        for (int i = 1; i <= atoms; ++i) {
            sum -= std::expm1(std::fmin(0, static_cast<double>(i) / atoms - total)) / atoms;
        }
        return sum;
    };
    const auto point = [&](double total) {
        return detail::table_point::at(total, detail::gauss::quantile(below(total)));
    };
    detail::table_integral<detail::sum_event> sum(staircase_table(atoms), exponential_table(),
                                                  1e-10);
    const detail::score_function quicker = detail::shortcut(sum, point(0.31), point(0.92), 1e-7);
    REQUIRE(quicker);
    for (const double total : {0.32, 0.5, 0.507, 0.9}) {
        CHECK(detail::gauss::cdf(quicker(total)) == relative(below(total), 1e-7));
    }
}

}  // namespace latewood::test::of_shortcut
