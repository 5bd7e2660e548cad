#pragma once

/// \file
/// The private part of `estimation/families.hpp`.

#include <latewood/estimation/location_scale.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The two families that are normal on their axis.
template <class Model, bool Logarithmic>
struct normal_on_axis : location_scale_base<family<Model>, Model, Logarithmic> {
    /// Φ⁻¹(p).
    [[nodiscard]] static double standard_quantile(double p) { return gauss::quantile(p); }

    /// The parameter values of a line on the probability plot.
    [[nodiscard]] static std::vector<double> from_line(double location, double scale) {
        return {location, scale};
    }

    /// The maximum for complete data: their mean and their standard deviation about it, over n.
    [[nodiscard]] static std::optional<likelihood_maximum> solve(const censored_sample& sample) {
        using base = location_scale_base<family<Model>, Model, Logarithmic>;
        auto declined = base::solve(sample);
        if (sample.exact_count() < sample.size() || !sample_parts(sample).only_right_censored()) {
            return declined;
        }
        const rough_moments moments = rough_moments_on(base::axis, sample);
        covariance_matrix covariance = covariance_matrix::Zero(2, 2);
        covariance(0, 0) =
            moments.deviation * moments.deviation / static_cast<double>(sample.size());
        covariance(1, 1) = covariance(0, 0) / 2;
        return likelihood_maximum{{moments.mean, moments.deviation},
                                  log_likelihood(Model{moments.mean, moments.deviation}, sample),
                                  std::move(covariance)};
    }
};

}  // namespace latewood::detail
