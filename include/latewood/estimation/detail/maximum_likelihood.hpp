#pragma once

/// \file
/// The private part of `estimation/maximum_likelihood.hpp`.

#include <latewood/estimation/likelihood.hpp>

#include <cmath>
#include <concepts>

namespace latewood::detail {

/// Names the observation that a model cannot have produced, if there is one.
template <class Model, class Sample>
void require_possible(const Model& model, const Sample& sample) {
    if constexpr (std::same_as<Sample, censored_sample>) {
        const interval range = support(model);
        sample.for_each([&](const observation& row) {
            if (!std::isfinite(log_likelihood_of(model, row)) &&
                (row.upper <= range.lower || row.lower >= range.upper)) {
                reject("a strength", row.upper <= range.lower ? row.upper : row.lower,
                       "lie inside the family's range, from " + to_text(range.lower) + " to " +
                           to_text(range.upper));
            }
        });
    }
}

template <class Model>
consteval bool check_density() {
    if constexpr (distribution<Model>) {
        static_assert(distribution_with_density<Model>,
                      "latewood: maximum likelihood needs pdf(x) const or log_pdf(x) const");
    }
    return true;
}

}  // namespace latewood::detail
