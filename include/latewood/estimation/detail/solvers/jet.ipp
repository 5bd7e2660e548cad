#pragma once

/// \file
/// Numbers that carry their first and second derivatives. A log-likelihood written in them reads as
/// its formula, and needs no differences.

#include <latewood/detail/special/gauss.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <span>

namespace latewood::detail {

/// A value with its gradient and Hessian in N variables.
template <std::size_t N>
struct jet {
    double value = 0;
    std::array<double, N> gradient{};
    std::array<double, N * N> hessian{};

    /// The variables themselves, at the first N coordinates of a point.
    static std::array<jet, N> variables(std::span<const double> point) {
        std::array<jet, N> all{};
        for (std::size_t i = 0; i < N; ++i) {
            all[i].value = point[i];
            all[i].gradient[i] = 1;
        }
        return all;
    }

    /// f of this number, from f, f′ and f″ at its value.
    [[nodiscard]] jet apply(double f, double slope, double curvature) const {
        jet result = slope * *this;
        result.value = f;
        result.add_outer(curvature / 2, *this, *this);
        return result;
    }

    friend jet operator+(jet a, const jet& b) {
        a.value += b.value;
        for (std::size_t i = 0; i < N; ++i) {
            a.gradient[i] += b.gradient[i];
        }
        for (std::size_t i = 0; i < N * N; ++i) {
            a.hessian[i] += b.hessian[i];
        }
        return a;
    }

    friend jet operator+(double constant, jet a) {
        a.value += constant;
        return a;
    }

    friend jet operator*(double factor, jet a) {
        a.value *= factor;
        for (double& entry : a.gradient) {
            entry *= factor;
        }
        for (double& entry : a.hessian) {
            entry *= factor;
        }
        return a;
    }

    friend jet operator*(const jet& a, const jet& b) {
        jet result = a.value * b + b.value * a;
        result.value = a.value * b.value;
        result.add_outer(1, a, b);
        return result;
    }

    friend jet operator-(const jet& a, const jet& b) { return a + -1.0 * b; }
    friend jet operator-(double constant, const jet& a) { return constant + -1.0 * a; }

    friend jet exp(const jet& a) {
        const double e = std::exp(a.value);
        return a.apply(e, e, e);
    }

    friend jet log(const jet& a) {
        return a.apply(std::log(a.value), 1 / a.value, -1 / (a.value * a.value));
    }

private:
    /// Adds factor · (∇a ∇bᵀ + ∇b ∇aᵀ) to the Hessian.
    void add_outer(double factor, const jet& a, const jet& b) {
        for (std::size_t i = 0; i < N; ++i) {
            for (std::size_t j = 0; j < N; ++j) {
                hessian[i * N + j] +=
                    factor * (a.gradient[i] * b.gradient[j] + b.gradient[i] * a.gradient[j]);
            }
        }
    }
};

/// ln(Φ(b) − Φ(a)). Either end may be infinite.
template <std::size_t N>
jet<N> log_normal_between(const jet<N>& a, const jet<N>& b) {
    const double log_inside = gauss::log_between(a.value, b.value);
    const auto change_in_cdf = [&](const jet<N>& z) {  // relative to the probability inside
        const double density = std::exp(gauss::log_pdf(z.value) - log_inside);
        return std::isinf(z.value) ? jet<N>{} : z.apply(0, density, -z.value * density);
    };
    return (change_in_cdf(b) - change_in_cdf(a)).apply(log_inside, 1, -1);
}

}  // namespace latewood::detail
