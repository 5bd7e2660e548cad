#include "support/checks.hpp"

#include <latewood/detail/quadrature/kronrod.hpp>

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <cmath>
#include <cstddef>

namespace latewood::test::of_kronrod {

TEST_CASE("the Gauss-Kronrod rule has the numbers of Boost.Math") {
    using fine = boost::math::quadrature::gauss_kronrod<double, 21>;
    using coarse = boost::math::quadrature::gauss<double, 10>;
    for (std::size_t i = 0; i <= 10; ++i) {
        CHECK(detail::kronrod.node[10 - i] == relative(-fine::abscissa()[i], 3e-16));
        CHECK(detail::kronrod.fine[10 + i] == relative(fine::weights()[i], 3e-16));
        CHECK(detail::kronrod.coarse[10 + i] ==
              relative(i % 2 == 1 ? coarse::weights()[i / 2] : 0, 3e-16));
    }
}

TEST_CASE("a panel is exact for a polynomial, and owns up to a cliff beyond its last node") {
    detail::rule_values f = detail::kronrod.node;
    for (double& x : f) {
        x = std::pow(x, 18);
    }
    const detail::integral smooth = detail::kronrod_panel(f, 1, 1, 3);
    CHECK(smooth.value == relative(6.0 / 19, 1e-14));
    CHECK(smooth.error < 1e-14);
    // The function rises by 1 anywhere between the last node and the end.
    CHECK(detail::kronrod_panel(f, 1, 2, 3).error == relative(3 * (1 - 0.9956571630258081), 1e-9));
}

}  // namespace latewood::test::of_kronrod
