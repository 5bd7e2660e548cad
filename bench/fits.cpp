// A Weibull fit of 400 simulated values, beside plain Newton iteration.

#include "plain.hpp"

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/fit.hpp>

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

void fit_tail(benchmark::State& state) {
    time_fit(state, [](const auto& values) {
        return lw::fit<lw::weibull>(values, lw::lowest_fraction{0.2}).model.scale();
    });
}

BENCHMARK(fit_plain);
BENCHMARK(fit_complete);
BENCHMARK(fit_tail);

}  // namespace
