#include "support/checks.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/heaped_maximum.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace latewood::test::heaped_maxima {

TEST_CASE("survivors that are given as failures heap at the maximum") {
    std::vector<double> values = draw(weibull{4, 50}, 100, 1);
    const auto held =
        static_cast<std::size_t>(std::ranges::count_if(values, [](double x) { return x > 32; }));
    CHECK(heaped_maximum(values).pieces == 0);
    CHECK(heaped_maximum(proof_load{32}(values)).pieces == 0);
    std::vector<double> logged = values;
    for (std::size_t i = 0; i < values.size(); ++i) {
        logged[i] = values[i] > 32 ? 32 + values[i] / 1000 : values[i];
        values[i] = std::fmin(values[i], 32);
    }
    const heap top = heaped_maximum(values);
    CHECK(top.pieces == held);
    CHECK(top.value == 32);
    CHECK(top.equal);
    CHECK(heaped_maximum(logged).pieces >= held);
    CHECK(!heaped_maximum(logged).equal);
    CHECK(heaped_maximum(censored_sample{}).pieces == 0);
}

TEST_CASE("rounding is seldom taken for a heap") {
    for (const std::size_t size : {30U, 400U}) {
        const auto heaped = [&](std::size_t trial) {
            auto values = draw(weibull{6, 50}, size, {5, static_cast<std::uint32_t>(trial)});
            for (double& x : values) {
                x = std::round(x);
            }
            return heaped_maximum(values).pieces + heaped_maximum(proof_load{40}(values)).pieces >
                   0;
        };
        CHECK(share_where(500, heaped) < 0.02);
    }
}

TEST_CASE("three equal maxima are a heap only among values that seldom tie") {
    std::vector<double> values{31, 33, 34, 36, 37, 38, 40, 41, 43, 44, 46, 46, 46};
    CHECK(heaped_maximum(values).pieces == 0);
    values[0] = 32.99;
    CHECK(heaped_maximum(values).pieces == 3);
}

}  // namespace latewood::test::heaped_maxima
