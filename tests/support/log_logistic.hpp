#pragma once

// A user's distribution that can be fitted.

#include <latewood/estimation/family.hpp>

#include <cmath>
#include <span>
#include <vector>

namespace latewood::test {

struct log_logistic {
    double median;
    double shape;

    [[nodiscard]] double cdf(double x) const {
        return x <= 0 ? 0 : 1 / (1 + std::pow(median / x, shape));
    }
    [[nodiscard]] double quantile(double p) const {
        return median * std::pow(p / (1 - p), 1 / shape);
    }
    [[nodiscard]] double pdf(double x) const {
        const double p = cdf(x);
        return x <= 0 ? 0 : shape / x * p * (1 - p);
    }

    static std::vector<parameter> parameters() {
        return {{"median", domain::positive}, {"shape", domain::positive}};
    }
    static log_logistic from_parameters(std::span<const double> v) { return {v[0], v[1]}; }
    static std::vector<double> start(double mean, double deviation) {
        return {mean, 1.8 * mean / deviation};
    }
};

}  // namespace latewood::test
