#include "support/checks.hpp"

#include <latewood/distribution/lognormal.hpp>

#include <cmath>

namespace latewood::test::of_lognormal {

TEST_CASE("a lognormal keeps a tiny CV, and has nothing at or below zero") {
    const lognormal narrow = lognormal::from_mean_cv(50, 1e-10);
    CHECK(narrow.standard_deviation() == relative(5e-9, 1e-12));
    // With a CV of √(e − 1), sigma is 1 and the median is the mean over √e.
    const lognormal wide = lognormal::from_mean_cv(50, std::sqrt(std::expm1(1.0)));
    CHECK(wide.quantile(0.5) == relative(50 / std::exp(0.5), 1e-14));
    CHECK(wide.cdf(-1) == 0);
    CHECK(wide.pdf(0) == 0);
}

}  // namespace latewood::test::of_lognormal
