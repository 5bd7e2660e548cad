// A piece that tells nothing changes nothing: every fit, limit, test and tail, on seeded samples
// with and without survivors of a trifling load.

#include "support/checks.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/held_out.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/estimation/rank_regression.hpp>
#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/inference/intervals.hpp>
#include <latewood/inference/probability_plot.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace latewood::test::trifling_survivors {
namespace {

using sample = const censored_sample&;

struct figure {
    std::string name;
    std::function<double(sample)> of;
    double tolerance = 1e-9;
};

/// Complete, proof-loaded, or with every third piece stopped at a load of its own.
censored_sample tested(std::uint32_t seed) {
    const std::size_t size = std::vector<std::size_t>{12, 27, 45, 150}[seed % 4];
    const std::vector<double> values = draw(weibull{6, 50}, size, {21, seed});
    if (seed / 4 < 2) {
        return proof_load{seed / 4 == 0 ? 1000.0 : 50.0}(values);
    }
    const std::vector<double> stops = draw(weibull{6, 50}, size, {22, seed});
    censored_sample pieces;
    for (std::size_t i = 0; i < size; ++i) {
        if (i % 3 == 0 && stops[i] < values[i]) {
            pieces.add_above(stops[i]);
        } else {
            pieces.add_exact(values[i]);
        }
    }
    return pieces;
}

/// Each figure stays as it is, or stays missing, when pieces are added that held up to `load`.
void check_unchanged(const std::vector<figure>& figures, double load) {
    for (const figure& one : figures) {
        CAPTURE(one.name);
        int found = 0;
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            CAPTURE(seed);
            const censored_sample plain = tested(seed);
            censored_sample padded = plain;
            padded.add_above(load, 20 + 30 * seed);
            padded.add_above(load / 3, seed);
            const outcome<double> before = attempt([&] { return one.of(plain); });
            const outcome<double> after = attempt([&] { return one.of(padded); });
            REQUIRE(static_cast<bool>(after) == static_cast<bool>(before));
            if (before) {
                CHECK(*after == relative(*before, one.tolerance));
                ++found;
            }
        }
        CHECK(found > 0);
    }
}

double number(auto value) {
    return static_cast<double>(static_cast<std::size_t>(value));
}

const tolerance usual{};
const weibull truth{6, 50};
const lowest_fraction part{0.3};

}  // namespace

TEST_CASE("survivors of a trifling load change no fit") {
    // A likelihood keeps them, at the little that they are worth.
    constexpr double solved = 1e-5;
    check_unchanged(
        {{"Weibull", [](sample s) { return fit<weibull>(s).model.shape(); }, solved},
         {"lognormal", [](sample s) { return fit<lognormal>(s).model.quantile(0.05); }, solved},
         {"tail", [](sample s) { return fit<weibull>(s, part).model.quantile(0.05); }, 1e-3},
         {"at least",
          [](sample s) { return number(observe(s, lowest_fraction{0.1, 20}).exact_count()); }},
         {"regression", [](sample s) { return fit<weibull>(s, rank_regression{}).model.shape(); }},
         {"interval", [](sample s) { return confidence_interval(fit<weibull>(s), "shape").lower; },
          1e-3},
         {"warning",
          [](sample s) { return number(confidence_interval(fit<weibull>(s), "shape").warning); }},
         {"plot", [](sample s) { return probability_plot(truth, s).front().probability; }},
         {"test",
          [](sample s) { return goodness_of_fit(truth, s, {19}).anderson_darling.statistic; }},
         {"check", [](sample s) { return tail_check(truth, s, 30.0).p_value; }}},
        0.01);
}

TEST_CASE("survivors of a trifling load change no limit, tail or assessment") {
    check_unchanged(
        {{"rank", [](sample s) { return tolerance_limit<nonparametric>(s, usual); }},
         {"Weibull", [](sample s) { return tolerance_limit<weibull>(s, usual); }},
         {"its tail", [](sample s) { return tolerance_limit<weibull>(s, usual, part); }},
         {"normal", [](sample s) { return tolerance_limit<normal>(s, usual); }},
         {"lognormal", [](sample s) { return tolerance_limit<lognormal>(s, usual); }},
         {"percentile",
          [](sample s) { return nonparametric_quantile(s, 0.1, plotting_position::hazen()); }},
         {"tail", [](sample s) { return predictive_tail(s).cdf(10); }},
         {"its top", [](sample s) { return predictive_tail(s).quantile(0.7); }},
         {"its limit", [](sample s) { return tolerance_limit(predictive_tail(s), usual).lower; }},
         {"deep", [](sample s) { return deep_tail(s, shape_prior{0.2}).cdf(10); }},
         {"mean", [](sample s) { return summarise_grade(s).mean_bounds->lower; }},
         {"cautions", [](sample s) { return number(assess_grade(s).cautions.size()); }},
         {"assessed", [](sample s) { return assess_grade(s).tail->cdf(10); }},
         {"allowable", [](sample s) { return assess_grade(s).member_failure->upper; }},
         {"verdict", [](sample s) { return assess_grade(s).check->tested_down_to; }},
         {"counted", [](sample s) { return number(failure_risk(predictive_tail(s), 30).pieces); }},
         {"compared",
          [](sample s) { return compare_samples(std::vector{s, s}).contrasts[0].ratio->upper; }},
         {"held out",
          [](sample s) {
              const std::vector models{candidate_of<weibull>("Weibull")};
              return compare_models(s, models, std::vector{30.0})[0].held_out->counts[0]->predicted;
          }}},
        1);
}

TEST_CASE("survivors of less than the weakest failure do not count among the strong pieces") {
    check_unchanged(
        {{"fraction", [](sample s) { return number(observe(s, part).exact_count()); }},
         {"tail", [](sample s) { return predictive_tail(s).censoring_point(); }},
         {"deep", [](sample s) { return number(deep_tail(s).failures()); }},
         {"assessed", [](sample s) { return number(assess_grade(s).tail->failures()); }},
         {"rank",
          [](sample s) {
              return s.exact_count() < 40 ? 0 : tolerance_limit<nonparametric>(s, usual);
          }}},
        10);
}

TEST_CASE("the lowest fraction of a sample with survivors is one of Kaplan and Meier's cdf") {
    // The cdf is 0.1 at 10. Four survivors then leave five pieces, so that it is 0.28 at 20 and
    // 0.46 at 30.
    censored_sample pieces({10, 20, 30, 40, 50, 60});
    pieces.add_above(15, 4);
    CHECK(observe(pieces, lowest_fraction{0.27}).exact_count() == 1);
    CHECK(observe(pieces, lowest_fraction{0.28}).exact_count() == 2);
    CHECK(predictive_tail(pieces).censoring_point() == 20);
    CHECK(predictive_tail(pieces, lowest_fraction{0.46}).failures() == 3);
    CHECK(predictive_tail(pieces, lowest_fraction{1}).failures() == 6);
}

TEST_CASE("twenty pieces that held a trifling load leave the risk of a dozen as it is") {
    const censored_sample dozen(
        {32.5, 47.1, 52.3, 55.2, 56.4, 58.1, 59.3, 60.8, 62.2, 64.9, 70.6, 75.3});
    censored_sample padded = dozen;
    padded.add_above(1, 20);
    const gumbel variable = gumbel::from_mean_cv(5, 0.3);
    const gumbel load{variable.location() + 3, variable.scale()};
    CHECK(failure_risk(predictive_tail(padded), load).estimate == relative(0.012, 0.05));
    CHECK(failure_risk(*assess_grade(padded).tail, load).upper ==
          failure_risk(*assess_grade(dozen).tail, load).upper);
    CHECK(assess_grade(padded).pieces == 32);

    // Survivors of a load that could have broken them do count.
    padded.add_above(30, 200);
    CHECK(assess_grade(padded).tail->cdf(20) < assess_grade(dozen).tail->cdf(20) / 3);
}

}  // namespace latewood::test::trifling_survivors
