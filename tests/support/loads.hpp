#pragma once

// What the tests of loads and of the exact solvers share.

#include "support/checks.hpp"

#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/distribution/point_mass.hpp>
#include <latewood/reliability/probability.hpp>

#include <cmath>

namespace latewood::test {

inline double normal_cdf(double z) {
    return std::erfc(-z / std::sqrt(2.0)) / 2;
}

/// Zero, but with this probability lognormal.
inline auto gust(double probability) {
    return mixture{{1 - probability, probability}, point_mass{0.0}, lognormal{2, 0.3}};
}

/// The probability of k events, where this many are expected.
inline double poisson_mass(double mean, int k) {
    return std::exp(k * std::log(mean) - mean - std::lgamma(k + 1.0));
}

/// The value is right to 1e-5, and within its own error.
inline void check_exact(probability_estimate result, double truth) {
    CHECK(result.value == relative(truth, 1e-5));
    CHECK(result.value == absolute(truth, result.error));
    CHECK(result.error <= 1e-5 * truth);
}

}  // namespace latewood::test
