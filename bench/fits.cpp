// Fits to simulated values: beside plain Newton iteration, for the peers, and at growing sizes.

#include "../examples/papers/table.hpp"
#include "memory.hpp"
#include "plain.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/inference/goodness_of_fit.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdint>
#include <vector>

namespace {

namespace lw = latewood;

/// Times `shape_of(values)` over 64 samples, since the number of iterations differs among them.
template <class Fit>
void time_fit(benchmark::State& state, Fit shape_of) {
    std::vector<std::vector<double>> samples;
    for (std::uint32_t i = 0; i < 64; ++i) {
        samples.push_back(lw::draw(lw::weibull{4.5, 50}, 400, {1, i}));
        const double shape = lw::fit<lw::weibull>(samples[i]).model.shape();
        if (!(std::abs(plain::weibull_fit(samples[i])[0] - shape) < 1e-8)) {
            state.SkipWithError("the fits disagree");
        }
    }
    std::size_t next = 0;
    for ([[maybe_unused]] auto turn : state) {
        benchmark::DoNotOptimize(shape_of(samples[next++ % samples.size()]));
    }
}

void fit_plain(benchmark::State& state) {
    time_fit(state, [](const auto& values) { return plain::weibull_fit(values)[1]; });
}

void fit_complete(benchmark::State& state) {
    time_fit(state, [](const auto& values) { return lw::fit<lw::weibull>(values).model.scale(); });
}

/// The first 400 pieces of the simulated demo file, which the peers fit too.
lw::paired_sample shared_pieces() {
    const std::vector<papers::row> rows = papers::read_table(LATEWOOD_DEMO_FILE);
    std::vector<double> stiffness;
    std::vector<double> strength;
    for (std::size_t i = 0; i < 400; ++i) {
        stiffness.push_back(rows.at(i).number("MOE"));
        strength.push_back(rows.at(i).number("MOR"));
    }
    return {stiffness, strength};
}

/// Times `work(pieces)`, and reports its answer for the comparison.
template <class Work>
void shared(benchmark::State& state, Work work) {
    const lw::paired_sample pieces = shared_pieces();
    double answer = 0;
    for ([[maybe_unused]] auto turn : state) {
        answer = work(pieces);
        benchmark::ClobberMemory();
    }
    state.counters["answer"] = answer;
}

/// The arguments are the number of values and the percentage that is kept.
void fit_growth(benchmark::State& state) {
    const auto values = lw::draw(lw::weibull{4.5, 50}, static_cast<std::size_t>(state.range(0)), 1);
    const lw::lowest_fraction tail{static_cast<double>(state.range(1)) / 100};
    const bench::peak_memory memory;
    for ([[maybe_unused]] auto turn : state) {
        const auto fitted =
            tail.fraction == 1 ? lw::fit<lw::weibull>(values) : lw::fit<lw::weibull>(values, tail);
        benchmark::DoNotOptimize(fitted.log_likelihood);
    }
    state.counters["peak_bytes"] = memory.bytes();
}

BENCHMARK(fit_plain);
BENCHMARK(fit_complete);
BENCHMARK_CAPTURE(shared, complete, [](const lw::paired_sample& pieces) {
    return lw::fit<lw::weibull>(pieces.strength()).model.shape();
});
BENCHMARK_CAPTURE(shared, tail, [](const lw::paired_sample& pieces) {
    return lw::fit<lw::weibull>(pieces.strength(), lw::lowest_fraction{0.2}).model.shape();
});
BENCHMARK_CAPTURE(shared, joint, [](const lw::paired_sample& pieces) {
    return lw::fit<lw::gaussian_weibull>(pieces).log_likelihood;
});
BENCHMARK_CAPTURE(shared, p_value, [](const lw::paired_sample& pieces) {
    return lw::goodness_of_fit<lw::weibull>(pieces.strength()).anderson_darling.p_value;
});
BENCHMARK(fit_growth)->ArgsProduct({{100'000, 1'000'000, 10'000'000}, {100, 20}});

}  // namespace
