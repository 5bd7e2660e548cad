// Fits of one property. Values without another source are SciPy's or mpmath's.

#include "support/checks.hpp"
#include "support/data.hpp"
#include "support/log_logistic.hpp"
#include "support/samples.hpp"

#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/estimation/rank_regression.hpp>
#include <latewood/estimation/truncated_family.hpp>
#include <latewood/estimation/weibull3_family.hpp>

#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace latewood::test::single {
namespace {

using cause = no_estimate::cause;

template <class Fit>
void check_fit(const Fit& fitted, const std::vector<double>& wanted, double tolerance) {
    REQUIRE(fitted.parameters.size() == wanted.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        CHECK(fitted.parameters[i] == relative(wanted[i], tolerance));
    }
}

/// The log-likelihood, both estimates and both standard errors, for every kind of observation.
template <class Model>
void check_mixed_censoring(const std::array<double, 5>& wanted) {
    censored_sample sample;
    sample.add_exact(41);
    sample.add_exact(44, 2);
    sample.add_above(47, 12);
    sample.add_below(30);
    sample.add_between(35, 40, 3);
    sample.add_exact(52, 1, {.above = 38});
    sample.add_above(55, 4, {.above = 38});
    const auto fitted = fit<Model>(sample);
    CHECK(fitted.log_likelihood == absolute(wanted[0], 1e-9));
    check_fit(fitted, {wanted[1], wanted[2]}, 1e-6);
    CHECK(std::sqrt(fitted.covariance(0, 0)) == relative(wanted[3], 1e-3));
    CHECK(std::sqrt(fitted.covariance(1, 1)) == relative(wanted[4], 1e-3));
    CHECK(fitted.aic() == absolute(4 - 2 * wanted[0], 1e-8));
    CHECK(fitted.bic() == absolute(2 * std::log(24) - 2 * wanted[0], 1e-8));
}

}  // namespace

TEST_CASE("a Weibull fit and its errors follow the unit") {
    for (const double unit : {1e-6, 1.0, 1e6}) {
        std::vector<double> values = eight;
        for (double& x : values) {
            x *= unit;
        }
        const auto fitted = fit<weibull>(values);
        check_fit(fitted, {4.86740346, 53.4954170 * unit}, 1e-8);
        CHECK(fitted.standard_error("shape") == relative(1.343822, 1e-5));
        CHECK(fitted.standard_error("scale") == relative(4.1063444 * unit, 1e-5));
        CHECK(fitted.log_likelihood == absolute(-30.751179997 - 8 * std::log(unit), 1e-8));
    }
}

TEST_CASE("Weibull fits to heavy censoring, one failure, ties and a huge shape") {
    check_fit(fit<weibull>(with_survivors({2, 3, 5, 7}, std::vector(150, 8.0))),
              {1.35649764, 116.742910}, 1e-8);
    check_fit(fit<weibull>(with_survivors({41}, {30, 35, 47, 50})), {7.36447072, 54.7896547}, 1e-8);
    check_fit(fit<weibull>(with_survivors({40, 40, 40}, {45, 45})), {11.7002375, 44.6751578}, 1e-8);
    check_fit(fit<weibull>(std::vector{40.0, 40.5}), {193.145777, 40.3730755}, 1e-8);
    CHECK(cause_of([] { return fit<weibull>(with_survivors({50}, {30, 35, 41, 47})); }) ==
          cause::no_spread);
    CHECK(cause_of([] { return fit<weibull>(std::vector(3, 40.0)); }) == cause::no_spread);
}

TEST_CASE("Weibull fits to intervals") {
    censored_sample wide;
    censored_sample overlapping;
    for (const double i : {0.0, 1.0, 2.0}) {
        wide.add_between(2 * std::pow(10, i), 20 * std::pow(10, i));
        overlapping.add_between(20 + 5 * i, 40 + 5 * i);
    }
    check_fit(fit<weibull>(wide), {0.653056, 146.786}, 5e-6);
    CHECK(fit<weibull>(wide).log_likelihood == absolute(-3.7152177, 1e-7));
    CHECK(cause_of([&] { return fit<weibull>(overlapping); }) == cause::no_spread);

    censored_sample bins;
    double edge = 0;
    for (const std::size_t count : {8U, 14U, 9U, 4U, 1U}) {
        bins.add_between(edge, edge + 10, count);
        edge += 10;
    }
    check_fit(fit<weibull>(bins), {1.931409, 20.66899}, 1e-6);
}

TEST_CASE("every family takes mixed censoring with counts and truncation") {
    check_mixed_censoring<weibull>({-32.9392101349, 3.99886424, 60.7360998, 1.447481, 6.911596});
    check_mixed_censoring<normal>({-32.9256125268, 55.2463644, 15.8778522, 5.104134, 5.197425});
    check_mixed_censoring<lognormal>({-32.8184844999, 4.03609123, 0.37507252, 0.120720, 0.123059});
    check_mixed_censoring<log_logistic>({-32.8402361783, 55.8900848, 4.6572519, 6.10583, 1.63640});
}

TEST_CASE("a truncated family reaches the maximum of its own likelihood") {
    const auto fitted = fit(truncated_family<weibull>{.lower = 28, .upper = 75}, eight);
    check_fit(fitted, {3.75105447, 52.20424554}, 1e-6);
    CHECK(fitted.log_likelihood == absolute(-30.190829139, 1e-8));
    CHECK(refusal([] { return fit(truncated_family<weibull>{.lower = 35}, eight); }) ==
          mentions{"is 31"});
}

TEST_CASE("a fixed shape gives the closed form for the scale") {
    double sum = 0;
    for (const double x : eight) {
        sum += std::pow(x, 4) / 8;
    }
    const auto fitted = fit<weibull>(eight, maximum_likelihood{.fixed = {{"shape", 4}}});
    check_fit(fitted, {4, std::pow(sum, 0.25)}, 1e-8);
    CHECK(fitted.standard_error("scale") == relative(std::pow(sum, 0.25) / 4 / std::sqrt(8), 1e-4));
    CHECK(fitted.free_parameters() == 1);
    CHECK(refusal([] {
              return fit<weibull>(eight, maximum_likelihood{.fixed = {{"slope", 4}}});
          }) == mentions{"slope"});
}

TEST_CASE("rank regression takes the errors in strength, and adjusts the ranks") {
    const std::vector<double> values{18, 35, 39, 44, 47, 62};
    check_fit(fit<weibull>(values, rank_regression{}), {2.62352228, 46.3364519}, 1e-8);

    // Failures at Johnson's ranks 1, 2.25 and 4.125 of 5, placed exactly on a model's line.
    const auto on_line = [](const auto& model, plotting_position position) {
        const auto at = [&](double rank) { return quantile(model, position(rank, 5)); };
        return with_survivors({at(1), at(2.25), at(4.125)}, {at(1.5), at(3)});
    };
    const plotting_position hazen = plotting_position::hazen();
    const rank_regression line{.position = hazen};
    check_fit(fit<weibull>(on_line(weibull{3, 50}, hazen), line), {3, 50}, 1e-12);
    check_fit(fit<normal>(on_line(normal{50, 9}, hazen), line), {50, 9}, 1e-12);
    check_fit(fit<lognormal>(on_line(lognormal{4, 0.2}, hazen), line), {4, 0.2}, 1e-12);
    check_fit(fit<log_logistic>(on_line(log_logistic{50, 6}, hazen), line), {50, 6}, 1e-6);
}

TEST_CASE("the three-parameter Weibull gives its local maximum or names the lack of one") {
    check_fit(fit<weibull3>(twelve), {2.24502, 22.4278, 19.9640}, 5e-6);
    CHECK(cause_of([] { return fit<weibull3>(std::vector<double>{20, 21, 23, 27, 35, 52}); }) ==
          cause::unbounded_likelihood);
    const std::vector<double> skewed{20, 41, 46, 49, 51, 52, 53, 54};
    CHECK(cause_of([&] { return fit<weibull3>(skewed); }) == cause::location_runs_away);

    family<weibull3> bounded;
    bounded.least_location = 0;
    const auto fitted = fit(bounded, skewed);
    CHECK(fitted.at_bound == std::vector<std::string>{"location"});
    CHECK(fitted.log_likelihood == absolute(fit<weibull>(skewed).log_likelihood, 1e-9));
}

TEST_CASE("bad values are named by their index") {
    for (const double bad : {0.0, -1.0, std::numeric_limits<double>::infinity(),
                             std::numeric_limits<double>::quiet_NaN()}) {
        CHECK(refusal([=] { return fit<weibull>(std::vector{30.0, bad, 50.0}); }) ==
              mentions{"values[1]"});
    }
    CHECK(refusal([] { return fit<weibull>(std::vector<double>{}); }) == mentions{"empty"});
}

TEST_CASE("fits to real measurements agree with SciPy and R") {
    if (!have_measurements()) {
        return;
    }
    const auto glass = column(measurements("glass-fibres.csv"), "strength");
    check_fit(fit<weibull>(glass), {5.780701, 1.628113}, 1e-6);
    check_fit(fit<weibull3>(glass), {11.856, 3.2350, -1.5934}, 1e-4);

    const auto with_status = [](const char* file, const char* name) {
        censored_sample sample;
        for (const row& r : measurements(file)) {
            const double x = r.number(name);
            sample.add({x, r.at("status") == "1" ? x : detail::infinity});
        }
        return sample;
    };
    const censored_sample shocks = with_status("shock-absorbers.csv", "distance");
    check_fit(fit<weibull>(shocks), {3.16047, 27718.72}, 2e-6);
    CHECK(fit<weibull>(shocks).log_likelihood == absolute(-123.9954, 5e-5));
    check_fit(fit<lognormal>(shocks), {10.144771, 0.530068}, 2e-6);
    check_fit(fit<weibull3>(with_status("alloy-t7987.csv", "cycles")),
              {1.319767, 93.24285, 92.99541}, 2e-6);

    censored_sample cages;
    for (const row& r : measurements("bearing-cages.csv")) {
        const double x = r.number("hours");
        cages.add({x, r.at("event") == "Failed" ? x : detail::infinity,
                   static_cast<std::size_t>(r.number("count"))});
    }
    CHECK(cages.size() == 1703);
    check_fit(fit<weibull>(cages), {2.035319, 11792.18}, 1e-6);
}

TEST_CASE("a nonparametric quantile stays within the failures") {
    CHECK(nonparametric_quantile(eight, 2.5 / 9) == relative(40, 1e-14));
    CHECK(nonparametric_quantile(lowest_count{3}(eight), 2.5 / 9) == relative(40, 1e-14));
    CHECK(cause_of([] { return nonparametric_quantile(eight, 0.05); }) == cause::too_few_data);
    CHECK(cause_of([] { return nonparametric_quantile(lowest_count{3}(eight), 0.5); }) ==
          cause::too_few_data);
}

}  // namespace latewood::test::single
