#include "support/checks.hpp"

#include <latewood/detail/quadrature/normal_band.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

using namespace latewood::test;

TEST_CASE("the quick integral over a band agrees with Simpson's rule in extended precision") {
    const auto log_term = [](const auto& f, long double u) {
        return std::log(std::erfc(-(f.start + f.slope * u) / std::sqrt(2.0L)) / 2) -
               u * (f.tilt + u / 2);
    };
    constexpr int steps = 6000;
    int answered = 0;
    for (const latewood::detail::tilted_normal_tail f :
         {latewood::detail::tilted_normal_tail{0.3, -1, 0},
          {-9, -0.5, 2},
          {-45, 2, 0},
          {-30, -1, 0},
          {6, -4, 0.5},
          {-2, 7, 9}}) {
        for (const latewood::interval range : {latewood::interval{0, 1.1}, {-0.3, 0.2}}) {
            long double sum = 0;
            const long double step = (range.upper - range.lower) / (1.0L * steps);
            for (int i = 0; i <= steps; ++i) {
                sum += (i % steps == 0 ? 1 : 2 + 2 * (i % 2)) *
                       std::exp(log_term(f, range.lower + i * step));
            }
            if (const auto found = quick_log_integral(f, range)) {
                ++answered;
                // Simpson's error is (rate · step)⁴ / 180, and the steepest rate here is 90.
                CHECK(*found == absolute(static_cast<double>(std::log(sum * step / 3)), 1e-9));
            }
        }
    }
    CHECK(answered == 12);
}

TEST_CASE("over the whole line, the quick integral is the normal cdf") {
    constexpr double infinite = std::numeric_limits<double>::infinity();
    for (const double slope : {0.0, -0.4, 1.0, 3.0}) {
        for (int start = -35; start < 12; ++start) {
            const long double z = start / std::hypot(1.0L, 1.0L * slope);
            const long double truth =
                std::log(std::erfc(-z / std::sqrt(2.0L)) / 2 * std::sqrt(2 * std::acos(-1.0L)));
            const auto found = latewood::detail::quick_log_integral({1.0 * start, slope, 0},
                                                                    {-infinite, infinite});
            CHECK(found.value_or(1) == absolute(static_cast<double>(truth), 1e-12));
        }
    }
}

TEST_CASE("the quick integral keeps the digits of its logarithm, however far out") {
    constexpr double infinite = std::numeric_limits<double>::infinity();
    for (const double slope : {-0.4, 3.0}) {
        for (int digits = 3; digits < 30; ++digits) {
            const double start = -2.7 * std::pow(10.0, digits);
            const double z = start / std::hypot(1.0, slope);
            const auto found =
                latewood::detail::quick_log_integral({start, slope, 0}, {-infinite, infinite});
            CHECK(found.value_or(1) == relative(-z * z / 2 - std::log(-z) - 1 / (z * z), 1e-13));
        }
    }
}
