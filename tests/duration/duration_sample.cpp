#include "support/checks.hpp"

#include <latewood/duration/duration_sample.hpp>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("a duration sample counts its pieces, and refuses tests that cannot have happened") {
    lw::duration_sample tests;
    tests.add_ramp(450, 45).add_survivors({.level = 30}, 100, 7).add_survivors({1, 2}, 5, 0);
    CHECK(tests.size() == 8);
    CHECK(tests.observations().size() == 2);
    CHECK(tests.observations()[0].broken == relative(0.1, 1e-15));

    CHECK(refusal([&] { return tests.add_failure({}, 3); }) == mentions("level"));
    CHECK(refusal([&] { return tests.add_failure({-1, 30}, 3); }) == mentions("rate"));
    CHECK(refusal([&] { return tests.add_failure({1, 30}, 0); }) == mentions("time of failure"));
    CHECK(refusal([&] { return tests.add_failures_between({1, 30}, 3, 2); }) == mentions("before"));
    CHECK(refusal([&] { return tests.add_survivors({1, 30}, 3, -2); }) == mentions("pieces"));
    CHECK(refusal([&] { return tests.add_reloaded({.level = 30}, 3, 40); }) == mentions("rate"));
    CHECK(tests.size() == 8);
}

TEST_CASE("a duration sample is resampled piece by piece, within each way of loading") {
    constexpr std::uint32_t trials = 2000;
    lw::duration_sample tests;
    tests.add_ramp(450, 45).add_ramp(450, 50);
    tests.add_failure({450, 30}, 20).add_survivors({450, 30}, 100, 3);
    const lw::resampler<lw::duration_sample> resample(tests);
    const double unbroken = share_where(trials, [&](std::size_t i) {
        const lw::duration_sample drawn = resample({1, static_cast<std::uint32_t>(i)});
        std::size_t held = 0;
        std::size_t survivors = 0;
        for (const lw::duration_observation& row : drawn.observations()) {
            held += row.loading.level == 30 ? row.count : 0;
            survivors += row.held == 100 ? row.count : 0;
        }
        REQUIRE(drawn.size() == 6);
        REQUIRE(held == 4);
        return survivors == 4;
    });
    CHECK(unbroken == share(std::pow(0.75, 4), trials));
}
