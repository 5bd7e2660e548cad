#pragma once

/// \file
/// The normal scores and the log-likelihood of many values of one margin. This is nearly all the
/// work of a joint fit, so the Weibull has a form on vector registers.

#include <latewood/detail/sum.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/population/population.hpp>

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

struct scored_values {
    std::vector<double> scores;
    double log_likelihood = 0;
};

template <class D>
scored_values score_singly(const D& margin, std::span<const double> values) {
    std::vector<double> scores(values.size());
    compensated_sum total;
    for (std::size_t i = 0; i < values.size(); ++i) {
        scores[i] = finite_score(score_of(margin, values[i]));
        total.add(in_double(latewood::log_pdf, margin, values[i]));
    }
    return {std::move(scores), total.value()};
}

template <class D>
scored_values score_values(const D& margin, std::span<const double> values) {
    return score_singly(margin, values);
}

LATEWOOD_CORE scored_values score_values(const weibull& margin, std::span<const double> values);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/margin_scores.ipp>
#endif
