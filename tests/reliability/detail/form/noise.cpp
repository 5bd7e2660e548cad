#include "support/margin_search.hpp"

#include <latewood/reliability/detail/form/noise.ipp>

#include <cmath>
#include <numbers>
#include <vector>

namespace latewood::test {

TEST_CASE("a rounding is measured as its step over the root of 12, in any unit") {
    for (const double step : {1e-5, 1e-3, 0.03}) {
        for (const double unit : {1e-100, 1e100}) {
            margin_search search(2, [=](normals z) {
                return unit * step *
                       std::round((std::numbers::pi + 0.6 * z[0] - 0.8 * z[1]) / step);
            });
            const std::vector<double> z(2);
            const double noise =
                detail::noise_gauge<>(search.calls).beside(z, search.calls.margin(z), 2);
            // The median of 57 windows, worth some 20 independent ones, errs by a quarter.
            CHECK(std::log(noise * std::sqrt(12.0) / step) == absolute(0, 1));
        }
    }
}

TEST_CASE("a kink or a wave is no noise, and a smooth function costs five calls") {
    const std::vector<double> z(2);
    margin_search smooth(2, [](normals x) { return std::exp(0.3 * x[0]) - x[1]; });
    CHECK(detail::noise_gauge<>(smooth.calls).beside(z, 1, 1) == 0);
    CHECK(smooth.calls.made() == 5);
    margin_search kinked(2, [](normals x) { return std::abs(std::hypot(x[0], x[1]) - 0.2); });
    CHECK(detail::noise_gauge<>(kinked.calls).beside(z, 0.2, 2) == 0);
    margin_search wavy(2, [](normals x) { return std::sin(3 * x[0]) + x[1]; });
    CHECK(detail::noise_gauge<>(wavy.calls).beside(z, 0, 2) == 0);
}

}  // namespace latewood::test
