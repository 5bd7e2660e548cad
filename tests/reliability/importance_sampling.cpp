#include "../../examples/papers/generated_limit_states.hpp"
#include "support/samplers.hpp"

#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("importance sampling solves the 26 benchmark problems, and its intervals hold") {
    constexpr std::uint64_t seeds = 4;
    const std::vector<papers::problem> problems = papers::benchmark_problems();
    REQUIRE(problems.size() == 26);
    const auto holds = [&](std::size_t run) {
        const papers::problem& one = problems[run / seeds];
        CAPTURE(one.name);
        const auto risk = lw::failure_probability(
            one.state, lw::importance_sampling{.seed = run, .target_relative_error = 0.05});
        check_sampled(risk, one.probability);
        return risk.confidence.contains(one.probability);
    };
    CHECK(share_where(26 * seeds, holds) == share(0.95, 26 * seeds));
}

TEST_CASE("importance sampling finds modes that are hidden, many, or far out") {
    for (const auto& problems : {papers::single_modes(), papers::several_modes()}) {
        for (const papers::problem& one : problems) {
            if (one.state.dimension() < 20 || one.name.starts_with("yes-no")) {  // the quick ones
                CAPTURE(one.name);
                const lw::importance_sampling method{.samples = one.name == "parallel-10" ? 50'000U
                                                                                          : 5'000U};
                check_sampled(lw::failure_probability(one.state, method), one.probability);
            }
        }
    }
}

TEST_CASE("importance sampling covers modes that are too many to count") {
    for (const papers::problem& one : papers::countless_modes()) {
        CAPTURE(one.name);
        const auto risk = lw::failure_probability(
            one.state, lw::importance_sampling{.target_relative_error = 0.05});
        check_sampled(risk, one.probability);
        CHECK(risk.error < 0.05 * risk.value);
        CHECK(risk.calls < 500'000);  // Gaussians alone would take far longer
    }
}

TEST_CASE("the probabilities of generated problems are those of plain sampling") {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const papers::generated::problem one(seed, 0.05);
        CAPTURE(one.name);
        check_sampled(
            lw::failure_probability(one, lw::monte_carlo{.samples = 20'000, .seed = seed}),
            one.probability);
    }
}

TEST_CASE("on generated problems nearly all runs are trusted, and their intervals hold") {
    constexpr std::size_t count = 40;
    std::size_t runs = 0;
    std::size_t trusted = 0;
    double held = 0;
    for (std::uint64_t seed = 2'000'000; runs < count; ++seed) {
        const papers::generated::problem one(seed);
        if (one.dimension() <= 10) {  // the quick ones
            const auto risk = papers::generated::with_state(one, [&](const auto& state) {
                return lw::sampled_probability(lw::failure_probability(
                    state, lw::importance_sampling{.seed = seed, .target_relative_error = 0.05}));
            });
            ++runs;
            trusted += risk.trustworthy ? 1 : 0;
            held += risk.trustworthy && risk.confidence.contains(one.probability) ? 1 : 0;
        }
    }
    CHECK(10 * trusted >= 9 * count);
    CHECK(held / static_cast<double>(trusted) == share(0.95, trusted));
}

TEST_CASE("a rough target does not shorten the search, and a budget that does says so") {
    const papers::problem disc = papers::hidden_disc();
    REQUIRE(disc.probability == relative(4.218e-5, 2e-4));
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const auto rough = lw::failure_probability(
            disc.state, lw::importance_sampling{.seed = seed, .target_relative_error = 0.05});
        check_sampled(rough, disc.probability);
        CHECK_FALSE(rough.search_shortened);
    }
    const auto whole = lw::failure_probability(disc.state, lw::importance_sampling{});
    for (const lw::importance_sampling& method :
         {lw::importance_sampling{.target_relative_error = 0.5},
          {.samples = 100},
          {.call_budget = 1'000'000}}) {
        const auto risk = lw::failure_probability(disc.state, method);
        CHECK(risk.pilot_samples == whole.pilot_samples);
        CHECK_FALSE(risk.search_shortened);
    }
    for (const std::uint64_t budget : {100U, 8000U, 100'000U}) {
        const auto risk =
            lw::failure_probability(disc.state, lw::importance_sampling{.call_budget = budget});
        CHECK(risk.pilot_samples < whole.pilot_samples);
        CHECK(risk.search_shortened);
    }
}

TEST_CASE("importance sampling does not stop before it has met a random walk's large weights") {
    const papers::problem walk = papers::random_walk();
    const auto risk =
        lw::failure_probability(walk.state, lw::importance_sampling{.target_relative_error = 0.05});
    check_sampled(risk, walk.probability);
    CHECK(risk.samples >= risk.pilot_samples / 4);
    CHECK(risk.samples < 100'000);
}

TEST_CASE("importance sampling finds an assembly's second way to fail") {
    papers::for_each_assembly(
        [](const char* name, double truth, const auto& joists, const auto& load) {
            CAPTURE(name);
            check_sampled(
                lw::failure_probability(joists, load, lw::importance_sampling{.samples = 20'000}),
                truth);
        });
}

TEST_CASE("importance sampling reaches two percent at 1e-12 within 200,000 samples") {
    const lw::assembly joists{joist_stock(), 7};
    const auto risk =
        lw::failure_probability(joists, lw::load_at_probability(joists, 1e-12),
                                lw::importance_sampling{.target_relative_error = 0.02});
    check_sampled(risk, 1e-12);
    CHECK(risk.error <= 0.02 * risk.value);
    CHECK(risk.samples + risk.pilot_samples < 200'000);

    const auto own = lw::failure_probability(
        lw::assembly{joist_stock(), 3, first_pair{}}, 1.5,
        lw::importance_sampling{.samples = 170'000, .target_relative_error = 0.02});
    check_sampled(own, std::pow(std::expm1(-std::pow(1.5 / 50, 4)), 2));
    CHECK(own.error <= 0.02 * own.value);
}

TEST_CASE("importance sampling under a random load") {
    const lw::assembly joists{joist_stock(), 4};
    const lw::independent_sum load{5.0, lw::lognormal{1.5, 0.4}};
    check_sampled(lw::failure_probability(joists, load, lw::importance_sampling{.samples = 30'000}),
                  lw::failure_probability(joists, load).value);
}

TEST_CASE("the intervals of importance sampling hold an assembly's exact value 95 times in 100") {
    const lw::assembly joists{joist_stock(), 3};
    const double exact = lw::failure_probability(joists, 8.0).value;
    const auto holds = [&](std::uint64_t seed) {
        const lw::importance_sampling method{.samples = 3'000, .seed = seed, .pilot_round = 512};
        return lw::failure_probability(joists, 8.0, method).confidence.contains(exact);
    };
    CHECK(share_where(500, holds) == absolute(0.95, 0.03));
}

TEST_CASE("importance sampling with too few failures gives a bound or a warning") {
    CHECK(lw::failure_probability(lw::assembly{joist_stock(), 3}, 8.0,
                                  lw::importance_sampling{.samples = 40})
              .doubt == lw::sampling_doubt::too_few_failures);
    const lw::importance_sampling method{.samples = 1000};
    for (const auto& never :
         {lw::failure_probability(lw::assembly{joist_stock(), 3, first_pair{}}, 0.0, method),
          lw::failure_probability(state_of(2, [](papers::values x) { return std::exp(x[0]); }),
                                  method)}) {
        CHECK(never.value == 0);
        CHECK(never.error > 0);
        CHECK_FALSE(never.trustworthy);
    }
}

TEST_CASE("importance sampling keeps to its budget, and doubts a search that it cut short") {
    std::uint64_t calls = 0;
    const auto state = state_of(10, [&](papers::values x) {
        ++calls;
        return 4.5 - std::ranges::max(x);
    });
    for (const std::uint64_t budget : {1U, 50U, 700U, 2000U}) {
        calls = 0;
        const auto risk =
            lw::failure_probability(state, lw::importance_sampling{.call_budget = budget});
        CHECK(calls == budget);
        CHECK(risk.calls == budget);
        CHECK_FALSE(risk.trustworthy);
        CHECK(risk.search_shortened);
        CHECK(risk.doubt == lw::sampling_doubt::search_unfinished);
    }
    const auto ample =
        lw::failure_probability(state, lw::importance_sampling{.call_budget = 20'000});
    check_sampled(ample, papers::any_of(10, papers::beyond(4.5)));
    CHECK(ample.calls == 20'000);
}

TEST_CASE("importance sampling does not depend on the unit of the margin") {
    for (const double unit : {1e-200, 1.0, 1e200}) {
        const auto state =
            state_of(4, [=](papers::values x) { return unit * (5 - papers::oblique(x)); });
        const auto risk = lw::failure_probability(
            state, lw::importance_sampling{.target_relative_error = 0.05, .call_budget = 8000});
        check_sampled(risk, papers::beyond(5));
        CHECK(risk.calls < 5000);
    }
}
