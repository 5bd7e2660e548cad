#include "support/checks.hpp"

#include <latewood/sample/regression_sample.hpp>

namespace latewood::test::regressions {

TEST_CASE("a regression sample checks its columns") {
    const std::vector<double> strengths{30, 40, 50};
    const auto with = [&](const predictor_column& column, const std::vector<double>& weights = {}) {
        return refusal([&] { return regression_sample(strengths, {column}, {}, weights); });
    };
    CHECK(with({"MOE", {8, 9}}) == mentions("number of values of MOE"));
    CHECK(with({"MOE", {8, std::nan(""), 9}}) == mentions("MOE"));
    CHECK(with({"species", {0, 1, 2}, {"fir", "pine"}}) == mentions("index of one of its levels"));
    CHECK(with({"species", {0, 0.5, 1}, {"fir", "pine"}}) ==
          mentions("index of one of its levels"));
    CHECK(with({"MOE", {8, 9, 10}}, {1, 0, 1}) == mentions("weights"));
}

TEST_CASE("a policy censors a regression sample only if it ends all tests at one load") {
    const regression_sample sample(std::vector<measurement>{50, measurement::above(20), 30, 40},
                                   {{"MOE", {1, 2, 3, 4}}});
    const std::vector<measurement> seen = observe(sample, proof_load{45}).strengths();
    CHECK(seen[0].bounds().lower == 45);
    CHECK(!seen[0].exact());
    CHECK(seen[1].bounds().lower == 20);
    CHECK(seen[3].exact());
    const auto two_loads = [](std::span<const double> values) {
        censored_sample ended;
        for (const double x : values) {
            ended.add_above(std::fmin(x, ended.size() == 0 ? 10 : 25));
        }
        return ended;
    };
    CHECK(refusal([&] {
              return observe(regression_sample(std::vector<double>{30, 40}, {}), two_loads);
          }) == mentions("one load"));
}

}  // namespace latewood::test::regressions
