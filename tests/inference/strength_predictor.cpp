#include "../../examples/papers/pieces.hpp"
#include "support/checks.hpp"
#include "support/conformance.hpp"

#include <latewood/inference/strength_predictor.hpp>
#include <latewood/reliability/member.hpp>

namespace latewood::test::regressions {
namespace {

using papers::simulated_timber;
using papers::timber_kind;

/// Weibull, with the shape 5 and the scale exp(3 + x/10) for x from 5 to 15.
strength_predictor stated_weibull() {
    const auto at = [](double p) { return residual_quantile{p, std::log(-std::log1p(-p))}; };
    return {{{3, -std::log(5.0)}, {{"MOE", {}, {5, 15}, {0.1, 0}}}}, {at(0.01), at(0.3), at(0.9)}};
}

std::vector<double> bounds_for(const strength_predictor& model, const regression_sample& pieces,
                               double probability) {
    std::vector<std::span<const double>> columns;
    for (const predictor_column& column : pieces.predictors()) {
        columns.emplace_back(column.values);
    }
    std::vector<double> bounds(pieces.size());
    predict_bounds(model, columns, probability, bounds);
    return bounds;
}

/// Checks the share of new pieces below their bounds, against its scatter from sample to sample.
template <class Learn>
void check_calibration(timber_kind kind, std::size_t size, double probability, Learn learn,
                       bool may_be_fewer = false) {
    constexpr std::uint32_t samples = 40;
    double sum = 0;
    double squares = 0;
    for (std::uint32_t i = 0; i < samples; ++i) {
        const regression_sample others = simulated_timber(kind, 1000, {12, i});
        const std::vector<double> bounds =
            bounds_for(learn(simulated_timber(kind, size, {11, i})), others, probability);
        const double below = share_where(bounds.size(), [&](std::size_t k) {
            return others.strengths()[k].bounds().lower < bounds[k];
        });
        sum += below / samples;
        squares += below * below / samples;
    }
    const double allowed = 4 * std::sqrt((squares - sum * sum) / (samples - 1));
    CAPTURE(size);
    CHECK(sum < probability + allowed);
    CHECK(sum > (may_be_fewer ? probability / 2 : probability - allowed));
}

}  // namespace

TEST_CASE("a piece's strength is the distribution that its predictor states") {
    const piece_strength own = stated_weibull()(std::array{10.0});
    const weibull truth{5, std::exp(4.0)};
    check_conformance("a piece's strength", own);
    for (const double p : {1e-20, 0.05, 0.5, 0.999}) {
        CHECK(own.quantile(p) == relative(truth.quantile(p), 1e-12));
    }
    CHECK(failure_probability(own, gumbel{15, 3}).value ==
          relative(failure_probability(truth, gumbel{15, 3}).value, 2e-5));
    CHECK(!own.outside_tests());
}

TEST_CASE("a value beyond the tests can lower a piece's strength, but not raise it") {
    const strength_predictor model = stated_weibull();
    const std::vector<double> stiffness{2, 20, std::nan(""), HUGE_VAL, -HUGE_VAL};
    std::vector<double> bounds(stiffness.size());
    predict_bounds(model, std::array{std::span(stiffness)}, 0.05, bounds);
    const std::array scales{std::exp(3.2), std::exp(4.5)};
    for (const std::size_t i : {0U, 1U}) {
        const piece_strength own = model(std::array{stiffness[i]});
        CHECK(own.outside_tests());
        CHECK(own.quantile(0.05) == relative(weibull{5, scales.at(i)}.quantile(0.05), 1e-12));
        CHECK(bounds[i] == relative(own.quantile(0.05), 1e-13));
    }
    CHECK(std::all_of(bounds.begin() + 2, bounds.end(), [](double x) { return std::isnan(x); }));
    CHECK(refusal([&] {
              predict_bounds(model, std::array{std::span(stiffness).first(2)}, 0.05, bounds);
          }) == mentions("length of a column"));
}

TEST_CASE("a block's bounds are those of its pieces, wherever they stand in it") {
    const strength_predictor model(simulated_timber(timber_kind::curved, 200, 1));
    const regression_sample pieces = simulated_timber(timber_kind::curved, 1031, 2);
    const std::vector<double> bounds = bounds_for(model, pieces, 0.013);
    CHECK(share_where(pieces.size(), [&](std::size_t i) {
              return bounds[i] ==
                     relative(model(detail::predictors_at(pieces, i)).quantile(0.013), 1e-13);
          }) == 1);
    const auto later = papers::pieces_where(pieces, [](std::size_t i) { return i >= 3; });
    CHECK(bounds_for(model, later, 0.013) == std::vector(bounds.begin() + 3, bounds.end()));
}

TEST_CASE("the bounds hold on rogue pieces, on new lots, and under a proof load") {
    const auto plain = [](const regression_sample& tests) { return strength_predictor(tests); };
    check_calibration(timber_kind::rogue, 1000, 0.01, plain);
    check_calibration(timber_kind::lots, 240, 0.05, plain);
    // From so few pieces the bounds err on the safe side.
    check_calibration(timber_kind::power, 60, 0.05, plain, true);
    check_calibration(timber_kind::power, 400, 0.05, [](const regression_sample& tests) {
        return strength_predictor(observe(tests, proof_load{55}));
    });
    // Weak pieces were sought out, and their weights undo that.
    check_calibration(timber_kind::power, 900, 0.05, [](const regression_sample& all) {
        const auto is_weak = [](const measurement& one) { return one.bounds().lower < 45; };
        const auto tests = papers::pieces_where(
            all, [&](std::size_t i) { return is_weak(all.strengths()[i]) || i % 3 == 0; });
        std::vector<double> weights;
        for (const measurement& one : tests.strengths()) {
            weights.push_back(is_weak(one) ? 1 : 3);
        }
        return strength_predictor({tests.strengths(), tests.predictors(), {}, weights});
    });
}

TEST_CASE("a level is untested if none of its pieces broke, and outside if few did") {
    const regression_sample timber = simulated_timber(timber_kind::power, 100, 3);
    std::vector<measurement> strengths = timber.strengths();
    predictor_column mill{"mill", std::vector<double>(100), {"east", "west", "north"}};
    strengths[0] = measurement::above(30);
    mill.values[0] = 1;
    mill.values[1] = mill.values[2] = 2;
    const strength_predictor model({strengths, {timber.predictors()[0], mill}});
    CHECK(!model(std::array{11.0, 0.0}).outside_tests());
    CHECK(model(std::array{11.0, 2.0}).outside_tests());
    CHECK(refusal([&] { return model(std::array{11.0, 1.0}); }) == mentions("mill"));
    const std::vector<double> bounds =
        bounds_for(model, {std::array{1.0, 1.0}, {{"MOE", {11, 11}}, {"mill", {1, 2}}}}, 0.05);
    CHECK(std::isnan(bounds[0]));
    CHECK(bounds[1] == relative(model(std::array{11.0, 2.0}).quantile(0.05), 1e-13));
}

TEST_CASE("a predictor refuses too few pieces, and parts that are no model") {
    CHECK(cause_of([] {
              return strength_predictor(simulated_timber(timber_kind::power, 19, 1));
          }) == no_estimate::cause::too_few_data);
    strength_relation relation = stated_weibull().relation();
    CHECK(refusal([&] { return strength_predictor(relation, {{0.1, 1}, {0.2, 0}}); }) ==
          mentions("above the one before"));
    relation.region.axes = {{1, 2}};
    CHECK(refusal([&] { return strength_predictor(relation, {{0.1, 0}, {0.2, 1}}); }) ==
          mentions("tested region"));
}

}  // namespace latewood::test::regressions
