#include "support/checks.hpp"

#include <latewood/analysis/sampled_risk.hpp>
#include <latewood/distribution/draw.hpp>

#include <cmath>

namespace latewood::test::of_sampled_risk {

TEST_CASE("a sampled risk agrees with the exact one, and is the same on threads") {
    const gaussian_weibull mill{normal{11, 1}, weibull{4, 50}, gaussian_copula{0.7}};
    const assembly joists{predictive_population(draw(mill, 200, 1)), 3};
    const importance_sampling method{.samples = 20'000, .seed = 1};
    const risk_options upper{.bounds = {0.95, sides::upper}};
    const risk_estimate exact = failure_risk(joists, 45, upper, threads{2});
    const risk_estimate sampled = failure_risk(joists, 45, upper, method, threads{2});
    const sampled_probability alone = failure_probability(joists, 45, method);
    CHECK(sampled.estimate == relative(exact.estimate, 4 * alone.error / alone.value));
    CHECK(sampled.upper == relative(exact.upper, 4 * alone.error / alone.value));
    CHECK(sampled.upper == failure_risk(joists, 45, upper, method).upper);
    CHECK(exact.upper == failure_risk(joists, 45, upper).upper);
    CHECK(exact.load_factor.cause() == no_estimate::cause::not_requested);
}

}  // namespace latewood::test::of_sampled_risk
