#include <latewood/detail/linear/matrix.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <cstddef>
#include <vector>

namespace {

using latewood::detail::cholesky;

/// The correlations ρ^|i − j|, whose inverse is tridiagonal and whose determinant is (1 − ρ²)ⁿ⁻¹.
latewood::detail::matrix autoregressive(std::size_t size, double rho) {
    latewood::detail::matrix a(size, size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
            a(i, j) = std::pow(rho, std::abs(static_cast<double>(i) - static_cast<double>(j)));
        }
    }
    return a;
}

}  // namespace

TEST_CASE("the Cholesky factor of 100 variables agrees with the closed forms") {
    const auto a = autoregressive(100, 0.8);
    const cholesky factor = cholesky::of(a).value();
    CHECK(factor.log_determinant() == doctest::Approx(99 * std::log(0.36)).epsilon(1e-12));
    CHECK(factor.lower()(7, 5) == doctest::Approx(0.64 * 0.6).epsilon(1e-12));
    CHECK(factor.lower()(5, 7) == 0);
    const auto inverse = factor.inverse();
    CHECK(inverse(0, 0) == doctest::Approx(1 / 0.36).epsilon(1e-12));
    CHECK(inverse(50, 50) == doctest::Approx(1.64 / 0.36).epsilon(1e-12));
    CHECK(inverse(50, 51) == doctest::Approx(-0.8 / 0.36).epsilon(1e-12));
    CHECK(std::abs(inverse(50, 52)) < 1e-12);

    std::vector<double> x(100);
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] = std::cos(static_cast<double>(i));
    }
    std::vector<double> solved = product(a, x);
    factor.solve(solved);
    CHECK(latewood::detail::length_of(latewood::detail::plus_times(solved, -1, x)) < 1e-12);
    std::vector<double> correlated = x;
    factor.multiply_lower(correlated);
    CHECK(correlated[1] == doctest::Approx(0.8 * x[0] + 0.6 * x[1]).epsilon(1e-12));
}

TEST_CASE("a matrix that is not positive definite has no Cholesky factor") {
    CHECK_FALSE(cholesky::of(autoregressive(3, 1)));
    CHECK_FALSE(cholesky::of(autoregressive(3, 1.1)));
    CHECK_FALSE(cholesky::of(autoregressive(3, std::nan(""))));
    CHECK_FALSE(cholesky::of(autoregressive(3, 0.8), 0.4));
    CHECK(cholesky::of(autoregressive(3, 0.8), 0.3));
}
