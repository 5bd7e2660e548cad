#include "support/checks.hpp"

#include <latewood/detail/optimise/roots.hpp>

#include <cmath>

namespace latewood::test::of_roots {

TEST_CASE("roots are found in any unit, past infinite values, and at the start of a plateau") {
    for (const double root : {3e-200, -7.0, 2e250}) {
        CHECK(detail::increasing_root_of_any_size([=](double x) {
                  return std::cbrt(x / std::abs(root) - std::copysign(1, root));
              }) == relative(root, 1e-14));
    }
    const auto logarithm = [](double x) { return std::log(std::fmax(x, 0)) - 1; };
    CHECK(detail::increasing_root(logarithm, -5, 1) == relative(std::exp(1.0), 1e-14));
    const auto plateau = [](double x) { return x < 2 ? x - 2 : std::fmax(0, x - 5); };
    const auto solve = [](detail::real_function f) { return detail::increasing_root(f, 4, 1); };
    CHECK(detail::least_root(plateau, solve) == 2);
}

TEST_CASE("a search without a root says so") {
    const auto negative = [](double x) { return -std::exp(-x) - 1; };
    CHECK(detail::increasing_root(negative, 0, 1, 0, 100) == detail::infinity);
    CHECK(cause_of([&] { return detail::root_between(negative, {0, -2}, {1, negative(1)}); }) ==
          no_estimate::cause::not_converged);
    CHECK(cause_of([] {
              return detail::increasing_root([](double x) { return std::sqrt(x) + 1; }, 1, 1);
          }) == no_estimate::cause::not_converged);
}

}  // namespace latewood::test::of_roots
