#pragma once

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/inference/probability_plot.hpp>

#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE double order_statistic_quantile(double rank, double size, double p) {
    const auto value = [](double log_odds) { return 1 / (1 + std::exp(-log_odds)); };
    constexpr double tolerance = 1e-11;  // in the log odds: the incomplete beta's own accuracy
    const double above = size + 1 - rank;
    const double error = std::sqrt(1 / rank + 1 / above);
    const auto excess = [&](double log_odds) {
        return binomial_at_least(rank, size, value(log_odds)) - p;
    };
    return value(increasing_root(excess, std::log(rank / above) + gauss::quantile(p) * error,
                                 error / 4, tolerance));
}

LATEWOOD_CORE std::vector<ranked_failure> thinned(std::vector<ranked_failure> all, double size,
                                                  std::size_t most) {
    require(most >= 2, "the most points", most, "be at least 2");
    if (all.size() <= most) {
        return all;
    }
    const auto log_odds = [size](const ranked_failure& f) {
        return std::log(f.rank / (size + 1 - f.rank));
    };
    const double first = log_odds(all.front());
    const double range = log_odds(all.back()) - first;
    std::vector<ranked_failure> kept;
    double last_step = -1;
    for (const ranked_failure& failure : all) {
        const double step =
            std::floor((log_odds(failure) - first) / range * static_cast<double>(most - 1));
        if (step > last_step) {
            kept.push_back(failure);
            last_step = step;
        }
    }
    return kept;
}

}  // namespace latewood::detail
