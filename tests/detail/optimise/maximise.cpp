#include "support/checks.hpp"

#include <latewood/detail/optimise/bfgs.ipp>
#include <latewood/detail/optimise/differences.hpp>
#include <latewood/detail/optimise/maximise.hpp>

#include <cmath>
#include <vector>

namespace latewood::test::of_maximise {
namespace {

using kind = detail::maximum::kind;

/// Rosenbrock's, upside down.
double valley(const std::vector<double>& v) {
    return -100 * std::pow(v[1] - v[0] * v[0], 2) - std::pow(1 - v[0], 2);
}

}  // namespace

TEST_CASE("the search finds a curved peak and its covariance, and no peak on a slope") {
    const detail::maximum peak = detail::maximise_by_differences(valley, {-1.2, 1}, {false, false});
    REQUIRE(peak.outcome == kind::found);
    CHECK(peak.point[0] == absolute(1, 1e-6));
    CHECK(peak.point[1] == absolute(1, 1e-6));
    // The inverse of ((802, -400), (-400, 200)).
    CHECK(peak.covariance()(0, 0) == relative(0.5, 1e-3));
    CHECK(peak.covariance()(0, 1) == relative(1, 1e-3));
    const auto asymptote = [](const std::vector<double>& v) { return -std::exp(-v[0]); };
    CHECK(detail::maximise_by_differences(asymptote, {0}, {true}).outcome == kind::level);
    const auto slope = [](const std::vector<double>& v) { return v[0]; };
    CHECK(detail::maximise_by_differences(slope, {0}, {true}).outcome == kind::unsettled);
}

TEST_CASE("a saddle is no maximum") {
    const auto saddle = [](const std::vector<double>& v) { return v[0] * v[0] - v[1] * v[1]; };
    CHECK(detail::maximise_by_differences(saddle, {0, 0}, {true, true}).outcome != kind::found);
}

TEST_CASE("BFGS updates lead to the same peak") {
    detail::bfgs_updates source(valley, detail::matrix::identity(2));
    const detail::maximum peak = detail::maximise(source, {-1.2, 1});
    REQUIRE(peak.outcome == kind::found);
    CHECK(peak.point[0] == absolute(1, 1e-2));  // a hundredth of a standard error
    CHECK(peak.point[1] == absolute(1, 2e-2));
}

}  // namespace latewood::test::of_maximise
