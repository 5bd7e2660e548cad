// Each piece's own strength: a regression for R to fit too, and a block's bounds beside a plain
// loop of the same formula.

#include "../examples/papers/pieces.hpp"
#include "memory.hpp"

#include <latewood/inference/strength_predictor.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <span>
#include <vector>

namespace {

namespace lw = latewood;

/// The argument is the number of pieces. Their sample is made within the time, as R's is. They are
/// written to the file that LATEWOOD_BENCH_PIECES names, if it names one.
void pieces_fit(benchmark::State& state) {
    const auto timber = papers::simulated_timber(papers::timber_kind::power,
                                                 static_cast<std::size_t>(state.range(0)), 1);
    if (const char* path = std::getenv("LATEWOOD_BENCH_PIECES")) {  // NOLINT(*-mt-unsafe)
        std::ofstream file(path);
        file.precision(17);
        file << "MOE,density,knot,MOR\n";
        for (std::size_t i = 0; i < timber.size(); ++i) {
            for (const lw::predictor_column& column : timber.predictors()) {
                file << column.values[i] << ',';
            }
            file << timber.strengths()[i].bounds().lower << '\n';
        }
    }
    double answer = 0;
    for ([[maybe_unused]] auto turn : state) {
        const lw::regression_sample sample(timber.strengths(), timber.predictors());
        answer =
            lw::fit<lw::weibull>(sample, lw::regression{.varying_spread = false}).log_likelihood;
        benchmark::ClobberMemory();
    }
    state.counters["answer"] = answer;
}

using column_list = std::span<const std::span<const double>>;

void plain_bounds(const lw::strength_predictor& model, column_list columns, double probability,
                  std::span<double> bounds) {
    const lw::strength_relation& relation = model.relation();
    const double residual = model.residual_at(probability);
    for (std::size_t i = 0; i < bounds.size(); ++i) {
        auto [location, log_scale] = relation.intercept;
        for (std::size_t j = 0; j < columns.size(); ++j) {
            const lw::predictor_effect& effect = relation.effects[j];
            const auto adds = [&](double x) {
                const double curve = effect.curve(x);
                return lw::location_and_spread{
                    effect.slope.location * x + effect.curvature.location * curve,
                    effect.slope.log_scale * x + effect.curvature.log_scale * curve};
            };
            const double x = columns[j][i];
            lw::location_and_spread own = adds(x);
            if (x < effect.tested.lower || x > effect.tested.upper) {
                const auto end = adds(std::clamp(x, effect.tested.lower, effect.tested.upper));
                own = {std::min(own.location, end.location),
                       std::max(own.log_scale, end.log_scale)};
            }
            location += own.location;
            log_scale += own.log_scale;
        }
        bounds[i] = std::exp(location + std::exp(log_scale) * residual);
    }
}

/// The argument is the number of pieces in a block. There are enough blocks that no processor
/// learns their branches.
template <class Score>
void pieces_bounds(benchmark::State& state, Score score) {
    constexpr std::size_t total = 1 << 16;
    const auto size = static_cast<std::size_t>(state.range(0));
    const lw::strength_predictor model(
        papers::simulated_timber(papers::timber_kind::power, 2500, 1));
    const auto pieces = papers::simulated_timber(papers::timber_kind::power, total, 2);
    std::vector<std::span<const double>> columns(pieces.predictors().size());
    std::vector<double> bounds(total);
    const auto score_all = [&] {
        for (std::size_t first = 0; first < total; first += size) {
            for (std::size_t j = 0; j < columns.size(); ++j) {
                columns[j] = std::span(pieces.predictors()[j].values).subspan(first, size);
            }
            score(model, columns, 0.05, std::span(bounds).subspan(first, size));
        }
    };
    const double bytes = [&] {
        const bench::peak_memory memory;
        score_all();
        return memory.bytes();
    }();
    for ([[maybe_unused]] auto turn : state) {
        score_all();
        benchmark::ClobberMemory();
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(total));
    state.counters["peak_bytes"] = bytes;
    for (const double bound : bounds) {
        state.counters["answer"] += bound / total;
    }
}

BENCHMARK(pieces_fit)->Arg(400)->Arg(2500)->Arg(100'000);
BENCHMARK_CAPTURE(pieces_bounds, library, lw::predict_bounds)->Arg(64)->Arg(4096);
BENCHMARK_CAPTURE(pieces_bounds, plain, plain_bounds)->Arg(64)->Arg(4096);

}  // namespace
