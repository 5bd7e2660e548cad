#include "support/checks.hpp"

#include <latewood/detail/special/gauss.hpp>

#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace latewood::test::of_normal_quantile {

TEST_CASE("the normal quantile agrees with mpmath in each of its ranges and types") {
    const std::array<std::pair<double, long double>, 8> known{
        {{0.4999, -0.000250662830088007492389L},
         {0.3, -0.524400512708040815969L},
         {0.075, -1.43953147093845593495L},
         {0.07, -1.47579102817917068561L},
         {1e-5, -4.26489079392282461023L},
         {1.4e-11, -6.6567230915181836356L},
         {1e-100, -21.2734535609653242942L},
         {1e-305, -37.356346093067103689L}}};
    for (const auto& [p, z] : known) {
        CHECK(detail::gauss::quantile(p) == relative(static_cast<double>(z), 1e-15));
        const long double error = detail::gauss::quantile(static_cast<long double>(p)) / z - 1;
        CHECK(std::abs(error) < 8 * std::numeric_limits<long double>::epsilon());
    }
    CHECK(detail::gauss::quantile(0.75) == -detail::gauss::quantile(0.25));
    CHECK(detail::gauss::quantile(0.3F) == relative(-0.5244005, 2e-7));
}

TEST_CASE("the normal quantile inverts the C library's erfc") {
    for (int i = 1; i <= 3700; ++i) {
        const double z = -i / 100.0;
        const auto p = static_cast<double>(std::erfc(-z / std::sqrt(2.0L)) / 2);
        CHECK(detail::gauss::quantile(p) == absolute(z, 1e-15 * (1 - z)));
    }
}

}  // namespace latewood::test::of_normal_quantile
