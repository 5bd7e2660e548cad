#pragma once

/// \file
/// Comparing models of strength on pieces that they were not fitted to.

#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/random/detail/executor_view.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace latewood {

/// A model that was fitted without some of the pieces.
struct held_out_fit {
    any_distribution model;  ///< Their strength, by that fit.
    std::size_t pieces = 0;  ///< How many they are.
};

/// A model that was fitted to a sample.
struct candidate_fit {
    any_distribution model;          ///< The strength.
    std::optional<double> aic = {};  ///< Only if the likelihood is that of the whole sample.
};

/// A way to model strength.
struct candidate_model {
    std::string name;                                          ///< What its result is called.
    std::function<candidate_fit(const censored_sample&)> fit;  ///< The fit to any sample.
};

/// How a sample is divided: each part is held out in turn. A lot stays whole.
struct cross_validation {
    std::size_t folds = 5;   ///< The number of parts, at least 2.
    std::uint64_t seed = 0;  ///< Decides which pieces go together. Their order does not.
};

/// How one candidate fared.
struct candidate_record {
    std::string name;               ///< The candidate's.
    outcome<candidate_fit> fit;     ///< Its fit to all the pieces.
    outcome<tail_record> held_out;  ///< The verdict on its fits to parts of them.
};

namespace detail {

LATEWOOD_CORE tail_record held_out_record(std::span<const held_out_fit> fits,
                                          const censored_sample& sample,
                                          std::span<const double> loads);

LATEWOOD_CORE std::vector<candidate_record> records_of(
    const censored_sample& all, const std::vector<candidate_model>& candidates,
    std::span<const double> loads, const cross_validation& plan, const executor_view& where);

}  // namespace detail

/// The verdict on fits that between them have held out each piece of the sample once. They may have
/// seen other data, as a model of the mill run sees other grades.
template <sample_or_values Data>
[[nodiscard]] tail_record judge_held_out(std::span<const held_out_fit> fits, const Data& data,
                                         std::span<const double> loads) {
    return detail::held_out_record(fits, detail::as_sample(data), loads);
}

/// The candidate that fits a `Model` to a whole sample by maximum likelihood.
template <class Model>
[[nodiscard]] candidate_model candidate_of(std::string name) {
    return {std::move(name), [](const censored_sample& sample) {
                const auto fitted = fit<Model>(sample);
                return candidate_fit{fitted.model, fitted.aic()};
            }};
}

/// The same for what a policy, such as `lowest_fraction{0.2}`, keeps of the sample.
template <class Model, class Policy>
[[nodiscard]] candidate_model candidate_of(std::string name, Policy policy) {
    return {std::move(name), [policy](const censored_sample& sample) {
                return candidate_fit{fit<Model>(sample, policy).model};
            }};
}

/// Fits each candidate, and judges it by cross-validation at each load. A candidate that cannot be
/// fitted gets the reason, and leaves the others standing. On `threads`, the fits run side by side.
template <sample_or_values Data, executor Executor = serial>
[[nodiscard]] std::vector<candidate_record> compare_models(
    const Data& data, const std::vector<candidate_model>& candidates, std::span<const double> loads,
    const cross_validation& plan = {}, const Executor& where = {}) {
    return detail::records_of(detail::as_sample(data), candidates, loads, plan, where);
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/held_out.ipp>
#endif
