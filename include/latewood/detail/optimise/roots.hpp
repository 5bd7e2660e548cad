#pragma once

/// \file
/// Roots of increasing functions. Boost.Math's TOMS 748 does the solving; these functions find it a
/// bracket with finite values, in any unit.

#include <latewood/core/errors.hpp>
#include <latewood/detail/function_ref.hpp>

namespace latewood::detail {

/// A point and a function's value there.
struct probe {
    double x;
    double f;
};

/// Throws `no_estimate` if the value is NaN.
LATEWOOD_CORE probe probe_at(real_function f, double x);

/// Where `f` changes sign, given low.f < 0 ≤ high.f, to the last digits or within `tolerance`.
/// `f` may jump, and may be infinite.
LATEWOOD_CORE double root_between(real_function f, probe low, probe high, double tolerance = 0);

/// The root of an increasing `f`, sought from `guess` in steps that double. It is ±∞ if `f` keeps
/// its sign for `reach` to that side.
LATEWOOD_CORE double increasing_root(real_function f, double guess, double step,
                                     double tolerance = 0, double reach = 1e300);

/// The root of an increasing `f` whose magnitude is unknown. The search moves through the powers of
/// ten, and tries negative numbers only if no positive one will do.
LATEWOOD_CORE double increasing_root_of_any_size(real_function f);

/// The least x with f(x) ≥ 0, for an increasing `f` that may jump or stay at zero. `solve(g)` finds
/// the root of such a function with one of the searches above.
LATEWOOD_CORE double least_root(real_function f, function_ref<double(real_function)> solve);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/optimise/roots.ipp>
#endif
