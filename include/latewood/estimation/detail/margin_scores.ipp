#pragma once

#include <latewood/detail/simd/fits.hpp>
#include <latewood/estimation/detail/margin_scores.hpp>

namespace latewood::detail {

LATEWOOD_CORE scored_values score_values(const weibull& margin, std::span<const double> values) {
    const double least = simd::least_and_greatest(values).lower;
    if (!(least > 0)) {
        return score_singly(margin, values);
    }
    std::vector<double> logs(values.size());
    std::vector<double> hazards(values.size());
    std::vector<double> scores(values.size());
    simd::write_log_ratios(values, least, margin.scale(), logs);
    simd::hazards_and_scores(logs, margin.shape(), 0, hazards, scores);
    compensated_sum total;
    total.add(static_cast<double>(values.size()) * log_ratio(margin.shape(), margin.scale()));

    for (std::size_t i = 0; i < values.size(); ++i) {
        total.add((margin.shape() - 1) * logs[i] - hazards[i]);
    }
    return {std::move(scores), total.value()};
}

}  // namespace latewood::detail
