// Reference values are from SciPy's adaptive quadrature of the formulas in the manual.

#include "support/checks.hpp"
#include "support/data.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/reliability/member.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace latewood::test::predictive_tails {
namespace {

const std::vector<double> eight{31, 38, 42, 47, 51, 55, 60, 68};

void check_bounded(const predictive_tail& tail, double x, double mean, interval bounds) {
    const interval_estimate found = confidence_interval(tail, probability_below{x}, {0.9});
    CHECK(found.estimate == relative(mean, 1e-6));
    CHECK(found.lower == relative(bounds.lower, 1e-6));
    CHECK(found.upper == relative(bounds.upper, 1e-6));
}

}  // namespace

TEST_CASE("a predictive tail gives the reference values in any unit") {
    for (const double unit : {1e-200, 1.0, 1e6, 1e200}) {
        std::vector<double> values = eight;
        for (double& x : values) {
            x *= unit;
        }
        const predictive_tail tail(values, lowest_count{5});
        check_bounded(tail, 15 * unit, 0.01698866, {2.395874e-5, 0.08088673});
        CHECK(tail.cdf(1e-3 * unit) == relative(9.257345261e-6, 1e-8));
        CHECK(tail.cdf(51 * unit) == relative(0.563899135, 1e-8));
        CHECK(tolerance_limit(tail, {}).lower == relative(21.503787 * unit, 1e-7));
    }
    CHECK(tolerance_limit(predictive_tail(eight, lowest_fraction{1}), {}).lower ==
          relative(22.321931, 1e-7));
    CHECK(failure_probability(predictive_tail(eight, lowest_count{5}), gumbel{10.0, 1.5}).value ==
          relative(0.00927978199, 1e-5));
}

TEST_CASE("a predictive tail of the spruce gives the reference values") {
    if (!have_measurements()) {
        return;
    }
    std::vector<std::vector<double>> classes(3);
    for (const row& piece : measurements("spruce-lamellae.csv")) {
        classes.at(std::stoul(piece.at("Quality")) - 1).push_back(piece.number("MOR"));
    }
    check_bounded(predictive_tail(classes[0]), 24, 1.074751e-4, {3.458973e-5, 2.308047e-4});
    check_bounded(predictive_tail(classes[2]), 11.6, 3.895139e-3, {2.453782e-3, 5.703677e-3});
}

TEST_CASE("under a proof load a predictive tail ends at that load") {
    censored_sample tested({21, 26, 28, 29.5});
    tested.add_above(30, 46);
    const predictive_tail tail(tested);
    CHECK(tail.failures() == 4);
    CHECK(tail.warning() == inference_warning::few_failures);
    CHECK(tail.censoring_point() == 30);
    check_bounded(tail, 15, 0.00734274215, {3.43906671e-5, 0.0305140112});
    CHECK(tail.cdf(tail.quantile(0.9)) == relative(0.9, 1e-9));
    CHECK(confidence_interval(tail, quantile_at{0.5}).contains(tail.quantile(0.5)));
}

TEST_CASE("a predictive tail is a distribution, and follows the sample above its tail") {
    for (const std::size_t size : {7U, 30U, 5000U}) {
        CAPTURE(size);
        std::vector<double> values = draw(weibull{4, 50}, size, 3);
        const predictive_tail tail(values);
        for (const double p : {1e-3, 0.05, 0.2, 0.31, 0.6, 0.99}) {
            const double x = tail.quantile(p);
            CHECK(tail.cdf(x) == relative(p, 1e-10));
            CHECK(tail.from_normal_score(detail::gauss::quantile(p)) == relative(x, 1e-6));
            const double step = 1e-7 * x;
            CHECK((tail.cdf(x + step) - tail.cdf(x - step)) / (2 * step) ==
                  relative(tail.pdf(x), 1e-4));
            const interval_estimate where = confidence_interval(tail, quantile_at{p}, {0.8});
            CHECK(where.lower <= where.upper);
        }
        std::ranges::sort(values);
        CHECK(tail.cdf(values[3 * size / 4]) == absolute(0.75, 0.5 / std::sqrt(size)));
        CHECK(tail.cdf(0) == 0);
        CHECK(tail.cdf(values.back()) == 1);
        CHECK(tail.regularity().kinks.front() == tail.censoring_point());
    }
}

TEST_CASE("a predictive tail is calibrated from twenty pieces") {
    constexpr std::uint32_t trials = 1500;
    const weibull truth{4, 50};
    double sum = 0;
    double squares = 0;
    double covered = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const std::vector<double> values = draw(truth, 20, {7, trial});
        const predictive_tail tail(values);
        // The mean is exact at a level that follows the sample through any x ↦ a·xᵇ.
        const double load = tail.quantile(0.01);
        const double error = tail.cdf(load) - truth.cdf(load);
        sum += error;
        squares += error * error;
        if (trial < trials / 5) {
            const confidence upper{0.75, sides::upper};
            covered +=
                confidence_interval(tail, probability_below{15.0}, upper).contains(truth.cdf(15))
                    ? 1
                    : 0;
        }
    }
    CHECK(sum == absolute(0, 4 * std::sqrt(squares)));
    CHECK(5 * covered / trials == share(0.75, trials / 5));
}

TEST_CASE("a predictive tail warns of rounding, and allows for it when the step is stated") {
    std::vector<double> values = draw(weibull{4, 50}, 20'000, 5);
    const predictive_tail exact(values);
    for (double& x : values) {
        x = 4 * std::round(x / 4);
    }
    censored_sample rounded(values);
    CHECK(exact.warning() == inference_warning::none);
    CHECK(confidence_interval(predictive_tail(rounded), probability_below{15.0}).warning ==
          inference_warning::coarse_rounding);
    rounded.set_rounding_step(4);
    const predictive_tail smooth(rounded);
    CHECK(smooth.warning() == inference_warning::none);
    CHECK(confidence_interval(exact, probability_below{15.0}).contains(smooth.cdf(15)));
}

TEST_CASE("the deep tail keeps at most eighteen pieces") {
    const std::vector<double> values = draw(weibull{4, 50}, 400, 1);
    CHECK(predictive_tail(values).failures() == 120);
    CHECK(deep_tail(values).failures() == 18);
    CHECK(deep_tail(draw(weibull{4, 50}, 40, 1)).failures() == 12);
}

TEST_CASE("a prior on the shape gives the reference value, and yields to many pieces") {
    const std::vector<double> dozen{32.5, 47.1, 52.3, 55.2, 56.4, 58.1,
                                    59.3, 60.8, 62.2, 64.9, 70.6, 75.3};
    const lowest_fraction all{1};
    CHECK(predictive_tail(dozen, all).cdf(20) == relative(3.181961e-3, 1e-6));
    CHECK(predictive_tail(dozen, all, shape_prior{0.25}).cdf(20) == relative(4.047435e-3, 1e-6));
    // 0.280544 is the CV of the shape 4. Were it known, the hazard at 20 would be a gamma variable
    // of shape 12, whose 95% point is 18.2075, over this sum.
    double sum = 0;
    for (const double x : dozen) {
        sum += std::pow(x / 20, 4);
    }
    const predictive_tail known(dozen, all, shape_prior{0.280544, 0.01});
    CHECK(known.shape() == relative(4, 1e-3));
    CHECK(confidence_interval(known, probability_below{20.0}, {0.9}).upper ==
          relative(-std::expm1(-18.2075 / sum), 0.01));
    CHECK(known.cdf(known.quantile(1e-200)) == relative(1e-200, 1e-9));
    const std::vector<double> many = draw(weibull{8, 50}, 20'000, 1);
    CHECK(predictive_tail(many, all, shape_prior{0.4}).shape() ==
          relative(predictive_tail(many, all).shape(), 1e-3));
    CHECK(refusal([&] { return deep_tail(many, shape_prior{25}); }) == mentions{"fraction"});
    CHECK(refusal([&] { return deep_tail(many, shape_prior{0.2, 0}); }) == mentions{"deviation"});
}

TEST_CASE("a predictive tail says what lies beyond its proof load") {
    censored_sample tested = proof_load{45}(draw(weibull{4, 50}, 200, 1));
    for (const bool two_went_on : {false, true}) {
        CAPTURE(two_went_on);
        const predictive_tail tail(tested);
        const auto warning = [&](auto what) { return confidence_interval(tail, what).warning; };
        CHECK(warning(probability_below{45.0}) == inference_warning::none);
        CHECK(warning(probability_below{46.0}) == inference_warning::beyond_proof_load);
        CHECK(warning(quantile_at{0.2}) == inference_warning::none);
        CHECK(warning(quantile_at{0.8}) == inference_warning::beyond_proof_load);
        tested.add_exact(60);
        tested.add_exact(70);
    }
}

TEST_CASE("a predictive tail refuses what it cannot rest on") {
    using cause = no_estimate::cause;
    using values = std::vector<double>;
    CHECK(cause_of([] { return predictive_tail(values{30, 40, 50}); }) == cause::too_few_data);
    CHECK(cause_of([] { return predictive_tail(values(40, 50.0)); }) == cause::no_spread);
    CHECK(refusal([] { return predictive_tail(values{-1, 2, 3, 4, 5, 6, 7}); }) == mentions{"-1"});
    CHECK(refusal([] { return predictive_tail(eight, lowest_count{9}); }) == mentions{"8"});
    CHECK(refusal([] { return predictive_tail(censored_sample{}); }) == mentions{"pieces"});
    censored_sample vague(eight);
    vague.add_below(20);
    CHECK(refusal([&] { return predictive_tail(vague); }) == mentions{"broken below"});
}

}  // namespace latewood::test::predictive_tails
