#include "support/checks.hpp"
#include "support/data.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/lognormal.hpp>

#include <algorithm>
#include <cmath>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace latewood::test::grade_assessment_tests {

TEST_CASE("a grade is assessed by its predictive tail") {
    const weibull truth{4, 50};
    const std::vector<double> values = draw(truth, 1000, 2);
    const grade_assessment grade = assess_grade(values, 2.1, 0.9999);
    CHECK(grade.cautions.empty());
    CHECK(grade.tail->failures() == 18);
    CHECK(grade.member_failure->contains(truth.cdf(*grade.allowable)));
    CHECK(*grade.observed ==
          std::ranges::count_if(values, [&](double x) { return x < *grade.allowable; }));
    CHECK(*grade.extrapolation == 1 - *grade.allowable / std::ranges::min(values));
    CHECK(assess_grade(proof_load{22}(draw(truth, 100, 2))).cautions.at(0).reason ==
          caution::cause::few_failures);
}

TEST_CASE("a tail that the weak pieces reject is not recommended") {
    std::vector<double> values = draw(weibull{10, 50}, 2000, 2);
    std::ranges::copy(draw(weibull{3, 15}, 20, 3), values.begin());
    const grade_assessment grade = assess_grade(values);
    CHECK(grade.cautions.at(0).reason == caution::cause::tail_rejected);
    CHECK(grade.tail->failures() == 18);
    CHECK(grade.member_failure->estimate > 10 * predictive_tail(values).cdf(*grade.allowable));
}

TEST_CASE("a small sample is assessed by all its pieces, and by a prior if it has one") {
    const std::vector<double> dozen{32.5, 47.1, 52.3, 55.2, 56.4, 58.1,
                                    59.3, 60.8, 62.2, 64.9, 70.6, 75.3};
    CHECK(assess_grade(dozen).tail->cdf(20) == relative(3.181961e-3, 1e-6));
    const grade_assessment steadied = assess_grade(dozen, 2.1, 0.9, shape_prior{0.25});
    CHECK(steadied.tail->cdf(20) == relative(4.047435e-3, 1e-6));
    CHECK(steadied.cautions.size() == 1);  // that the pieces are few
    CHECK(assess_grade(dozen, 2.1, 0.9, shape_prior{0.025}).cautions.back().reason ==
          caution::cause::prior_rejected);
    CHECK(refusal([&] { return assess_grade(dozen, 2.1, 0.9, shape_prior{25}); }) ==
          mentions{"CV"});
    CHECK(assess_grade(draw(weibull{4, 50}, 27, 1)).tail->failures() == 27);
    CHECK(assess_grade(draw(weibull{4, 50}, 28, 1)).tail->failures() == 18);
}

TEST_CASE("an assessment warns of survivors that were given as failures") {
    std::vector<double> values = draw(weibull{4, 50}, 100, 1);
    for (double& x : values) {
        x = std::fmin(x, 32);
    }
    const grade_assessment grade = assess_grade(values);
    CHECK(grade.cautions.at(0).reason == caution::cause::heaped_maximum);
    CHECK(grade.member_failure->warning == inference_warning::heaped_maximum);
}

TEST_CASE("the recommended tail predicts the held-out pieces of each set of spruce") {
    if (!have_measurements()) {
        return;
    }
    constexpr std::size_t fitted = 400;
    constexpr int splits = 1000;  // each ratio then has a standard error of 3% at most
    const std::vector<row> rows = measurements("spruce-lamellae.csv");
    const empirical stiffness(column(rows, "MOE"));
    std::vector<std::vector<double>> sets(5);
    for (const row& piece : rows) {
        sets.at(std::stoul(piece.at("Quality")) - 1).push_back(piece.number("MOR"));
        if (const double p = stiffness.cdf(piece.number("MOE")); p > 0.1 && p <= 0.8) {
            sets[p <= 0.4 ? 3 : 4].push_back(piece.number("MOR"));
        }
    }
    std::mt19937_64 random(fitted);
    for (std::vector<double>& all : sets) {
        double predicted = 0;
        double observed = 0;
        for (int split = 0; split < splits; ++split) {
            for (std::size_t i = 0; i < fitted; ++i) {
                std::swap(all[i], all[i + random() % (all.size() - i)]);
            }
            const auto part = std::span(all).first(fitted);
            // The assessment's bounds would take most of the time, so only some splits make them.
            const predictive_tail tail =
                split % 20 == 0 ? *assess_grade(part).tail : deep_tail(part);
            REQUIRE(tail.failures() == 18);
            const double level = empirical(part).quantile(0.05) / 1.6;
            predicted += tail.cdf(level) * static_cast<double>(all.size() - fitted);
            observed += static_cast<double>(std::ranges::count_if(
                std::span(all).subspan(fitted), [=](double x) { return x < level; }));
        }
        CHECK(predicted / observed == absolute(1.1, 0.5));
    }
}

TEST_CASE("rounding is allowed for, and draws a caution only where it is coarse") {
    const auto rounded_to = [](double step, std::vector<double> values) {
        std::ranges::for_each(values, [=](double& x) { x = step * std::round(x / step); });
        return values;
    };
    double as_exact = 0;
    double assessed = 0;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const std::vector<double> values = draw(lognormal{3.8, 0.2}, 400, seed);
        const grade_assessment grade = assess_grade(rounded_to(1, values));
        CHECK(std::ranges::count(grade.cautions, caution::cause::coarse_rounding,
                                 &caution::reason) == 0);
        const auto miss = [&](const predictive_tail& tail) {
            return std::abs(tail.log_cdf(*grade.allowable) -
                            deep_tail(values).log_cdf(*grade.allowable));
        };
        as_exact += miss(deep_tail(rounded_to(1, values)));
        assessed += miss(*grade.tail);
    }
    CHECK(assessed < as_exact);
    CHECK(assess_grade(rounded_to(5, draw(weibull{4, 50}, 400, 1))).cautions.at(0).reason ==
          caution::cause::coarse_rounding);
}

}  // namespace latewood::test::grade_assessment_tests
