#include "../../examples/papers/simulated_lots.hpp"
#include "support/checks.hpp"

#include <latewood/analysis/grade_summary.hpp>
#include <latewood/analysis/held_out.hpp>
#include <latewood/analysis/lot_summary.hpp>
#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/analysis/test_plan.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <vector>

namespace latewood::test::lot_summaries {

const normal timber{50, 8};

papers::pieces_in_lots drawn(const papers::lot_programme& lots, std::size_t trial,
                             std::uint64_t seed = 1) {
    return lots(seed, static_cast<std::uint32_t>(trial));
}

TEST_CASE("the lots' share of the variance is found, with survivors too") {
    // From r lots of m pieces, its standard error is (1 − ρ)(1 + (m − 1)ρ) √(2 / (r m (m − 1))).
    const papers::pieces_in_lots pieces = drawn({1000, 0.25, 0, 20'000}, 0);
    const double error = 0.75 * 5.75 * std::sqrt(2.0 / (1000 * 20 * 19));
    const lot_summary found = summarise_lots(pieces.sample(timber));
    CHECK(found.count == 1000);
    CHECK(*found.variance_share == absolute(0.25, 4 * error));
    CHECK(found.effective_pieces == relative(20'000 / (1 + 19 * 0.0766919), 0.15));
    std::vector<measurement> proved;
    for (const double x : pieces.values(timber)) {
        proved.push_back(x < 44 ? x : measurement::above(44));
    }
    const lot_summary censored = summarise_lots(in_lots(proved, pieces.lots));
    CHECK(*censored.variance_share == absolute(0.25, 8 * error));  // a quarter of the pieces broke
    CHECK(censored.normal_limit.reason() == mentions{"broken"});
}

TEST_CASE("lots stand apart by chance in one sample of twenty at most") {
    constexpr std::size_t trials = 1000;
    for (const double between : {0.0, 0.4}) {
        CHECK(share_where(trials, [&](std::size_t trial) {
                  return !summarise_lots(drawn({18, between}, trial).sample(timber)).apart.empty();
              }) < 0.05 + share(0.05, trials).tolerance);
    }
}

TEST_CASE("two weak lots do not hide each other") {
    papers::pieces_in_lots pieces = drawn({18, 0.1}, 0);
    for (std::size_t i = 0; i < pieces.lots.size(); ++i) {
        pieces.scores[i] -= pieces.lots[i] == 3 || pieces.lots[i] == 11 ? 3 : 0;
    }
    const lot_summary found = summarise_lots(pieces.sample(timber));
    REQUIRE(found.apart.size() == 2);
    CHECK(std::set{found.apart[0].lot, found.apart[1].lot} == std::set<std::size_t>{3, 11});
    CHECK(found.apart[0].mean < found.apart[0].others);
}

TEST_CASE("a weighted mean is exact, and few lots get a caution") {
    const grade_summary three =
        summarise_grade(in_lots(std::vector{30.0, 40.0, 70.0}, {}, std::vector{0.1, 3.0, 1.0}));
    CHECK(*three.mean == relative(193 / 4.1, 1e-14));
    CHECK(*three.minimum == 30);
    CHECK(summarise_grade(drawn({18, 0.25}, 0).sample(timber)).cautions.empty());
    CHECK(summarise_grade(drawn({6, 0.25}, 0).sample(timber)).cautions.at(0).reason ==
          caution::cause::few_lots);
}

TEST_CASE("means are compared by Welch's test") {
    // By SciPy's t distribution.
    const std::vector<std::vector<double>> two{
        {31, 38, 42, 47, 51, 55, 60, 68}, {44, 50, 53, 58, 61, 64, 70, 72, 77, 81}, {40}};
    const mean_comparison found = compare_means(std::span(two).first(2));
    CHECK(found.means[0]->lower == relative(38.90820983577922, 1e-12));
    CHECK(found.contrasts[0].ratio->lower == relative(1.02244778, 1e-8));
    CHECK(found.contrasts[0].ratio->upper == relative(1.61676836, 1e-8));
    const interval_estimate one_sided =
        *compare_means(std::span(two).first(2), {0.95, sides::lower}).contrasts[0].ratio;
    CHECK(one_sided.lower == relative(1.0655467057128316, 1e-12));
    CHECK(std::isinf(one_sided.upper));
    CHECK(compare_means(two).contrasts[0].ratio);
    CHECK(compare_means(two).contrasts[1].ratio.reason() == mentions{"2 pieces"});
}

TEST_CASE("two years of equal timber from twelve mills seldom differ") {
    constexpr std::size_t trials = 600;
    const auto years = [](std::size_t trial) {
        return std::vector{drawn({12, 0.35}, trial, 1).sample(timber),
                           drawn({12, 0.35}, trial, 2).sample(timber)};
    };
    CHECK(share_where(trials, [&](std::size_t trial) {
              return compare_means(years(trial)).contrasts[0].differs();
          }) == share(0.05, trials));
    CHECK(share_where(trials / 4, [&](std::size_t trial) {
              return compare_samples(years(trial)).contrasts[0].differs();
          }) < 0.05 + share(0.05, trials / 4).tolerance);
}

TEST_CASE("a held-out check sees no piece of the lots that it judges") {
    std::vector<double> values;
    std::vector<std::size_t> lots;
    for (std::size_t i = 0; i < 120; ++i) {
        lots.push_back(i % 12);
        values.push_back(static_cast<double>(10 + i % 12) + static_cast<double>(i) / 1000);
    }
    std::size_t seen = 0;
    const candidate_model counting{"", [&](const censored_sample& part) {
                                       std::set<double> whole_parts;
                                       part.for_each([&](const observation& row) {
                                           whole_parts.insert(std::floor(row.lower));
                                       });
                                       CHECK(part.size() == 10 * whole_parts.size());
                                       seen += part.size();
                                       return candidate_fit{timber};
                                   }};
    CHECK(compare_models(in_lots(values, lots), {counting}, std::vector{12.0})[0].held_out);
    CHECK(seen == 5 * 120);  // four times in the parts, and once in the whole
}

TEST_CASE("a plan of lots comes as near as it says") {
    const weibull strength = weibull::from_mean_cv(50, 0.25);
    const test_plan plan = plan_test(strength, {0.1}, {}, {0.25, 20});
    CHECK(plan.pieces > 2 * plan_test(strength, {0.1}).pieces);
    CHECK(plan_test(strength, {0.1}, {}, {0.25, 5}).pieces < plan.pieces);
    constexpr std::size_t trials = 400;
    const papers::lot_programme lots{plan.pieces / 20, 0.25, 0, static_cast<double>(plan.pieces)};
    CHECK(share_where(trials, [&](std::size_t trial) {
              const double limit =
                  tolerance_limit<nonparametric>(drawn(lots, trial).sample(strength), {});
              return std::abs(limit / strength.quantile(0.05) - 1) < 0.1;
          }) == share(plan.assurance, trials));
}

TEST_CASE("lots and weights make a machine's limit stricter") {
    const papers::pieces_in_lots pieces = drawn({40, 0.4, 0.7, 1600}, 0);
    std::vector<double> readings = draw(normal{0, 1}, pieces.scores.size(), 7);
    std::vector<double> weights;
    for (std::size_t i = 0; i < readings.size(); ++i) {
        readings[i] += pieces.scores[i];
        weights.push_back(pieces.scores[i] < 0 ? 3 : 1);
    }
    const timber_tests tests{pieces.values(timber)};
    const indicating_property indicator = combine_predictors(std::array{readings}, tests.strength);
    const machine_calibration plain(indicator, tests);
    const machine_calibration by_lots(indicator, tests, pieces.lots);
    CHECK(by_lots.limit({42}) == plain.limit({42}));
    CHECK(by_lots.yield({42}, 0.9) < plain.yield({42}, 0.9));
    CHECK(by_lots.yield({42}, 0.9) > 0);
    CHECK(machine_calibration(indicator, tests, {}, weights).limit({42}) > plain.limit({42}));
}

}  // namespace latewood::test::lot_summaries
