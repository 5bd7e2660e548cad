#pragma once

/// \file
/// The search for a dependence that the data show only indirectly. Its likelihood is then nearly
/// flat and may have several maxima, so one start is not enough.

#include <latewood/estimation/maximum_likelihood.hpp>
#include <latewood/estimation/search_space.hpp>

#include <cstddef>
#include <vector>

namespace latewood::detail {

/// Holds the family's last parameters at each of `trials` in turn and maximises over the others,
/// starting from `start`. Then frees all parameters at the best of these fits.
template <class Family, class Sample>
likelihood_maximum search_from_profile(const Family& models, const Sample& sample,
                                       std::vector<double> start,
                                       const std::vector<std::vector<double>>& trials) {
    const std::vector<parameter> described = models.parameters();
    std::vector<double> best = start;
    double highest = -infinity;
    for (const std::vector<double>& trial : trials) {
        std::vector<fixed_parameter> held;
        held.reserve(trial.size());
        for (std::size_t k = 0; k < trial.size(); ++k) {
            held.push_back({described[described.size() - trial.size() + k].name, trial[k]});
        }
        const search_space space(described, start, held);
        const maximum optimum = space.search([&](const std::vector<double>& values) {
            return log_likelihood(models.make(values), sample);
        });
        if (optimum.outcome == maximum::kind::found) {
            start = space.values(optimum.point);
        }
        if (optimum.value > highest) {
            highest = optimum.value;
            best = space.values(optimum.point);
        }
    }
    return search_likelihood(models, sample, {described, best, {}});
}

}  // namespace latewood::detail
