#include "support/checks.hpp"

#include <latewood/detail/table/chebyshev.ipp>

#include <cmath>

namespace latewood::test::of_chebyshev {

TEST_CASE("a Chebyshev series keeps its tolerance, and is refused at a corner") {
    int calls = 0;
    const auto f = [&](double u) {
        ++calls;
        return std::exp(2 * u);
    };
    const auto series = detail::chebyshev_series<>::fit(f, std::exp(-2.0), std::exp(2.0), 1e-12);
    REQUIRE(series);
    CHECK(calls <= 31);  // no point is taken twice
    for (int i = -50; i <= 50; ++i) {
        const double u = i / 50.0;
        CHECK((*series)(u) == absolute(std::exp(2 * u), 1e-12));
        CHECK(series->derivative()(u) == absolute(2 * std::exp(2 * u), 1e-9));
    }
    CHECK_FALSE(detail::chebyshev_series<>::fit([](double u) { return std::abs(u - 0.3); }, 1.3,
                                                0.7, 1e-6));
    CHECK_FALSE(detail::chebyshev_series<>::fit([](double u) { return std::log(u); }, 0, 0, 1e-6));
}

}  // namespace latewood::test::of_chebyshev
