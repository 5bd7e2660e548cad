#include <latewood/reliability/importance_sampling.hpp>

#include "support/samplers.hpp"

#include <atomic>
#include <cstdint>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE_TEMPLATE("samplers on threads", Method, lw::monte_carlo, lw::importance_sampling) {
    const lw::assembly joists{joist_stock(), 3, first_pair{}};
    SUBCASE("give the serial result, and stop at the same sample") {
        const Method method{.samples = 100'001, .seed = 5, .target_relative_error = 0.05};
        const auto serial = lw::failure_probability(joists, 30.0, method);
        CHECK(serial.samples < method.samples);
        CHECK(serial.error <= 0.05 * serial.value);
        for (const int count : {1, 2, 5}) {
            const auto parallel = lw::failure_probability(joists, 30.0, method, lw::threads{count});
            CHECK(parallel.value == serial.value);
            CHECK(parallel.error == serial.error);
            CHECK(parallel.samples == serial.samples);
        }
    }
    SUBCASE("report progress and can be cancelled") {
        std::atomic<bool> stop = false;
        std::uint64_t reported = 0;
        const auto progress = [&](std::uint64_t done, std::uint64_t total) {
            CHECK(total == 1'000'000'000);
            reported = done;
            stop = done > 5000;
        };
        const Method method{.samples = 1'000'000'000, .progress = progress, .stop = stop};
        const auto part = lw::failure_probability(joists, 30.0, method, lw::threads{2});
        CHECK(part.cancelled);
        CHECK(part.samples == reported);
        // The samples so far are those of a run of that length.
        CHECK(part.value ==
              lw::failure_probability(joists, 30.0, Method{.samples = reported}).value);
        CHECK_THROWS_AS(static_cast<void>(lw::failure_probability(joists, 30.0, method)),
                        lw::cancelled);
    }
    SUBCASE("pass on the exception of a rule") {
        CHECK_THROWS_WITH(
            static_cast<void>(lw::failure_probability(joists, 13.0, Method{}, lw::threads{3})),
            "from the rule");
    }
}

TEST_CASE_TEMPLATE("a costly function on threads", Method, lw::monte_carlo,
                   lw::importance_sampling) {
    std::atomic<std::uint64_t> calls = 0;
    const auto state = state_of(5, [&](papers::values x) {
        ++calls;
        return std::fmin(2.5 - x[0], 3 + x[3]);
    });
    std::uint64_t reported = 0;
    const auto progress = [&](std::uint64_t done, std::uint64_t total) {
        CHECK((reported <= done && done <= total));
        reported = done;
    };
    const Method method{.seed = 3, .target_relative_error = 0.05, .progress = progress};
    const auto serial = lw::failure_probability(state, method);
    CHECK(serial.calls == calls.exchange(0));
    CHECK(serial.calls == std::exchange(reported, 0));
    const auto parallel = lw::failure_probability(state, method, lw::threads{3});
    CHECK(parallel.value == serial.value);
    CHECK(parallel.error == serial.error);
    CHECK(calls == serial.calls);
}
