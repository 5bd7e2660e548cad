// Intervals and tests of fit for joint fits.

#include <latewood/estimation/visual_family.hpp>
#include <latewood/inference/bootstrap.hpp>
#include <latewood/inference/margin_tests.hpp>
#include <latewood/reliability/exact.hpp>

#include "../support/joint_models.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace joint_tests::uncertainty {
namespace {

using mill_quantity = lw::quantity<std::function<double(const lw::gaussian_weibull&)>>;

constexpr lw::stiffness_between limits{9.5, 11.7};

lw::gaussian_weibull true_mill() {
    return {{10, 2}, {3.7, 55}, lw::gaussian_copula{0.7}};
}

/// A grade's 5th percentile, and the failure probabilities of one member and of three.
std::vector<mill_quantity> of_the_grade() {
    const auto fifth = [](const lw::gaussian_weibull& mill) {
        return lw::quantile(lw::graded(mill, limits).strength(), 0.05);
    };
    const auto member = [](const lw::gaussian_weibull& mill) {
        return lw::failure_probability(lw::graded(mill, limits).strength(), 20.0).value;
    };
    const auto three = [](const lw::gaussian_weibull& mill) {
        return lw::failure_probability(lw::assembly{lw::graded(mill, limits), 3}, 60.0).value;
    };
    return {{fifth, lw::domain::positive},
            {member, lw::domain::fraction},
            {three, lw::domain::fraction}};
}

/// With hundreds of pieces the methods agree, but for the noise of 399 replicates: a 2.5% point
/// then has a standard error of 0.134 standard deviations, or 0.034 of the interval's width.
template <class Fit>
void check_bootstrap(const Fit& fitted, const char* name) {
    const auto usual = lw::confidence_interval(fitted, name, {}, lw::wald{});
    const double noise = 4 * 0.034 * (usual.upper - usual.lower);
    for (const lw::resampling from : {lw::resampling::model, lw::resampling::pieces}) {
        const auto drawn = lw::confidence_interval(
            fitted, name, {}, lw::bootstrap{.replicates = 399, .seed = 1, .from = from});
        CHECK(drawn.failed_refits == 0);
        CHECK(drawn.lower == absolute(usual.lower, noise));
        CHECK(drawn.upper == absolute(usual.upper, noise));
    }
}

}  // namespace

TEST_CASE("a joint fit held at a profile limit loses half the chi-squared point") {
    const auto fitted = lw::fit<lw::gaussian_weibull>(lw::draw(true_mill(), 60, 1));
    for (const lw::parameter& one : fitted.family.parameters()) {
        CAPTURE(one.name);
        const auto found = lw::confidence_interval(fitted, one.name);
        CHECK(found.contains(fitted.estimate(one.name)));
        for (const double limit : {found.lower, found.upper}) {
            const auto held = lw::fit<lw::gaussian_weibull>(
                fitted.sample, lw::maximum_likelihood{.fixed = {{one.name, limit}}});
            CHECK(fitted.log_likelihood - held.log_likelihood == absolute(3.8414588 / 2, 1e-3));
        }
    }
}

TEST_CASE("a fit's uncertainty reaches a grade's 5th percentile and its failure probabilities") {
    const std::vector<mill_quantity> wanted = of_the_grade();
    for (std::size_t k = 0; k < wanted.size(); ++k) {
        CAPTURE(k);
        const double truth = wanted[k].of(true_mill());
        const std::size_t trials = k < 2 ? 500 : 100;
        // At a level of 50% an interval that is too wide shows as well as one that is too narrow.
        const auto covers = [&](std::size_t i) {
            const auto fitted = lw::fit<lw::gaussian_weibull>(
                lw::draw(true_mill(), 400, {2, static_cast<std::uint32_t>(i)}));
            return lw::confidence_interval(fitted, wanted[k], {0.5}, lw::wald{}).contains(truth);
        };
        CHECK(share_where(trials, covers) == share(0.5, trials));

        // The methods differ by a share of the width that falls as 1/√n.
        const auto fitted = lw::fit<lw::gaussian_weibull>(lw::draw(true_mill(), 2500, 3));
        const auto usual = lw::confidence_interval(fitted, wanted[k], {}, lw::wald{});
        const auto profile = lw::confidence_interval(fitted, wanted[k]);
        const double difference = 2 * std::log(usual.upper / usual.lower) / 50;
        CHECK(profile.lower == relative(usual.lower, difference));
        CHECK(profile.upper == relative(usual.upper, difference));
    }
}

TEST_CASE("each kind of sample of pairs can be bootstrapped") {
    const lw::paired_sample pairs = lw::draw(true_mill(), 600, 4);
    check_bootstrap(lw::fit<lw::gaussian_weibull>(pairs), "correlation");
    check_bootstrap(lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{.lower = 7}),
                    "strength_scale");
    using visual = lw::visual_grades<lw::gaussian_weibull>;
    check_bootstrap(lw::fit<visual>(lw::draw(visual{true_mill(), 0.4, 0.6, {0.4}}, 300, 4)),
                    "strength_correlation");
}

TEST_CASE("the tests of both margins reject a true model as often as they should") {
    constexpr std::uint32_t trials = 200;
    double stiffness = 0;
    double strength = 0;
    for (std::uint32_t i = 0; i < trials; ++i) {
        const auto fitted = lw::fit<lw::gaussian_weibull>(lw::draw(true_mill(), 50, {5, i}));
        const lw::margin_tests tests = lw::goodness_of_fit(fitted, {.replicates = 19, .seed = i});
        stiffness += tests.stiffness.anderson_darling.p_value < 0.26 ? 1 : 0;
        strength += tests.strength.cramer_von_mises.p_value < 0.26 ? 1 : 0;
    }
    CHECK(stiffness / trials == share(0.25, trials));
    CHECK(strength / trials == share(0.25, trials));
}

TEST_CASE("the tests of both margins find the one that is wrong") {
    const lw::population skewed{lw::normal{10, 2}, log_logistic{50, 5}, lw::gaussian_copula{0.3}};
    const lw::paired_sample pairs = lw::draw(skewed, 200, 6);
    std::vector<std::uint64_t> reports;
    const lw::refits plan{.replicates = 39, .progress = [&](std::uint64_t done, std::uint64_t) {
                              reports.push_back(done);
                          }};
    const auto whole = lw::goodness_of_fit(lw::fit<lw::gaussian_weibull>(pairs), plan);
    CHECK(std::ranges::is_sorted(reports));
    CHECK(reports.back() == 2 * 39);
    const auto graded = lw::goodness_of_fit(
        lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{.lower = 8}), plan);
    for (const lw::margin_tests& tests : {whole, graded}) {
        CHECK(tests.strength.anderson_darling.p_value == relative(1.0 / 40, 1e-12));
        // The 1% point for a model that was not fitted at all.
        CHECK(tests.stiffness.anderson_darling.statistic < 3.88);
    }
}

}  // namespace joint_tests::uncertainty
