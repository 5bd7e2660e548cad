#pragma once

/// \file
/// The families of the built-in two-parameter distributions.

#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/estimation/detail/families.hpp>
#include <latewood/estimation/detail/solvers/weibull.hpp>
#include <latewood/estimation/location_scale.hpp>

#include <cmath>
#include <optional>
#include <vector>

namespace latewood {

/// Weibull distributions, with the parameters `shape` and `scale`.
template <std::same_as<double> Real>
struct family<weibull_distribution<Real>>
    : detail::location_scale_base<family<weibull_distribution<Real>>, weibull, true> {
    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        return {{"shape", domain::positive}, {"scale", domain::positive}};
    }

    /// ln(−ln(1 − p)).
    [[nodiscard]] static double standard_quantile(double p) { return std::log(-std::log1p(-p)); }

    /// The parameter values of a line on the probability plot.
    [[nodiscard]] static std::vector<double> from_line(double location, double scale) {
        return {1 / scale, std::exp(location)};
    }

    /// The maximum for exact and right-censored data.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(const censored_sample& sample) {
        if (std::optional<likelihood_maximum> solved = detail::solve_weibull(sample)) {
            return solved;
        }
        return family::location_scale_base::solve(sample);
    }
};

/// Normal distributions, with the parameters `mean` and `standard_deviation`.
template <>
struct family<normal> : detail::normal_on_axis<normal, false> {
    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        return {{"mean", domain::real}, {"standard_deviation", domain::positive}};
    }
};

/// Lognormal distributions, with the parameters `mu` and `sigma`.
template <>
struct family<lognormal> : detail::normal_on_axis<lognormal, true> {
    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        return {{"mu", domain::real}, {"sigma", domain::positive}};
    }
};

/// Gumbel distributions, with the parameters `location` and `scale`.
template <>
struct family<gumbel> : detail::location_scale_base<family<gumbel>, gumbel, false> {
    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        return {{"location", domain::real}, {"scale", domain::positive}};
    }

    /// −ln(−ln p).
    [[nodiscard]] static double standard_quantile(double p) { return -std::log(-std::log(p)); }

    /// The parameter values of a line on the probability plot.
    [[nodiscard]] static std::vector<double> from_line(double location, double scale) {
        return {location, scale};
    }
};

}  // namespace latewood
