#include "../../examples/papers/simulated_lots.hpp"
#include "support/checks.hpp"

#include <latewood/distribution/weibull.hpp>
#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/inference/tolerance.hpp>
#include <latewood/sample/heaped_maximum.hpp>
#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <numeric>
#include <vector>

namespace latewood::test::samples_in_lots {

const weibull timber{4, 50};

papers::pieces_in_lots eighteen_lots(std::size_t trial) {
    return papers::lot_programme{18, 0.5}(1, static_cast<std::uint32_t>(trial));
}

TEST_CASE("a lot for each piece, and equal weights, change nothing") {
    const std::vector<double> values = draw(timber, 200, 1);
    std::vector<std::size_t> own(values.size());
    std::iota(own.begin(), own.end(), std::size_t{5});
    const censored_sample sample = in_lots(values, own, std::vector(values.size(), 0.3));
    CHECK(tolerance_limit<nonparametric>(sample, {}) == tolerance_limit<nonparametric>(values, {}));
    CHECK(tolerance_limit<weibull>(sample, {}) ==
          relative(tolerance_limit<weibull>(values, {}), 1e-9));
}

TEST_CASE("limits hold for new lots, where those that ignore the lots do not") {
    constexpr std::size_t trials = 1000;
    const double fifth = timber.quantile(0.05);
    const double least = 0.75 - share(0.75, trials).tolerance;
    const auto holds = [&](auto limit) {
        return share_where(trials,
                           [&](std::size_t trial) { return limit(eighteen_lots(trial)) < fifth; });
    };
    CHECK(holds([](const auto& pieces) {
              return tolerance_limit<nonparametric>(pieces.values(timber), {});
          }) < least);
    const double allowed = holds([](const auto& pieces) {
        return tolerance_limit<nonparametric>(pieces.sample(timber), {});
    });
    CHECK(allowed == share(0.75, trials));
}

TEST_CASE("lots widen the bounds of a tail and of a fit, and leave the estimates") {
    const papers::pieces_in_lots pieces = eighteen_lots(0);
    const probability_below load{15};
    const interval_estimate plain = confidence_interval(deep_tail(pieces.values(timber)), load);
    const interval_estimate wide = confidence_interval(deep_tail(pieces.sample(timber)), load);
    CHECK(wide.estimate == relative(plain.estimate, 1e-10));
    CHECK(wide.upper > 1.2 * plain.upper);
    CHECK(wide.lower < plain.lower / 1.2);
    CHECK(wide.warning == inference_warning::none);
    // Where half the variance lies between lots of 20, a mean's variance is ten times as large.
    const double times = fit<weibull>(pieces.sample(timber)).standard_error("scale") /
                         fit<weibull>(pieces.values(timber)).standard_error("scale");
    CHECK(times > 2);
    CHECK(times < 5);
    const auto lowest = fit<weibull>(pieces.sample(timber), lowest_fraction{0.2});
    CHECK(lowest.standard_error("scale") >
          1.5 * fit<weibull>(pieces.values(timber), lowest_fraction{0.2}).standard_error("scale"));
}

TEST_CASE("few lots are warned of, and one is taken to differ from the next as spruce does") {
    const censored_sample few = papers::lot_programme{9, 0.25}(1, 0).sample(timber);
    CHECK(deep_tail(few).warning() == inference_warning::few_lots);
    CHECK(confidence_interval(fit<weibull>(few), "shape").warning == inference_warning::few_lots);
    const censored_sample one = in_lots(draw(timber, 40, 1), std::vector<std::size_t>(40));
    CHECK(cause_of([&] { return tolerance_limit<nonparametric>(one, {}); }) ==
          no_estimate::cause::too_few_data);
}

TEST_CASE("weights give the percentile of the production that they stand for") {
    // A weak region makes a tenth of the timber, but half of the sample.
    std::vector<double> values = draw(weibull{4, 30}, 4000, 1);
    const std::vector<double> strong = draw(timber, 4000, 2);
    values.insert(values.end(), strong.begin(), strong.end());
    std::vector<double> weights(4000, 1);
    weights.resize(8000, 9);
    const censored_sample sample = in_lots(values, {}, weights);
    const double found = nonparametric_quantile(sample, 0.05);
    CHECK(0.1 * weibull{4, 30}.cdf(found) + 0.9 * timber.cdf(found) == share(0.05, 4000));
    CHECK(sample.size() == 8000);
    weights.assign(8000, 1);
    weights[static_cast<std::size_t>(std::ranges::max_element(values) - values.begin())] = 20;
    CHECK(heaped_maximum(in_lots(values, {}, weights)).pieces == 0);
}

TEST_CASE("what presumes independent pieces refuses a sample in lots") {
    censored_sample sample = eighteen_lots(0).sample(timber);
    CHECK(cause_of([&] { return goodness_of_fit<weibull>(sample); }) ==
          no_estimate::cause::out_of_range);
    CHECK(cause_of([&] {
              return confidence_interval(fit<weibull>(sample), "shape", {}, bootstrap{});
          }) == no_estimate::cause::out_of_range);
    CHECK(refusal([&] { sample.add_exact(40); }) == mentions{"cannot be added"});
    const std::vector<double> three{30, 40, 50};
    CHECK(refusal([&] { return in_lots(three, std::vector<std::size_t>{1, 2}); }) ==
          mentions{"lots"});
    CHECK(refusal([&] { return in_lots(three, {}, std::vector{1.0, 0.0, 1.0}); }) ==
          mentions{"positive"});
}

}  // namespace latewood::test::samples_in_lots
