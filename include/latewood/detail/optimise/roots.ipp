#pragma once

#include <latewood/core/errors.hpp>
#include <latewood/detail/optimise/roots.hpp>

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace latewood::detail {

/// The bracket has been checked already, so Boost.Math need not compile its messages for that. As
/// in `special/policy.ipp`, the policy names a type only so that it waits until it is used.
template <class F, class... Arguments>
auto toms748(F f, Arguments&&... arguments) {
    namespace policies = boost::math::policies;
    constexpr auto unchecked =
        std::is_void_v<F> ? policies::throw_on_error : policies::ignore_error;
    return boost::math::tools::toms748_solve(f, arguments...,
                                             policies::policy<policies::domain_error<unchecked>>{});
}

LATEWOOD_CORE probe probe_at(real_function f, double x) {
    const double value = f(x);
    if (std::isnan(value)) {
        throw no_estimate(no_estimate::cause::not_converged,
                          "an equation could not be solved: it is undefined at " + to_text(x));
    }
    return {x, value};
}

LATEWOOD_CORE double root_between(real_function f, probe low, probe high, double tolerance) {
    const auto close = [tolerance](double a, double b) {
        constexpr double digits = 4 * std::numeric_limits<double>::epsilon();
        return std::abs(b - a) <= tolerance + digits * std::abs(a) + 1e-307;
    };
    const auto tame = [](const probe& p) { return std::abs(p.f) < 1e100; };
    while (!(tame(low) && tame(high)) && !close(low.x, high.x)) {
        const probe middle = probe_at(f, low.x / 2 + high.x / 2);
        (middle.f < 0 ? low : high) = middle;
    }
    if (high.f == 0 || close(low.x, high.x)) {
        return high.x;
    }
    if (!(low.x < high.x) || (low.f != 0 && (low.f < 0) == (high.f < 0))) {
        throw no_estimate(no_estimate::cause::not_converged,
                          "an equation could not be solved: it does not change sign between " +
                              to_text(low.x) + " and " + to_text(high.x));
    }
    // Solve on a bracket of unit width, so that interpolation neither overflows nor underflows.
    const double unit = std::ldexp(1.0, std::ilogb(high.x - low.x));
    std::uintmax_t steps = 5000;  // enough to bisect through every exponent
    const auto bracket =
        toms748([&](double t) { return std::clamp(probe_at(f, t * unit).f, -1e100, 1e100); },
                low.x / unit, high.x / unit, low.f, high.f,
                [&](double a, double b) { return close(a * unit, b * unit); }, steps);
    return bracket.second * unit;
}

LATEWOOD_CORE double increasing_root(real_function f, double guess, double step, double tolerance,
                                     double reach) {
    probe inner = probe_at(f, guess);
    const bool upwards = inner.f < 0;
    while (std::abs(inner.x - guess) < reach) {
        const probe outer = probe_at(f, upwards ? inner.x + step : inner.x - step);
        if ((outer.f < 0) != upwards) {
            return upwards ? root_between(f, inner, outer, tolerance)
                           : root_between(f, outer, inner, tolerance);
        }
        inner = outer;
        step *= 2;
    }
    return upwards ? infinity : -infinity;
}

LATEWOOD_CORE double increasing_root_of_any_size(real_function f) {
    constexpr double tiny = 1e-305;
    constexpr double huge = 1e305;
    probe inner = probe_at(f, 1.0);
    const bool upwards = inner.f < 0;
    double factor = 2;
    while (std::abs(inner.x) < huge) {
        const bool outwards = upwards || inner.x < 0;
        double next = outwards ? inner.x * factor : inner.x / factor;
        if (inner.x > 0 && next < tiny) {
            if (probe_at(f, -tiny).f < 0) {
                return 0;
            }
            next = -tiny;
        }
        const probe outer = probe_at(f, next);
        if ((outer.f < 0) != upwards) {
            return upwards ? root_between(f, inner, outer) : root_between(f, outer, inner);
        }
        inner = outer;
        factor = std::fmin(factor * 2, 256);
    }
    return upwards ? infinity : -infinity;
}

LATEWOOD_CORE double least_root(real_function f, function_ref<double(real_function)> solve) {
    constexpr int close_numbers = 8;  // how far above the root those searches may end
    auto never_zero = [&](double x) {
        const double value = f(x);
        return value == 0 ? (std::numeric_limits<double>::min)() : value;
    };
    double x = solve(never_zero);
    if (std::abs(x) < 1e-300 && f(0.0) >= 0) {
        return 0;
    }
    for (int i = 0; i < close_numbers && std::isfinite(x) && f(std::nextafter(x, -infinity)) >= 0;
         ++i) {
        x = std::nextafter(x, -infinity);
    }
    return x;
}

}  // namespace latewood::detail
