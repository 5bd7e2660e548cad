#pragma once

#include <latewood/inference/detail/rank_correlation.ipp>
#include <latewood/inference/predictive_population.hpp>

#include <cmath>
#include <cstddef>
#include <utility>

namespace latewood {

LATEWOOD_DEFINE(predictive_lumber, predictive_population,
                (predictive_tail strength, const censored_pairs& pieces), (strength, pieces)) {
    const double correlation = detail::rank_correlation(pieces);
    const auto size = static_cast<double>(pieces.size());
    const auto logarithm = [](const measurement& stiffness) {
        return std::log(detail::require_positive("a stiffness", stiffness.bounds().lower));
    };
    double log_mean = 0;
    for (const measurement& stiffness : pieces.stiffness()) {
        log_mean += logarithm(stiffness) / size;
    }
    double log_variance = 0;
    for (const measurement& stiffness : pieces.stiffness()) {
        log_variance += std::pow(logarithm(stiffness) - log_mean, 2) / (size - 1);
    }
    return {{log_mean, std::sqrt(log_variance)}, std::move(strength), gaussian_copula{correlation}};
}

LATEWOOD_DEFINE(predictive_lumber, predictive_population, (const paired_sample& pairs), (pairs)) {
    censored_pairs pieces;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        pieces.add(pairs[i].stiffness, pairs[i].strength);
    }
    return predictive_population(predictive_tail(pairs.strength()), pieces);
}

}  // namespace latewood
