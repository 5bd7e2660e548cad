#pragma once

/// \file
/// Numbers that carry their first and second derivatives, and Newton's method on them. A
/// log-likelihood written in jets reads as its formula, and needs no differences.

#include <latewood/numeric/cholesky.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::detail {

/// A value with its gradient and Hessian in N variables.
template <std::size_t N>
struct jet {
    double value = 0;
    std::array<double, N> gradient{};
    std::array<double, N * N> hessian{};

    /// The variables themselves, at a point.
    static std::array<jet, N> variables(const std::array<double, N>& point) {
        std::array<jet, N> all{};
        for (std::size_t i = 0; i < N; ++i) {
            all[i].value = point[i];
            all[i].gradient[i] = 1;
        }
        return all;
    }

    /// f of this number, from f, f′ and f″ at its value.
    [[nodiscard]] jet apply(double f, double slope, double bend) const {
        jet result = slope * *this;
        result.value = f;
        result.add_outer(bend / 2, *this, *this);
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

/// Where Newton's method ended.
template <std::size_t N>
struct jet_maximum {
    bool found =
        false;  ///< The curvature is negative in all directions, and the step has vanished.
    std::array<double, N> point{};
    double value = 0;
    std::array<double, N * N> factor{};  ///< The Cholesky factor of the negative Hessian.
};

/// Factors the negative Hessian, damped as far as it takes. Returns whether it needed no damping.
template <std::size_t N>
bool factor_curvature(const jet<N>& at, std::array<double, N * N>& factor) {
    double damping = 0;
    for (int attempt = 0; attempt < 60; ++attempt) {
        factor = (-1.0 * at).hessian;
        for (std::size_t i = 0; i < N; ++i) {
            factor[i * N + i] += damping * (1 + std::abs(factor[i * N + i]));
        }
        if (cholesky_in_place(factor, N)) {
            break;
        }
        damping = std::fmax(4 * damping, 1e-6);
    }
    return damping == 0;
}

/// Climbs a log-likelihood `f`, from points to jets, in coordinates for which 1 is a long step.
template <std::size_t N, class F>
jet_maximum<N> maximise_jet(F f, const std::array<double, N>& start, int most_steps) {
    jet<N> at = f(start);
    jet_maximum<N> peak{.point = start, .value = at.value};
    for (int steps = 0; steps < most_steps; ++steps) {
        const bool peaked = factor_curvature(at, peak.factor);
        std::array<double, N> step = at.gradient;
        cholesky_solve(peak.factor, step);
        double promise = 0;
        double reach = 0;
        for (std::size_t i = 0; i < N; ++i) {
            promise += step[i] * at.gradient[i] / 2;
            reach = std::fmax(reach, std::abs(step[i]));
        }
        const auto moved = [&](double length) {
            std::array<double, N> point = peak.point;
            for (std::size_t i = 0; i < N; ++i) {
                point[i] += length * step[i];
            }
            return point;
        };
        if (peaked && promise < 1e-9 && reach < 1e-4) {
            return {true, moved(1), at.value + promise, peak.factor};
        }
        // So near a peak, rounding error may hide the gain.
        const double needed = at.value - (peaked && promise < 1e-5 && reach < 1e-2 ? 1e-5 : 0);
        double length = std::fmin(1, 1 / reach);
        for (at = f(moved(length)); !(at.value > needed); at = f(moved(length))) {
            length /= 2;
            if (!(length * reach > 1e-9)) {
                return peak;
            }
        }
        peak.point = moved(length);
        peak.value = at.value;
    }
    return peak;
}

}  // namespace latewood::detail
