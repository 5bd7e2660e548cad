#pragma once

/// \file
/// The failure probability of a single member.

#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/point_mass.hpp>
#include <latewood/reliability/detail/exact/overload.hpp>
#include <latewood/reliability/probability.hpp>

#include <concepts>
#include <type_traits>

namespace latewood {

/// A load: a number, or the distribution of a random load that is independent of strength.
template <class L>
concept load_model = std::is_arithmetic_v<L> || distribution<L>;

/// Asks for a deterministic answer by numerical integration.
struct quadrature {
    /// The largest relative error that is acceptable. If the integration does not reach it,
    /// `no_estimate` is thrown. Where a distribution's own far tail is not known so well, the
    /// result's `error` is larger and says by how much.
    double relative_error = 1e-5;
};

namespace detail {

inline double checked_tolerance(const quadrature& method) {
    return require(method.relative_error >= 1e-10 && method.relative_error <= 0.1,
                   "the quadrature's relative error", method.relative_error,
                   "lie between 1e-10 and 0.1");
}

template <class L>
consteval bool check_load() {
    static_assert(
        load_model<L>,
        "latewood: a load is a number, or a distribution with cdf(x) const or quantile(p) const");
    return true;
}

}  // namespace detail

/// P(strength < load) for one member, under a fixed or a random load.
template <distribution Strength, class Load>
[[nodiscard]] probability_estimate failure_probability(const Strength& strength, const Load& load,
                                                       const quadrature& method = {}) {
    if constexpr (detail::check_load<Load>() && load_model<Load>) {
        return detail::under_load(detail::member_resistance<Strength>{strength},
                                  detail::as_distribution(load, "the load"),
                                  detail::checked_tolerance(method));
    } else {
        return {};
    }
}

/// \cond INTERNAL
template <detail::lacks_const Strength, class... Rest>
sampled_probability failure_probability(const Strength& /*strength*/, const Rest&... /*rest*/) {
    static_assert(detail::check_distribution<Strength>());
    return {};
}
/// \endcond

}  // namespace latewood
