#pragma once

// Simulated timber that no Gaussian copula describes.

#include <latewood/distribution/lognormal.hpp>
#include <latewood/population/population.hpp>
#include <latewood/population/population_mixture.hpp>

namespace latewood::test {

/// A tenth of the pieces have a defect, which takes much of their strength and none of their
/// stiffness.
inline auto knotty_timber() {
    const lognormal stiffness{2.4, 0.2};
    return population_mixture{{0.9, 0.1},
                              population{stiffness, weibull{6, 60}, gaussian_copula{0.9}},
                              population{stiffness, weibull{4, 35}, gaussian_copula{0.3}}};
}

}  // namespace latewood::test
