#pragma once

/// \file
/// Strengths, together with what was known of each piece before its test.

#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/sample_censoring.hpp>

#include <concepts>
#include <cstddef>
#include <ranges>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace latewood {

/// Something that is known of a piece without breaking it: a number such as its stiffness, or a
/// category such as its species.
struct predictor_column {
    std::string name;                      ///< For results and messages.
    std::vector<double> values;            ///< For each piece: the number, or an index of `levels`.
    std::vector<std::string> levels = {};  ///< The names of a category's levels; none for a number.
};

/// Tested pieces with their predictors, and with their lots and weights if they have any.
class regression_sample {
public:
    /// The strengths are numbers or `measurement`s, and every predictor has a finite value for
    /// each. The lots and the weights are as for `in_lots`, and either list may be empty.
    template <std::ranges::input_range Strengths>
        requires std::convertible_to<std::ranges::range_value_t<Strengths>, measurement>
    regression_sample(const Strengths& strengths, std::vector<predictor_column> predictors,
                      std::vector<std::size_t> lots = {}, std::vector<double> weights = {})
        : strengths_(std::ranges::begin(strengths), std::ranges::end(strengths)),
          predictors_(std::move(predictors)), lots_(std::move(lots)), weights_(std::move(weights)) {
        settle();
    }

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return strengths_.size(); }
    /// What each piece's test showed.
    [[nodiscard]] const std::vector<measurement>& strengths() const { return strengths_; }
    /// The predictors.
    [[nodiscard]] const std::vector<predictor_column>& predictors() const { return predictors_; }
    /// Each piece's lot, or nothing.
    [[nodiscard]] const std::vector<std::size_t>& lots() const { return lots_; }
    /// Each piece's weight, scaled to a mean of 1, or nothing if all are equal.
    [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

private:
    LATEWOOD_CORE void settle();

    std::vector<measurement> strengths_;
    std::vector<predictor_column> predictors_;
    std::vector<std::size_t> lots_;
    std::vector<double> weights_;
};

namespace detail {

inline bool survived(const measurement& strength) {
    return strength.bounds().upper == infinity;
}

/// The pieces at these indices.
LATEWOOD_CORE regression_sample pieces_at(const regression_sample& sample,
                                          std::span<const std::size_t> indices);

/// One piece's predictors.
LATEWOOD_CORE std::vector<double> predictors_at(const regression_sample& sample, std::size_t piece);

LATEWOOD_CORE censored_sample strengths_alone(const regression_sample& sample);

/// The sample with its tests ended where those of `seen` end.
LATEWOOD_CORE regression_sample censored_like(const regression_sample& sample,
                                              const censored_sample& seen);

}  // namespace detail

/// The sample under any policy that ends all tests at one load, as `proof_load`, `lowest_count` and
/// `lowest_fraction` do. The last two count pieces whatever their weights, and keep all that tie
/// with the strongest one kept. Of another kind of policy it cannot be told which piece survived
/// which load, so that throws `invalid_input`: give such strengths as `measurement`s.
template <censoring_policy Policy>
    requires(!std::same_as<Policy, no_censoring>)
[[nodiscard]] regression_sample observe(const regression_sample& sample, const Policy& policy) {
    return detail::censored_like(sample, observe(detail::strengths_alone(sample), policy));
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/regression_sample.ipp>
#endif
