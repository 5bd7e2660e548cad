#pragma once

/// \file
/// What a type needs to serve as a distribution or a copula. The other concepts stand beside the
/// types that they mention.

#include <latewood/core/detail/lookup.hpp>

#include <concepts>

namespace latewood {

/// A continuous distribution on the real line: a type with `cdf(x)` or `quantile(p)`, as a const
/// member or a free function. Everything else is derived where it is missing.
template <class D>
concept distribution = detail::lookup::has_cdf<D, detail::real_t<D>> ||
                       detail::lookup::has_quantile<D, detail::real_t<D>>;

/// A distribution with a `pdf(x)` or `log_pdf(x)` of its own, which fitting needs.
template <class D>
concept distribution_with_density =
    distribution<D> && (detail::lookup::has_pdf<D, detail::real_t<D>> ||
                        detail::lookup::has_log_pdf<D, detail::real_t<D>>);

/// The dependence of two uniform variables: U for stiffness or the grading variable, V for
/// strength. `conditional_cdf(v, u)` is P(V ≤ v | U = u).
template <class C>
concept copula = requires(const C& c, double u, double v) {
    { c.conditional_cdf(v, u) } -> std::convertible_to<double>;
};

/// A copula with a `log_pdf(u, v)`, which fitting needs.
template <class C>
concept copula_with_density = copula<C> && requires(const C& c, double u, double v) {
    { c.log_pdf(u, v) } -> std::convertible_to<double>;
};

namespace detail {

/// It would be a distribution if its function were const. Algorithms take it only to say so.
template <class D>
concept lacks_const =
    !distribution<D> && (requires(D& d) { d.cdf(0.5); } || requires(D& d) { d.quantile(0.5); });

/// Each check returns true, so that its message is the only error that a `static_assert` of it
/// gives.
template <class D>
consteval bool check_distribution() {
    static_assert(distribution<D>,
                  "latewood: a distribution needs cdf(x) const or quantile(p) const");
    return true;
}

template <class C>
consteval bool check_copula() {
    static_assert(copula<C>, "latewood: a copula needs conditional_cdf(v, u) const");
    return true;
}

}  // namespace detail
}  // namespace latewood
