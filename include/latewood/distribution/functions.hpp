#pragma once

/// \file
/// The functions of a distribution. Each is a customisation point: it calls the type's member of
/// that name, or else a free function found by argument-dependent lookup, or else derives the value
/// from what the type does have.

#include <latewood/core/concepts.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/distribution/detail/customisation_point.hpp>

namespace latewood {
// A namespace of their own keeps GCC from warning of every variable named `mean` or `quantile`.
inline namespace functions {

/// `cdf(d, x)`: P(X ≤ x).
inline constexpr detail::customisation_point<detail::op::cdf> cdf{};

/// `survival(d, x)`: P(X > x).
inline constexpr detail::customisation_point<detail::op::survival> survival{};

/// `pdf(d, x)`: the density.
inline constexpr detail::customisation_point<detail::op::pdf> pdf{};

/// `log_cdf(d, x)`: ln P(X ≤ x).
inline constexpr detail::customisation_point<detail::op::log_cdf> log_cdf{};

/// `log_survival(d, x)`: ln P(X > x).
inline constexpr detail::customisation_point<detail::op::log_survival> log_survival{};

/// `log_pdf(d, x)`: the logarithm of the density.
inline constexpr detail::customisation_point<detail::op::log_pdf> log_pdf{};

/// `quantile(d, p)`: the least x with P(X ≤ x) ≥ p.
inline constexpr detail::customisation_point<detail::op::quantile> quantile{};

/// `upper_quantile(d, q)`: the least x with P(X > x) ≤ q, for q too small to subtract from 1.
inline constexpr detail::customisation_point<detail::op::upper_quantile> upper_quantile{};

/// `normal_score(d, x)`: Φ⁻¹(P(X ≤ x)).
inline constexpr detail::customisation_point<detail::op::normal_score> normal_score{};

/// `from_normal_score(d, z)`: the least x whose normal score reaches z.
inline constexpr detail::customisation_point<detail::op::from_normal_score> from_normal_score{};

/// `support(d)`: the least and greatest values that X can take, as far as the type tells them.
inline constexpr detail::support_point support{};

}  // namespace functions

}  // namespace latewood

#include <latewood/distribution/detail/functions.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/functions.ipp>
#endif
