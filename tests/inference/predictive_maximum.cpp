// Reference values are from sums over the Gumbel's location and scale in NumPy and SciPy, with no
// change of variable.

#include "support/checks.hpp"
#include "support/data.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/independent_product.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/maximum_of.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/inference/predictive_maximum.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/member.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace latewood::test::predictive_maxima {
namespace {

const std::vector<double> winters{0,  0,  12, 18,  25,  31,  36,  44,  52,  60,
                                  75, 81, 94, 110, 118, 131, 150, 172, 205, 260};

std::vector<double> seldom_snowy() {
    std::vector<double> record{10, 25, 40, 90};
    record.resize(30);
    return record;
}

}  // namespace

TEST_CASE("a predictive maximum gives the reference values in any unit") {
    for (const double unit : {1e-100, 1.0, 1e100}) {
        std::vector<double> record = winters;
        for (double& x : record) {
            x *= unit;
        }
        const predictive_maximum year(record);
        CHECK(year.worst_years() == 6);
        CHECK(year.threshold() == 118 * unit);
        const interval_estimate level = confidence_interval(year, quantile_at{0.98}, {0.9});
        CHECK(level.estimate == relative(336.86918 * unit, 1e-7));
        CHECK(level.lower == relative(205.53394466 * unit, 1e-7));
        CHECK(level.upper == relative(522.71081364 * unit, 1e-7));
        CHECK(confidence_interval(year, probability_below{level.upper}, {0.9}).lower ==
              relative(0.98, 1e-8));
        const predictive_maximum life(record, 50);
        CHECK(life.survival(300 * unit) == relative(0.5711193584, 1e-7));
        CHECK(life.survival(1000 * unit) == relative(0.01015755115, 1e-7));
        CHECK(life.cdf(130 * unit) == relative(6.968389364e-4, 1e-6));
        CHECK(confidence_interval(life, quantile_at{std::pow(0.98, 50)}, {0.9}).upper ==
              relative(level.upper, 1e-7));
    }
}

TEST_CASE("where snow is rare, every winter with snow counts") {
    const predictive_maximum year(seldom_snowy());
    CHECK(year.worst_years() == 4);
    CHECK(year.warning() == inference_warning::few_failures);
    CHECK(year.survival(0) == relative(0.1300115376, 1e-6));
    CHECK(year.survival(100) == relative(0.03062262162, 1e-6));
    CHECK(predictive_maximum(seldom_snowy(), 50).survival(100) == relative(0.6166244237, 1e-6));
    CHECK(year.quantile(0.8) == 0);
}

TEST_CASE("a predictive maximum is a distribution, with bounds that hold its quantiles") {
    for (const auto& record :
         {winters, seldom_snowy(), draw(gumbel{100, 10}, 10, 1), draw(gumbel{100, 10}, 2000, 1)}) {
        for (const double years : {1.0, 2.5, 50.0, 1e4}) {
            CAPTURE(record.size());
            CAPTURE(years);
            const predictive_maximum load(record, years);
            for (const double p : {1e-6, 0.15, 0.4, 0.69, 0.9, 0.999}) {
                CAPTURE(p);
                const double x = load.quantile(p);
                const interval_estimate where = confidence_interval(load, quantile_at{p}, {0.99});
                CHECK(where.lower <= where.upper);
                CHECK((p < 0.1 || p > 0.95 || where.contains(x)));
                if (x > 0) {
                    CHECK(load.cdf(x) == relative(p, 1e-7));
                    CHECK(load.from_normal_score(detail::gauss::quantile(p)) == relative(x, 1e-6));
                    const double step = 1e-7 * x;
                    CHECK((load.cdf(x + step) - load.cdf(x - step)) / (2 * step) ==
                          relative(load.pdf(x), 1e-3));
                }
            }
            CHECK(load.survival(load.upper_quantile(1e-100)) == relative(1e-100, 1e-9));
            CHECK(load.cdf(-1) == 0);
            CHECK(load.cdf(std::numeric_limits<double>::infinity()) == 1);
            CHECK(std::isinf(load.quantile(1)));
        }
    }
    // Two snowless winters of 20 have the mean rank 2/21, but for the tail's share of the rest.
    CHECK(predictive_maximum(winters).cdf(0) == absolute(2 / 21.0, 0.003));
    CHECK(predictive_maximum(winters).regularity().atoms == std::vector{0.0});
}

TEST_CASE("the worst of fifty years is calibrated, and its bounds cover") {
    constexpr std::uint32_t trials = 400;
    const gumbel winter{20, 30};  // below zero, and so snowless, one year in seven
    double sum = 0;
    double squares = 0;
    double covered = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        std::vector<double> record = draw(winter, 30, {11, trial});
        std::ranges::replace_if(record, [](double x) { return x < 0; }, 0.0);
        const predictive_maximum life(record, 50);
        const double error = std::pow(winter.cdf(life.quantile(0.9)), 50) - 0.9;
        sum += error;
        squares += error * error;
        covered += confidence_interval(life, quantile_at{0.5}, {0.75, sides::upper})
                           .contains(maximum_of{winter, 50}.quantile(0.5))
                       ? 1
                       : 0;
    }
    CHECK(sum == absolute(0, 4 * std::sqrt(squares)));
    CHECK(covered / trials == share(0.75, trials));
}

TEST_CASE("a predictive maximum is a load like any other") {
    constexpr std::size_t trials = 100'000;
    const weibull strength{4, 600};
    for (const double years : {1.0, 50.0}) {
        const predictive_maximum snow(winters, years);
        const normal dead{60, 6};
        const lognormal model{0, 0.1};
        const independent_product load{model, independent_sum{dead, snow}};
        const double exact = failure_probability(strength, load).value;
        const std::vector terms{draw(strength, trials, 1), draw(model, trials, 2),
                                draw(dead, trials, 3), draw(snow, trials, 4)};
        const auto fails = [&](std::size_t i) {
            return terms[0][i] < terms[1][i] * (terms[2][i] + terms[3][i]);
        };
        CHECK(share_where(trials, fails) == share(exact, trials));
        CHECK(failure_probability(strength, load, monte_carlo{.samples = trials}).value ==
              share(exact, trials));
        const auto sampled = failure_probability(strength, load, importance_sampling{});
        CHECK(sampled.value == absolute(exact, 4 * sampled.error));
    }
}

TEST_CASE("the end of a record is not taken for nature's") {
    const gumbel winter{10, 3};
    const std::vector<double> record = draw(winter, 50, 1);
    const normal strength{1.5 * std::ranges::max(record), 2};
    const double truth = failure_probability(strength, maximum_of{winter, 50}).value;
    CHECK(failure_probability(strength, maximum_of{empirical{record}, 50}).value < truth / 1000);
    const predictive_maximum life(record, 50);
    CHECK(failure_probability(strength, life).value > truth / 10);
    CHECK(confidence_interval(life, probability_below{strength.mean()}, {0.999})
              .contains(std::pow(winter.cdf(strength.mean()), 50)));
}

TEST_CASE("a predictive maximum of a station's snow gives the reference value") {
    if (!have_measurements()) {
        return;
    }
    std::vector<double> record;
    for (const row& winter : measurements("snow-stations.csv")) {
        if (winter.at("ID") == "USW00014860") {
            record.push_back(winter.number("max_swe_mm"));
        }
    }
    CHECK(predictive_maximum(record).quantile(0.98) == relative(183.32746, 1e-7));
}

TEST_CASE("a predictive maximum refuses what it cannot rest on") {
    using cause = no_estimate::cause;
    using values = std::vector<double>;
    CHECK(cause_of([] { return predictive_maximum(values{1, 2, 3, 4, 5, 6, 7, 8, 9}); }) ==
          cause::too_few_data);
    CHECK(cause_of([] { return predictive_maximum(values(40, 0.0)); }) == cause::too_few_data);
    CHECK(cause_of([] { return predictive_maximum(values(40, 5.0)); }) == cause::no_spread);
    CHECK(refusal([] { return predictive_maximum(values{-9999, 3, 4}); }) == mentions{"-9999"});
    CHECK(refusal([] { return predictive_maximum(winters, 0.5); }) == mentions{"years"});
    CHECK(refusal([] { return predictive_maximum(winters, 1, 30); }) == mentions{"fraction"});
    values capped = winters;
    std::ranges::replace_if(capped, [](double x) { return x > 150; }, 150.0);
    CHECK(predictive_maximum(capped).warning() == inference_warning::heaped_maximum);
}

}  // namespace latewood::test::predictive_maxima
