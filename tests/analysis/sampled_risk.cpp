#include "support/checks.hpp"
#include "support/knotty.hpp"
#include "support/service_lives.hpp"

#include <latewood/analysis/sampled_risk.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/reliability/flexible_deck.hpp>
#include <latewood/reliability/monte_carlo.hpp>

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

TEST_CASE("every solver and rule takes predictive pairs") {
    const predictive_pairs lumber(draw(knotty_timber(), 300, 1));
    const auto of = [&](const any_rule& rule) { return assembly{lumber, 3, rule}; };
    const importance_sampling method{.samples = 20'000, .seed = 1};
    for (const any_rule& rule : {any_rule(first_break{}), any_rule(weakest_link{}),
                                 any_rule(collapse{}), any_rule(flexible_deck{2.0})}) {
        const auto plain = failure_probability(of(rule), 90, monte_carlo{.samples = 50'000});
        const auto quick = failure_probability(of(rule), 90, method);
        CHECK(quick.value == absolute(plain.value, 4 * std::hypot(quick.error, plain.error)));
        if (rule.first_break_sharing()) {
            CHECK(plain.value == share(failure_probability(of(rule), 90).value, 50'000));
        }
    }
    const auto joists = of(first_break{});
    const risk_estimate exact = failure_risk(joists, 30);
    const risk_estimate sampled = failure_risk(joists, 30, {}, method);
    const sampled_probability alone = failure_probability(joists, 30, method);
    CHECK(sampled.estimate == relative(exact.estimate, 4 * alone.error / alone.value));
    CHECK(sampled.upper == relative(exact.upper, 4 * alone.error / alone.value));

    const any_distribution& needed = fifty_winters().required_strength();
    const sampled_probability in_life = failure_probability(joists, needed, method);
    CHECK(lifetime_failure_probability(joists, fifty_winters()).value ==
          absolute(in_life.value, 4 * in_life.error));
}

}  // namespace latewood::test::of_sampled_risk
