#pragma once

/// \file
/// The private part of `distribution/weibull.hpp`.

#include <latewood/detail/special/log_gamma.hpp>

#include <array>
#include <cmath>

namespace latewood::detail {

/// The CV, skewness and kurtosis of a Weibull variable, which depend on its shape alone.
template <class Real>
struct weibull_moments {
    Real cv;
    Real skewness;
    Real kurtosis;

    explicit weibull_moments(Real shape) {
        // E[(X/mean − 1)ʳ] for r = 2, 3, 4.
        const auto [second, third, fourth] = shape < 4 ? by_gamma(shape) : by_quadrature(shape);
        cv = std::sqrt(second);
        skewness = third / second / cv;
        kurtosis = fourth / second / second;
    }

private:
    static std::array<Real, 3> by_gamma(Real shape) {
        const auto raw = [shape](Real r) {
            return std::exp(log_gamma(1 + r / shape) - r * log_gamma(1 + 1 / shape));
        };
        return {raw(2) - 1, raw(3) - 3 * raw(2) + 2, raw(4) - 4 * raw(3) + 6 * raw(2) - 3};
    }

    // The gamma formulas cancel for large shapes. X/scale is exp(G/shape), where G has the density
    // exp(g − eᵍ), and the trapezoid rule integrates over G to full precision.
    static std::array<Real, 3> by_quadrature(Real shape) {
        const auto expect = [shape](auto term) {
            Real sum = 0;
            for (int i = -300; i <= 25; ++i) {
                const Real g = static_cast<Real>(i) / 5;
                sum += std::exp(g - std::exp(g)) * term(std::expm1(g / shape));
            }
            return sum / 5;
        };
        const Real shift = expect([](Real x) { return x; });
        const auto central = [&](Real r) {
            return expect([=](Real x) { return std::pow((x - shift) / (1 + shift), r); });
        };
        return {central(2), central(3), central(4)};
    }
};

}  // namespace latewood::detail
