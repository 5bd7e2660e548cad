#pragma once

// A user's margin and copulas, and the checks that the tests of joint models share.

#include "checks.hpp"

#include <latewood/estimation/family.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::test::joint {

struct log_logistic {
    double median;
    double shape;

    [[nodiscard]] double cdf(double x) const {
        return x <= 0 ? 0 : 1 / (1 + std::pow(median / x, shape));
    }
    [[nodiscard]] double quantile(double p) const {
        return median * std::pow(p / (1 - p), 1 / shape);
    }
    [[nodiscard]] double pdf(double x) const {
        const double p = cdf(x);
        return x <= 0 ? 0 : shape / x * p * (1 - p);
    }

    static std::vector<parameter> parameters() {
        return {{"median", domain::positive}, {"shape", domain::positive}};
    }
    static log_logistic from_parameters(std::span<const double> v) { return {v[0], v[1]}; }
    static std::vector<double> start(double mean, double deviation) {
        return {mean, 1.8 * mean / deviation};
    }
};

/// C(u, v) = uv + θ·u(1 − u)·v²(1 − v), which changes if u and v are swapped.
struct lopsided_copula {
    double theta;

    [[nodiscard]] double conditional_cdf(double v, double u) const {
        return v + theta * (1 - 2 * u) * v * v * (1 - v);
    }
    [[nodiscard]] double joint_cdf(double u, double v) const {
        return u * v + theta * u * (1 - u) * v * v * (1 - v);
    }
    [[nodiscard]] double density(double u, double v) const {
        return 1 + theta * (1 - 2 * u) * v * (2 - 3 * v);
    }
};

/// The same with all that a fit needs.
struct fitted_lopsided_copula : lopsided_copula {
    [[nodiscard]] double log_pdf(double u, double v) const { return std::log(density(u, v)); }

    static std::vector<parameter> parameters() { return {{"theta", domain::correlation}}; }
    static fitted_lopsided_copula from_parameters(std::span<const double> v) { return {{v[0]}}; }
    static std::vector<double> start(double correlation) { return {correlation}; }
};

/// A share of `trials` independent trials, within four standard errors.
inline expected share(double probability, std::size_t trials) {
    return absolute(probability,
                    4 * std::sqrt(probability * (1 - probability) / static_cast<double>(trials)));
}

/// The share of the indices below `count` that pass a test.
template <class Test>
double share_where(std::size_t count, Test passes) {
    double passed = 0;
    for (std::size_t i = 0; i < count; ++i) {
        passed += passes(i) ? 1 : 0;
    }
    return passed / static_cast<double>(count);
}

template <class Fit>
double error_of(const Fit& fitted, std::size_t i) {
    return std::sqrt(fitted.covariance.data()[i * (fitted.parameters.size() + 1)]);
}

/// Every estimate lies within four of its standard errors of the truth, and these are below
/// `widest` times the truth.
template <class Fit>
void check_recovery(const Fit& fitted, const std::vector<double>& truth, double widest = 0.1) {
    REQUIRE(fitted.parameters.size() == truth.size());
    for (std::size_t i = 0; i < truth.size(); ++i) {
        CAPTURE(i);
        CHECK(fitted.parameters[i] == absolute(truth[i], 4 * error_of(fitted, i)));
        CHECK(error_of(fitted, i) < widest * std::abs(truth[i]));
    }
}

/// What another package found.
struct reference_fit {
    double log_likelihood;
    std::vector<double> estimates;
    std::vector<double> errors;
};

template <class Fit>
void check_against(const Fit& fitted, const reference_fit& reference) {
    CHECK(fitted.log_likelihood == absolute(reference.log_likelihood, 1e-5));
    for (std::size_t i = 0; i < reference.estimates.size(); ++i) {
        CAPTURE(i);
        CHECK(fitted.parameters[i] == relative(reference.estimates[i], 1e-5));
        CHECK(error_of(fitted, i) == relative(reference.errors[i], 1e-3));
    }
}

}  // namespace latewood::test::joint
