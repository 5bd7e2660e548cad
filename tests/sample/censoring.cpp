#include "support/checks.hpp"
#include "support/samples.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/sample/warren_glick.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace latewood::test::censoring {
namespace {

/// One number for each piece, in ascending order: its strength, or minus the load that it survived.
std::vector<double> listed(const censored_sample& sample) {
    std::vector<double> all;
    sample.for_each([&](const observation& row) {
        all.insert(all.end(), row.count, row.exact() ? row.lower : -row.lower);
    });
    std::ranges::sort(all);
    return all;
}

using list = std::vector<double>;

}  // namespace

TEST_CASE("tail policies censor at the largest kept value, and a proof load at its level") {
    const list values{50, 20, 40, 30, 60};
    CHECK(listed(lowest_count{2}(values)) == list{-30, -30, -30, 20, 30});
    CHECK(listed(lowest_fraction{0.7}(values)) == list{-40, -40, 20, 30, 40});
    CHECK(listed(proof_load{45}(values)) == list{-45, -45, 20, 30, 40});
    CHECK(lowest_fraction{0.29}.count(100) == 29);
    CHECK(lowest_fraction{0.1, 60}.count(414) == 60);
    CHECK(refusal([&] { return lowest_count{6}(values); }) == mentions{"is 6"});
    CHECK(refusal([&] { return lowest_fraction{1.5}(values); }) == mentions{"is 1.5"});
}

TEST_CASE("the Warren-Glick procedure, followed by hand") {
    const list values{50, 20, 60, 40, 45, 30};
    CHECK(warren_glick{2}.broken(values) == 4);
    CHECK(listed(warren_glick{2}(values)) == list{-30, -30, -30, -30, 20, 30});
    CHECK(listed(warren_glick{.count = 2, .hybrid = true}(values)) ==
          list{-50, -40, 20, 30, 40, 50});
    CHECK(warren_glick{.count = 2, .predictor = values}.broken(values) == 2);
    CHECK(refusal([&] { return warren_glick{2, true, values}(values); }) == mentions{"biases"});
}

TEST_CASE("the Warren-Glick procedure breaks as many pieces as the law of records says") {
    double mean = 10;
    double variance = 0;
    for (int i = 11; i <= 200; ++i) {
        mean += 10.0 / i;
        variance += 10.0 / i * (1 - 10.0 / i);
    }
    CHECK(warren_glick{10}.expected_broken(200) == relative(mean, 1e-14));
    std::size_t broken = 0;
    for (std::uint32_t i = 0; i < 1000; ++i) {
        broken += warren_glick{10}.broken(draw(weibull{4, 50}, 200, {1, i}));
    }
    CHECK(static_cast<double>(broken) / 1000 == absolute(mean, 4 * std::sqrt(variance / 1000)));
}

TEST_CASE("an impossible observation is refused and adds nothing") {
    censored_sample sample;
    CHECK(refusal([&] { sample.add_between(40, 35); }) == mentions{"upper end is 35"});
    CHECK(refusal([&] { sample.add_exact(30, 1, {.above = 35}); }) == mentions{"truncation"});
    CHECK(refusal([&] { sample.add_above(std::nan("")); }) == mentions{"NaN"});
    CHECK(sample.size() == 0);
}

}  // namespace latewood::test::censoring
