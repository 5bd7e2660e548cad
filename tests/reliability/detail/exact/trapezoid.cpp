#include "support/checks.hpp"

#include <latewood/detail/special/gauss.hpp>
#include <latewood/reliability/detail/exact/trapezoid.ipp>

using namespace latewood::test;
namespace lw = latewood;

TEST_CASE("Gregory's end corrections are exact to the seventh power") {
    for (const std::size_t count : {8U, 11U, 20U}) {
        const std::vector<double> weights = lw::detail::gregory_weights(count, true, true);
        for (int power = 0; power < 8; ++power) {
            double sum = 0;
            for (std::size_t i = 0; i < count; ++i) {
                sum += weights[i] * std::pow(static_cast<double>(i), power);
            }
            CHECK(sum == relative(std::pow(static_cast<double>(count - 1), power + 1) / (power + 1),
                                  1e-12));
        }
    }
}

TEST_CASE("the trapezoid rule finds the area of a bell that its first points straddle") {
    const auto bell = [](double x) { return lw::detail::gauss::pdf((x - 37.3) / 6) / 6; };
    CHECK(lw::detail::integrate_bell(bell, {-50, 150}, 32, {1e-8, 0}).value == relative(1, 1e-8));
}
