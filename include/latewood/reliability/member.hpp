#pragma once

/// \file
/// The failure probability of a single member.

#include <latewood/distribution/functions.hpp>
#include <latewood/numeric/integrate.hpp>
#include <latewood/reliability/probability.hpp>

#include <cmath>
#include <concepts>
#include <type_traits>
#include <vector>

namespace latewood {

/// A load: a number, or the distribution of a random load that is independent of strength.
template <class L>
concept load_model = std::is_arithmetic_v<L> || distribution<L>;

/// Asks for a deterministic answer by numerical integration.
struct quadrature {
    /// The largest relative error that is acceptable. If it is not reached, `no_estimate` is
    /// thrown.
    double relative_error = 1e-6;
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
    return load_model<L>;
}

/// The mean of a probability that rises with the load, given as `log_probability(load)`.
///
/// The integral runs over the load's normal score z. Everything beyond z adds at most Φ(−z), and
/// the whole is at least Φ(−z) times the probability there. So the range is widened until the first
/// bound is negligible beside the second, and the overlap is found wherever it lies.
template <class Load, class LogProbability>
probability_estimate mean_over_load(const Load& load, LogProbability log_probability, double aim,
                                    double limit) {
    const auto at_score = [&](double z) {
        const double value = value_at_score(load, z);
        return std::isinf(value) ? (value > 0 ? 0 : -infinity) : log_probability(value);
    };
    // A load that is known only through its cdf or quantile ends where these round to 1.
    const double top = op::resolves_upper_tail<Load> ? 38 : 8;
    const double log_negligible = std::log(aim / 10);
    std::vector<double> breaks{gauss::quantile(aim / 100), -3};
    double log_floor = -infinity;
    while (breaks.back() < top && gauss::log_cdf(-breaks.back()) > log_floor + log_negligible) {
        const double z = breaks.emplace_back(std::fmin(breaks.back() + 3, top));
        log_floor = std::fmax(log_floor, gauss::log_cdf(-z) + at_score(z));
    }
    const double beyond = gauss::cdf(-breaks.back());
    const log_integral mean =
        integrate_log([&](double z) { return gauss::log_pdf(z) + at_score(z); }, breaks, aim, 1000);
    const double value = std::fmin(1.0, std::exp(mean.log_value));
    // The rounding of such a load is as large as its missing tail, and no fault of the quadrature.
    static_cast<void>(mean.within(limit + beyond / value, "the integral over the load"));
    return {value, value * (mean.relative_error + aim) + beyond};
}

/// The relative accuracy that every built-in cdf keeps.
inline constexpr double cdf_accuracy = 1e-9;

}  // namespace detail

/// P(strength < load) for one member, under a fixed or a random load.
template <distribution Strength, class Load>
[[nodiscard]] probability_estimate failure_probability(const Strength& strength, const Load& load,
                                                       const quadrature& method = {}) {
    const double limit = detail::checked_tolerance(method);
    if constexpr (std::is_arithmetic_v<Load>) {
        const double level = detail::require_finite("the load", static_cast<double>(load));
        const double value = detail::in_double(cdf, strength, level);
        return {value, value * detail::cdf_accuracy};
    } else if constexpr (detail::check_load<Load>()) {
        const auto log_probability = [&](double level) {
            return detail::in_double(log_cdf, strength, level);
        };
        return detail::mean_over_load(load, log_probability, 1e-10, limit);
    } else {
        return {};
    }
}

}  // namespace latewood
