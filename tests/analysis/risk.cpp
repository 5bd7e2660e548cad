#include "support/checks.hpp"
#include "support/data.hpp"
#include "support/knotty.hpp"

#include <latewood/analysis/risk.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/distribution/uniform.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace latewood::test::risk_tests {

TEST_CASE("the bounds under a nearly fixed load are the exact ones") {
    const predictive_tail tail(std::vector<double>{31, 38, 42, 47, 51, 55, 60, 68},
                               lowest_count{5});
    const risk_estimate fixed = failure_risk(tail, 15, {.target = 0.01698866});
    CHECK(fixed.upper == relative(0.08088673, 1e-6));
    CHECK(*fixed.load_factor == relative(1, 1e-5));
    const risk_estimate narrow = failure_risk(tail, uniform{14.999, 15.001});
    CHECK(narrow.estimate == relative(0.01698866, 1e-5));
    CHECK(narrow.lower == relative(2.395874e-5, 0.03));
    CHECK(narrow.upper == relative(0.08088673, 0.03));
    CHECK(refusal([&] { return failure_risk(tail, -1); }) == mentions{"negative"});
}

TEST_CASE("an assembly's risk is that of simulated assemblies") {
    constexpr std::size_t members = 3;
    constexpr std::size_t trials = 40'000;
    const population mill{lognormal{2.3, 0.2}, weibull{4, 50}, gaussian_copula{0.7}};
    const predictive_lumber lumber = predictive_population(draw(mill, 200, 1));
    const gumbel load{60, 8};
    const risk_estimate risk = failure_risk(assembly{lumber, members}, load);
    const paired_sample pieces = draw(lumber, members * trials, 2);
    const std::vector<double> loads = draw(load, trials, 3);
    const auto fails = [&](std::size_t i) {
        return first_break{}(pieces.stiffness().subspan(members * i, members),
                             pieces.strength().subspan(members * i, members), loads[i]);
    };
    CHECK(share_where(trials, fails) == share(risk.estimate, trials));
    CHECK(risk.lower < risk.estimate);
    CHECK(risk.estimate < risk.upper);

    // Under equal shares it holds only if all members do, and so do its bounds.
    const risk_estimate one = failure_risk(lumber.strength(), 15);
    const risk_estimate chain = failure_risk(assembly{lumber, members, weakest_link{}}, 45);
    CHECK(chain.estimate == relative(1 - std::pow(1 - one.estimate, 3), 1e-3));
    CHECK(chain.upper == relative(1 - std::pow(1 - one.upper, 3), 0.01));
}

TEST_CASE("a risk says when its load lies beyond the proof load") {
    const mixture truth{{0.1, 0.9}, weibull{3, 35}, weibull{12, 48}};
    const predictive_tail tail(proof_load{38}(draw(truth, 200, 1)));
    const auto beyond = [](const risk_estimate& risk) {
        return std::ranges::count(risk.cautions, caution::cause::beyond_proof_load,
                                  &caution::reason) == 1;
    };
    CHECK(failure_risk(tail, 45).warning == inference_warning::beyond_proof_load);
    CHECK(beyond(failure_risk(tail, 45)));
    CHECK(beyond(failure_risk(tail, gumbel{32, 4})));
    CHECK(beyond(failure_risk(tail, 20, {.target = 0.4})));
    CHECK(!beyond(failure_risk(tail, 38)));
    CHECK(!beyond(failure_risk(tail, gumbel{10, 1.5}, {.target = 1e-3})));
    // The stiffest of three members takes more than its third.
    const predictive_lumber lumber{{2.3, 0.2}, tail, gaussian_copula{0.7}};
    CHECK(beyond(failure_risk(assembly{lumber, 3}, 3 * 36)));
    CHECK(!beyond(failure_risk(assembly{lumber, 3, weakest_link{}}, 3 * 36)));
}

TEST_CASE("a risk counts the pieces below its load, and says if they contradict its bounds") {
    std::vector<double> values = draw(weibull{10, 60}, 600, 1);
    values.insert(values.end(), {11, 13, 15});
    const predictive_tail tail(values);
    const risk_estimate fixed = failure_risk(tail, 15);
    CHECK(fixed.observed == 2);
    CHECK(fixed.pieces == 603);
    CHECK(fixed.warning == inference_warning::contradicted_bounds);
    CHECK(fixed.cautions.at(0).text == mentions{"2 of the 603 pieces broke below"});
    const risk_estimate random = failure_risk(tail, uniform{10, 20});
    CHECK(random.observed == relative(0.9 + 0.7 + 0.5, 1e-12));
    CHECK(random.warning == inference_warning::contradicted_bounds);
    const predictive_lumber lumber{{2.3, 0.2}, tail, gaussian_copula{0.7}};
    const risk_estimate floor = failure_risk(assembly{lumber, 3}, uniform{30, 60});
    CHECK(floor.observed == relative(random.observed, 1e-12));
    CHECK(floor.warning == inference_warning::contradicted_bounds);
    CHECK(failure_risk(deep_tail(values), 15).cautions.empty());

    // No piece of this grade is weaker than 30, where a Weibull through the others has many.
    const predictive_tail cut(draw(uniform{30, 60}, 20'000, 1));
    CHECK(failure_risk(cut, 30).cautions.at(0).text == mentions{"too high"});
}

TEST_CASE("the pieces of a Weibull seldom contradict its tail") {
    const auto doubted = [](std::size_t trial) {
        const predictive_tail tail(
            draw(weibull{4, 50}, 300, {8, static_cast<std::uint32_t>(trial)}));
        const probability_below load{6.0 + 3.0 * static_cast<double>(trial % 10)};
        return confidence_interval(tail, load, {0.9}).warning != inference_warning::none;
    };
    CHECK(share_where(300, doubted) < 0.02);
}

TEST_CASE("two pieces of the spruce's best class contradict its usual tail") {
    if (!have_measurements()) {
        return;
    }
    std::vector<row> rows = measurements("spruce-lamellae.csv");
    std::erase_if(rows, [](const row& piece) { return piece.at("Quality") != "1"; });
    const risk_estimate risk = failure_risk(predictive_tail(column(rows, "MOR")), 25);
    CHECK(risk.cautions.at(0).reason == caution::cause::contradicted_bounds);
    CHECK(risk.cautions.at(0).text == mentions{"2 of the 633 pieces"});
    CHECK(failure_risk(deep_tail(column(rows, "MOR")), 25).contains(2 / 633.0));
}

TEST_CASE("the bounds of a deep tail follow a large sample under a random load") {
    const lognormal truth{3.9, 0.25};
    const gumbel load{18, 2};
    const risk_estimate risk = failure_risk(deep_tail(draw(truth, 100'000, 1)), load, {{0.9999}});
    CHECK(risk.contains(failure_probability(truth, load).value));
    CHECK(risk.upper < 2 * risk.lower);
    CHECK(risk.cautions.empty());
}

TEST_CASE("with one member or equal shares, the risk from pairs is that from the strengths") {
    const paired_sample pairs = draw(knotty_timber(), 200, 1);
    const predictive_pairs lumber(pairs);
    const risk_estimate one = failure_risk(deep_tail(pairs.strength()), 15);
    const risk_estimate alone = failure_risk(assembly{lumber, 1}, 15);
    CHECK(alone.estimate == one.estimate);
    CHECK(alone.upper == one.upper);
    const risk_estimate chain = failure_risk(assembly{lumber, 3, weakest_link{}}, 45);
    CHECK(chain.estimate == relative(1 - std::pow(1 - one.estimate, 3), 1e-3));
    CHECK(chain.upper == relative(1 - std::pow(1 - one.upper, 3), 0.01));
    CHECK(failure_risk(assembly{lumber, 3}, 45).observed == one.observed);
    CHECK(refusal([&] { return failure_risk(assembly{lumber, 3, any_rule(collapse{})}, 45); }) ==
          mentions{"importance_sampling"});
}

TEST_CASE("the bounds from pairs hold the risk of knotty timber") {
    constexpr std::size_t trials = 40;
    const auto timber = knotty_timber();
    const double truth = failure_probability(assembly{timber, 5}, 100, quadrature{1e-3}).value;
    const auto holds = [&](std::size_t trial) {
        const predictive_pairs lumber(draw(timber, 400, {3, static_cast<std::uint32_t>(trial)}));
        return failure_risk(assembly{lumber, 5}, 100, {{0.95, sides::upper}}).contains(truth);
    };
    CHECK(share_where(trials, holds) == share(0.95, trials));
}

TEST_CASE("the bounds from pairs widen for lots that differ in stiffness alone") {
    const paired_sample pairs = draw(knotty_timber(), 2000, 1);
    const auto width = [&](bool in_lots) {
        censored_pairs pieces;
        std::vector<std::size_t> lots;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const double factor = i % 10 < 5 ? 0.8 : 1.25;
            pieces.add(factor * pairs[i].stiffness, factor * pairs[i].strength);
            lots.push_back(in_lots ? i % 10 : i);
        }
        const predictive_pairs lumber(deep_tail(pairs.strength()), pieces, {}, lots);
        const risk_estimate risk = failure_risk(assembly{lumber, 5}, 5 * 35);
        return std::log(risk.upper / risk.lower);
    };
    CHECK(width(true) > 1.5 * width(false));
}

TEST_CASE("a copula's risk says when the pairs contradict it") {
    const predictive_lumber knotty = predictive_population(draw(knotty_timber(), 2000, 1));
    const auto doubts = [](const risk_estimate& risk) {
        return std::ranges::count_if(risk.cautions, [](const caution& one) {
            return one.text == mentions{"too low: use predictive_pairs"};
        });
    };
    const risk_estimate risk = failure_risk(assembly{knotty, 3}, 60);
    CHECK(doubts(risk) == 1);
    CHECK(risk.warning == inference_warning::contradicted_bounds);
    CHECK(doubts(failure_risk(assembly{knotty, 3, weakest_link{}}, 60)) == 0);

    const population mill{lognormal{2.3, 0.2}, weibull{4, 50}, gaussian_copula{0.7}};
    const auto doubted = [&](std::size_t trial) {
        const paired_sample pairs = draw(mill, 200, {4, static_cast<std::uint32_t>(trial)});
        return misfit_of(predictive_population(pairs)).has_value();
    };
    CHECK(share_where(100, doubted) <= 0.03);  // six tests, each at 0.005
}

}  // namespace latewood::test::risk_tests
