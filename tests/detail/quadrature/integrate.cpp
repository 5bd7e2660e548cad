#include "support/checks.hpp"

#include <latewood/detail/quadrature/integrate.hpp>

using namespace latewood::test;
namespace lw = latewood;

TEST_CASE("quadrature sees a cliff beyond its outermost node") {
    const auto sliver = [](double x) { return x > 0.9999 ? -2000 : -lw::detail::infinity; };
    const auto area = lw::detail::integrate_log(sliver, {0, 1}, 1e-8);
    CHECK(area.log_value == absolute(std::log(1e-4) - 2000, 1e-7));
}
