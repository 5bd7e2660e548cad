#pragma once

#include <latewood/detail/simd/fits.hpp>
#include <latewood/estimation/detail/solvers/weibull.ipp>
#include <latewood/inference/detail/tests/fit_statistics.ipp>
#include <latewood/inference/detail/tests/weibull_replicates.hpp>

#include <cmath>
#include <limits>

namespace latewood::detail {

LATEWOOD_CORE weibull_replicates::weibull_replicates(const weibull& model, std::size_t size,
                                                     std::size_t kept, recorder record)
    : model_(model), record_(std::move(record)), size_(size), kept_(kept), middles_(kept),
      scores_(middles_.size()) {
    const auto n = static_cast<double>(size);
    const auto score = [n](std::size_t i) {
        return family<weibull>::standard_quantile(
            plotting_position::filliben()(static_cast<double>(i + 1), n));
    };
    for (std::size_t i = 0; i < kept; ++i) {
        middles_[i] = (static_cast<double>(i) + 0.5) / n;
        scores_[i] = score(i) - score(kept - 1);
    }
}

LATEWOOD_CORE statistics weibull_replicates::operator()(random_stream stream) const {
    std::vector<double> values = lowest_exponentials(size_, kept_, stream);
    double power = 1 / model_.shape();  // that turns the values into strengths
    if (record_) {
        for (double& x : values) {
            x = model_.scale() * std::pow(x, power);
        }
        record_(values);
        power = 1;
    }
    const double largest = values.back();
    const std::vector<double> fitted =
        weibull_solver(as_tail(values, size_), {values.front(), largest}).solve().parameters;
    std::vector<double> logs(kept_);
    simd::write_log_ratios(values, values.front(), largest, logs);
    statistics result = distances(logs, fitted[0], fitted[0] * std::log(largest / fitted[1]));
    const auto [plain, logarithmic] =
        simd::squared_correlations(logs, power, scores_, power / fitted[0]);
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    result[r_squared] = kept_ < least_for_correlation ? none : plain;
    result[log_r_squared] = kept_ < least_for_correlation ? none : logarithmic;
    return result;
}

LATEWOOD_CORE statistics weibull_replicates::distances(const std::vector<double>& logs,
                                                       double slope, double offset) const {
    const auto [weighted, squares, largest] = simd::distance_terms(logs, slope, offset, middles_);
    const auto n = static_cast<double>(size_);
    const double share = static_cast<double>(kept_) / n;
    const double hazard = std::exp(offset);
    const double end = kept_ == size_ ? 1 : -std::expm1(-hazard);
    return {2 * weighted +
                n * (share * share * std::log(end) + (1 - share) * (1 - share) * hazard - end),
            squares + share / (12 * n) + n * std::pow(end - share, 3) / 3, largest + 0.5 / n};
}

}  // namespace latewood::detail
