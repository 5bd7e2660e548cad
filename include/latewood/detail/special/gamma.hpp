#pragma once

/// \file
/// The incomplete gamma function, from Boost.Math, in `double` or `long double`.

#include <latewood/core/config.hpp>

namespace latewood::detail {

/// The share of the gamma distribution of this shape that lies below x, or else above it.
template <class Real>
Real gamma_tail(Real shape, Real x, bool upper);

/// The x at which `gamma_tail` is p.
template <class Real>
Real inverse_gamma_tail(Real shape, Real p, bool upper);

/// Γ(1 + x) − 1, which keeps its digits for a small x.
template <class Real>
Real gamma_less_one(Real x);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/special/gamma.ipp>
#endif
