#pragma once

// The least that a user can write. Both are log-logistic, with median 50 and shape 6.

#include <cmath>

namespace latewood::test {

struct only_cdf {
    [[nodiscard]] static double cdf(double x) { return x <= 0 ? 0 : 1 / (1 + std::pow(50 / x, 6)); }
};

struct only_quantile {
    [[nodiscard]] static double quantile(double p) { return 50 * std::pow(p / (1 - p), 1.0 / 6); }
};

}  // namespace latewood::test
