#pragma once

/// \file
/// Numerical derivative, for the densities that a user's model does not give.

#include <cmath>

namespace latewood::detail {

/// f′(x) by central differences at `step` and `step / 2`, extrapolated to the fourth order.
/// Boost.Math's differences choose their own step, which suits only arguments near 1.
template <class F>
double derivative(F f, double x, double step) {
    const auto slope = [&](double h) { return (f(x + h) - f(x - h)) / ((x + h) - (x - h)); };
    return (4 * slope(step / 2) - slope(step)) / 3;
}

}  // namespace latewood::detail
