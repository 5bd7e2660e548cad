#pragma once

/// \file
/// The fit of a grade's strengths alone, when the part of the mill run that it holds is known.

#include <latewood/distribution/pseudo_truncated.hpp>
#include <latewood/estimation/detail/solvers/profile_search.hpp>
#include <latewood/estimation/fit.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// Pseudo-truncated distributions with a known band. The parameters are the parent's, and then the
/// `correlation` of a Gaussian copula, which is searched between 0 and 1.
///
/// Strengths alone say little of the correlation, and its best value is often 0, which gives
/// `no_estimate`. Look at `correlation_profile`, and fix the correlation if anything else tells it.
template <class Parent = weibull>
class pseudo_truncated_family {
public:
    /// The type of the models.
    using model_type = pseudo_truncated<Parent>;

    /// The family for grades that hold this band of the grading variable.
    explicit pseudo_truncated_family(const quantile_band& band) : band_(band) {}

    /// The parameters, in the order of their values.
    [[nodiscard]] static std::vector<parameter> parameters() {
        std::vector<parameter> all = family<Parent>{}.parameters();
        all.push_back({"correlation", domain::fraction});
        return all;
    }

    /// The distribution with these parameter values.
    [[nodiscard]] model_type make(std::span<const double> values) const {
        return {family<Parent>{}.make(values.first(values.size() - 1)),
                gaussian_copula{values.back()}, band_};
    }

    /// A first guess: the parent fitted as if there had been no grading.
    [[nodiscard]] static std::vector<double> start(const censored_sample& sample) {
        std::vector<double> values = fit<Parent>(sample).parameters;
        constexpr double middle_of_range = 0.5;
        values.push_back(middle_of_range);
        return values;
    }

    /// The highest maximum along the profile of the correlation.
    [[nodiscard]] std::optional<likelihood_maximum> solve(const censored_sample& sample) const {
        const std::vector<double> first = start(sample);
        // They lie closer together towards 1, where the shape of the grade changes fastest.
        const std::vector<std::vector<double>> trial_correlations{{0.01}, {0.3}, {0.55}, {0.7},
                                                                  {0.8},  {0.9}, {0.96}, {0.99}};
        try {
            return detail::search_from_profile(*this, sample, first, trial_correlations);
        } catch (const no_estimate& error) {
            throw no_estimate(error.reason(), error.what() + std::string("; fix the correlation"));
        }
    }

private:
    quantile_band band_;
};

/// The profile likelihood of the correlation: one fit for each of `correlations`, which is held
/// fixed. Those within 1.92 of the highest log-likelihood form a 95% confidence set. `data` are
/// strengths or a `censored_sample`.
template <class Parent, class Data>
[[nodiscard]] auto correlation_profile(const pseudo_truncated_family<Parent>& models,
                                       const Data& data, const std::vector<double>& correlations) {
    std::vector<likelihood_fit<pseudo_truncated_family<Parent>, censored_sample>> fits;
    fits.reserve(correlations.size());
    for (const double correlation : correlations) {
        fits.push_back(
            fit(models, data, maximum_likelihood{.fixed = {{"correlation", correlation}}}));
    }
    return fits;
}

}  // namespace latewood
