#pragma once

#include <latewood/estimation/population_family.hpp>
#include <latewood/reliability/exact.hpp>

#include <cstdint>

namespace papers {

/// The "incorrect" approach of Table 10 of Verrill and others: 400 simulated pieces of a grade are
/// fitted as if they were a mill run. This is the mean over trials of that model's probability at
/// the true allowable.
template <class Grade>
double incorrect_probability(const Grade& grade, double allowable, std::uint32_t trials) {
    namespace lw = latewood;
    double sum = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const auto fitted = lw::fit<lw::gaussian_weibull>(lw::draw(grade, 400, {1, trial}));
        sum += lw::failure_probability(lw::assembly{fitted.model, 7}, 7 * allowable).value;
    }
    return sum / trials;
}

}  // namespace papers
