// Reference limits are SciPy's, from profiles in which the quantity is a parameter.

#include "support/checks.hpp"
#include "support/samples.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/inference/percentile_ratio.hpp>

#include <cmath>

namespace latewood::test::intervals {
namespace {

void check_limits(const interval& found, double lower, double upper) {
    CHECK(found.lower == relative(lower, 1e-4));
    CHECK(found.upper == relative(upper, 1e-4));
}

}  // namespace

TEST_CASE("Wald and profile limits of a parameter, a quantile and a probability") {
    const auto fitted = fit<weibull>(eight);
    check_limits(confidence_interval(fitted, "shape"), 2.60651616, 7.88732683);
    check_limits(confidence_interval(fitted, quantile_at{0.05}), 15.7482853, 39.2987424);
    check_limits(confidence_interval(fitted, quantile_at{0.05}, {}, wald{}), 19.388064, 43.557894);
    check_limits(confidence_interval(fitted, probability_below{20}), 2.75146758e-4, 0.0929168444);
    check_limits(confidence_interval(fitted, quantile_at{0.05}, {0.975, sides::lower}), 15.7482853,
                 detail::infinity);
    check_limits(confidence_interval(fitted, probability_below{20}, {0.975, sides::upper}), 0,
                 0.0929168444);
    CHECK(refusal([&] { return confidence_interval(fitted, "shape", {95}); }) == mentions{"is 95"});
}

TEST_CASE("the profile limits of a ratio of percentiles") {
    const auto ratio = percentile_ratio(fit<weibull>(eight), fit<weibull>(twelve), 0.05);
    CHECK(ratio.estimate == relative(1.26731562, 1e-7));
    check_limits(ratio, 0.65101963, 2.22556312);
}

TEST_CASE("the studentised bootstrap of a normal mean is Student's interval") {
    const auto fitted = fit<normal>(eight);
    const bootstrap plan{.replicates = 9999, .seed = 1};
    const auto found = confidence_interval(fitted, "mean", {}, plan);
    // With 7 degrees of freedom t is 2.364624, where its density is 0.0368.
    const double unit = std::sqrt(1020.0 / 7 / 8);
    const double noise = 4 * unit * std::sqrt(0.025 * 0.975 / 9999) / 0.0368;
    CHECK(found.lower == absolute(49 - 2.364624 * unit, noise));
    CHECK(found.upper == absolute(49 + 2.364624 * unit, noise));
}

TEST_CASE("the studentised bootstrap of a Weibull tail fit has its nominal coverage") {
    // Its statistic is a pivot, so the coverage is exact for any number of replicates.
    const weibull truth{4, 50};
    const auto covers = [&](std::size_t i) {
        const auto fitted = fit<weibull>(draw(truth, 30, {1, numbered(i)}), lowest_count{10});
        return confidence_interval(fitted, quantile_at{0.05}, {0.9, sides::lower},
                                   bootstrap{.replicates = 19, .seed = i})
            .contains(truth.quantile(0.05));
    };
    CHECK(share_where(2000, covers) == share(0.9, 2000));
}

TEST_CASE("a bootstrap gives the serial result on threads") {
    const auto first = fit<weibull>(eight);
    const auto second = fit<weibull>(twelve);
    const bootstrap plan{.replicates = 199, .seed = 3, .from = resampling::pieces};
    const auto alone = percentile_ratio(first, second, 0.05, {}, plan);
    const auto shared = percentile_ratio(first, second, 0.05, {}, plan, threads{3});
    CHECK(alone.contains(1.26731562));
    CHECK(shared.lower == alone.lower);
    CHECK(shared.upper == alone.upper);
}

}  // namespace latewood::test::intervals
