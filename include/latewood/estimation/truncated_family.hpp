#pragma once

/// \file
/// The family of a model's distributions, cut off at known limits.

#include <latewood/distribution/truncated.hpp>
#include <latewood/estimation/fit.hpp>

#include <span>
#include <vector>

namespace latewood {

/// The distributions `truncated<Parent>` between two known limits, with the parent's parameters:
/// `fit(truncated_family<weibull>{.lower = 30}, values)`. The fitted model describes the pieces
/// between the limits, and its `parent()` the population before the cut.
template <class Parent>
struct truncated_family {
    /// The type of the models.
    using model_type = truncated<Parent>;

    double lower = -detail::infinity;  ///< The lower limit.
    double upper = detail::infinity;   ///< The upper limit.
    family<Parent> parent = {};        ///< The family before the cut.

    /// The parameters, in the order of their values.
    [[nodiscard]] std::vector<parameter> parameters() const { return parent.parameters(); }

    /// The model with these parameter values.
    [[nodiscard]] model_type make(std::span<const double> values) const {
        return {parent.make(values), lower, upper};
    }

    /// The parent's first guess.
    [[nodiscard]] std::vector<double> start(const censored_sample& sample) const {
        detail::require(upper > lower, "the upper limit", upper, "lie above the lower limit");
        sample.for_each([&](const observation& row) {
            detail::require(row.upper >= lower, "a strength", row.upper,
                            "not lie below the lower limit");
            detail::require(row.lower <= upper, "a strength", row.lower,
                            "not lie above the upper limit");
        });
        return parent.start(sample);
    }
};

}  // namespace latewood
