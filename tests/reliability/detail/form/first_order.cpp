#include "support/margin_search.hpp"

#include <latewood/reliability/detail/form/first_order.ipp>

#include <cmath>
#include <numbers>
#include <vector>

namespace latewood::test {

TEST_CASE("the probability behind either or both of two planes is that of their angle") {
    const auto plane = [](double angle) {
        return detail::tangent_plane{{0, 0}, 0, {std::cos(angle), std::sin(angle)}};
    };
    for (const double angle : {0.0, 0.5, 2.5}) {
        const double wedge = (std::numbers::pi - angle) / (2 * std::numbers::pi);
        const std::vector<detail::local_design_point> either{{plane(0)}, {plane(angle)}};
        const std::vector<detail::local_design_point> both{
            {plane(angle / 2), true, {}, {plane(0), plane(angle)}}};
        // Each of 8192 draws lies within a range of 1/2.
        const double error = 0.25 / std::sqrt(8192.0);
        CHECK(detail::first_order_probability(either) == absolute(1 - wedge, 4 * error));
        CHECK(detail::first_order_probability(both) == absolute(wedge, 4 * error));
    }
}

}  // namespace latewood::test
