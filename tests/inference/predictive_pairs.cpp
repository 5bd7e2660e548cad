#include "support/checks.hpp"
#include "support/joint_models.hpp"
#include "support/knotty.hpp"

#include <latewood/inference/predictive_pairs.hpp>
#include <latewood/reliability/exact.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace latewood::test::of_predictive_pairs {

double first_break_of(const predictive_pairs& lumber, double load) {
    return failure_probability(assembly{lumber, 5}, 5 * load).value;
}

/// `change(i, stiffness, strength)` alters what is recorded of a piece.
template <class Change>
predictive_pairs recorded(const paired_sample& pairs, Change change,
                          std::span<const double> weights = {}) {
    censored_pairs pieces;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        measurement stiffness = pairs[i].stiffness;
        measurement strength = pairs[i].strength;
        change(i, stiffness, strength);
        pieces.add(stiffness, strength);
    }
    return {deep_tail(pairs.strength()), pieces, {}, {}, weights};
}

TEST_CASE("predictive pairs follow the lowest strains, in any unit and order") {
    const paired_sample pairs = draw(knotty_timber(), 300, 1);
    std::vector<double> strains;
    std::vector<double> stiffness;
    std::vector<double> strength;
    for (std::size_t i = pairs.size(); i-- > 0;) {
        strains.push_back(pairs[i].strength / pairs[i].stiffness);
        stiffness.push_back(1e9 * pairs[i].stiffness);
        strength.push_back(1e-3 * pairs[i].strength);
    }
    const predictive_pairs lumber(pairs);
    CHECK(lumber.strain().cdf(1) ==
          relative(predictive_tail(strains, lowest_count{10}).cdf(1), 1e-12));
    CHECK(first_break_of(predictive_pairs({stiffness, strength}), 0.015) ==
          relative(first_break_of(lumber, 15), 1e-5));
    joint_tests::check_draws(lumber, 20'000);
}

TEST_CASE("predictive pairs find the true risk, however the pieces were recorded") {
    constexpr std::size_t size = 20'000;
    constexpr double load = 25;
    const auto timber = knotty_timber();
    const paired_sample pairs = draw(timber, size, 2);
    const double truth = failure_probability(assembly{timber, 5}, 5 * load, quadrature{1e-3}).value;
    // Four standard errors of the count of pieces that this load breaks.
    const expected right = relative(truth, 4 / std::sqrt(size * truth / 5));
    const auto risk = [&](auto change, std::span<const double> weights = {}) {
        return first_break_of(recorded(pairs, change, weights), load);
    };
    CHECK(first_break_of(predictive_pairs(pairs), load) == right);
    CHECK(risk([&](std::size_t i, auto& /*stiffness*/, measurement& strength) {
              strength = pairs[i].strength < 36 ? strength : measurement::above(36);
          }) == right);
    CHECK(risk([&](std::size_t i, measurement& stiffness, measurement& strength) {
              stiffness = std::round(pairs[i].stiffness);
              strength = std::round(pairs[i].strength);
          }) == right);
    // Without these weak pieces the risk would be half as great.
    CHECK(risk([&](std::size_t i, measurement& stiffness, auto& /*strength*/) {
              stiffness = pairs[i].strength < 35 && i % 2 == 0 ? measurement::unknown() : stiffness;
          }) == right);
    // Half of the strong pieces stand for the other half too, whose records are false.
    std::vector<double> weights(size, 1);
    for (std::size_t i = 0; i < size; ++i) {
        weights[i] = pairs[i].strength < 40 ? 1 : (i % 2 == 0 ? 2 : 1e-9);
    }
    CHECK(risk(
              [&](std::size_t i, measurement& stiffness, measurement& strength) {
                  stiffness = weights[i] < 1 ? 30 : stiffness;
                  strength = weights[i] < 1 ? 41 : strength;
              },
              weights) == right);
}

TEST_CASE("a firm prior moves the shape of the strains as it does that of the strengths") {
    const paired_sample pairs = draw(knotty_timber(), 30, 3);
    const auto shape = [&](double cv) {
        return predictive_pairs(pairs, shape_prior{cv}).strain().shape();
    };
    const predictive_tail strength(pairs.strength());
    const weibull own{strength.shape(), 1};
    const double own_cv = own.standard_deviation() / own.mean();
    CHECK(shape(own_cv) == relative(predictive_pairs(pairs).strain().shape(), 1e-6));
    CHECK(shape(own_cv / 2) > 1.2 * shape(own_cv));
    CHECK(refusal([&] { return shape(25); }) == mentions{"prior's CV"});
}

TEST_CASE("predictive pairs refuse pieces that give no strains") {
    const std::vector<double> strength{31, 38, 42, 47, 51, 55, 60, 68};
    const paired_sample pairs{{9, 8, 11, 10, 12, 11, 13, 12}, strength};
    CHECK(cause_of([&] { return predictive_pairs({std::vector(8, 11.0), strength}); }) ==
          no_estimate::cause::no_spread);
    CHECK(cause_of([&] {
              return recorded(pairs, [](auto, measurement& stiffness, auto&) {
                  stiffness = measurement::unknown();
              });
          }) == no_estimate::cause::no_spread);
    CHECK(refusal([&] { return predictive_pairs({{-1, 2, 3, 4, 5, 6, 7, 8}, strength}); }) ==
          mentions{"stiffness"});
    CHECK(refusal([&] {
              return recorded(
                  pairs, [](auto, auto&, measurement& result) { result = measurement::below(40); });
          }) == mentions{"measured or survived"});
    CHECK(refusal([&] { return recorded(pairs, [](auto, auto&, auto&) {}, std::vector{1.0}); }) ==
          mentions{"weights"});
}

}  // namespace latewood::test::of_predictive_pairs
