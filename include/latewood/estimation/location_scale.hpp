#pragma once

/// \file
/// What the built-in families share: on some axis, each is one standard distribution, shifted and
/// stretched. That gives straight probability plots, and exact conditions for a maximum.

#include <latewood/estimation/detail/location_scale.hpp>
#include <latewood/estimation/family.hpp>
#include <latewood/estimation/maximum_likelihood.hpp>

#include <concepts>
#include <vector>

namespace latewood {

/// A family in which `axis(x)` of the p-quantile is `location + scale · standard_quantile(p)`.
/// `from_line(location, scale)` gives the parameter values.
template <class F>
concept location_scale_family = model_family<F> && requires(const F& f, double x) {
    { f.axis(x) } -> std::convertible_to<double>;
    { f.standard_quantile(x) } -> std::convertible_to<double>;
    { f.from_line(x, x) } -> std::convertible_to<std::vector<double>>;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/location_scale.ipp>
#endif
