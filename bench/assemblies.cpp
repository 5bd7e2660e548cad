// Assemblies: the samplers and the exact solver, beside the plain simulation.

#include "../examples/papers/assemblies.hpp"
#include "memory.hpp"
#include "plain.hpp"

#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/reliability/inverse.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdint>

namespace {

namespace lw = latewood;

constexpr std::uint64_t samples = 1 << 18;

/// A user's model with scalar functions only.
struct log_logistic {
    [[nodiscard]] static double cdf(double x) { return x <= 0 ? 0 : 1 / (1 + std::pow(x, -6.0)); }
    [[nodiscard]] static double quantile(double p) { return std::pow(p / (1 - p), 1 / 6.0); }
};

const lw::weibull& weibull() {
    static const auto strength = lw::weibull::from_mean_cv(1, 0.3);
    return strength;
}

template <class Strength>
auto visual(const Strength& strength, std::int64_t members = 7) {
    const lw::population mill{lw::normal{1, 0.25}, strength, lw::gaussian_copula{0.7}};
    return lw::assembly{lw::graded(mill, lw::by_appearance{{0.4, 0.8}, 0.7, 0.7}), members};
}

/// Times `simulate(load)` at the allowable load, and checks its answer against the exact one.
template <class Assembly, class Simulate>
void time_simulation(benchmark::State& state, const Assembly& joists, std::uint64_t count,
                     Simulate simulate) {
    const double load = static_cast<double>(joists.members()) *
                        lw::quantile(joists.lumber().strength(), 0.05) / 2.1;
    double share = 0;
    for ([[maybe_unused]] auto turn : state) {
        share = simulate(load);
    }
    const double exact = lw::failure_probability(joists, load, lw::quadrature{1e-3}).value;
    const auto n = static_cast<double>(count);
    if (!(std::abs(share - exact) < 5 * std::sqrt(exact / n) + 1 / n)) {
        state.SkipWithError("the simulation disagrees with the exact solver");
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(count));
}

void simulation_plain(benchmark::State& state) {
    const auto strength = [scale = weibull().scale(), power = 1 / weibull().shape()](double z) {
        return scale * std::pow(-std::log(plain::normal_cdf(-z)), power);
    };
    time_simulation(state, visual(weibull()), samples,
                    [&](double load) { return plain::visual_grade(samples, load, strength); });
}

/// The arguments are members, samples and threads.
void simulation(benchmark::State& state) {
    const auto joists = visual(weibull(), state.range(0));
    const lw::monte_carlo method{.samples = static_cast<std::uint64_t>(state.range(1))};
    const bench::peak_memory memory;
    time_simulation(state, joists, method.samples, [&](double load) {
        const double share =
            lw::failure_probability(joists, load, method, lw::threads{state.range(2)}).value;
        state.counters["peak_bytes"] = memory.bytes();
        return share;
    });
}

void own_model_plain(benchmark::State& state) {
    const auto strength = [](double z) { return log_logistic::quantile(plain::normal_cdf(z)); };
    time_simulation(state, visual(log_logistic{}), samples,
                    [&](double load) { return plain::visual_grade(samples, load, strength); });
}

void own_model(benchmark::State& state) {
    const auto joists = visual(log_logistic{});
    time_simulation(state, joists, samples, [&](double load) {
        return lw::failure_probability(joists, load, lw::monte_carlo{.samples = samples}).value;
    });
}

/// The floor: the 21 uniforms of a seven-member assembly, and nothing else.
void random_bits(benchmark::State& state) {
    lw::detail::uniform_blocks<3> uniforms{};
    for ([[maybe_unused]] auto turn : state) {
        for (std::uint64_t first = 0; first < samples; first += lw::detail::block_size) {
            for (std::size_t member = 0; member < 7; ++member) {
                uniforms.draw(1, first, member);
                benchmark::DoNotOptimize(uniforms);
            }
        }
    }
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(samples));
}

/// Items are cells of Verrill and Kretschmann's tables.
void cells_exact(benchmark::State& state) {
    const auto cells = papers::published("repetitive-members.csv");
    for ([[maybe_unused]] auto turn : state) {
        for (const papers::row& cell : cells) {
            benchmark::DoNotOptimize(papers::repetitive_member_cell(cell).assembly.value);
        }
    }
    state.SetItemsProcessed(state.iterations() * std::ssize(cells));
}

/// Items are assemblies. A million for each cell would take ten minutes, so each gets 5,000.
void cells_plain(benchmark::State& state) {
    const auto cells = papers::published("repetitive-members.csv");
    for ([[maybe_unused]] auto turn : state) {
        for (const papers::row& cell : cells) {
            benchmark::DoNotOptimize(plain::repetitive_members(
                5000, 7 * cell.number("load_over_mean"), cell.number("cv"), cell.number("rho"),
                cell.at("strength_family") == "lognormal", cell.at("graded") == "1"));
        }
    }
    state.SetItemsProcessed(state.iterations() * std::ssize(cells) * 5000);
}

/// A probability near 1e-6, to 1%.
template <class Method>
void rare_event(benchmark::State& state, const Method& method) {
    const lw::assembly joists{lw::gaussian_weibull{{1, 0.2}, weibull(), lw::gaussian_copula{0.7}},
                              7};
    for ([[maybe_unused]] auto turn : state) {
        state.counters["answer"] = lw::failure_probability(joists, 0.275, method).value;
    }
}

BENCHMARK(simulation_plain)->UseRealTime();
BENCHMARK(simulation)
    ->Args({7, samples, 1})
    ->Args({7, 10 * samples, 1})
    ->Args({7, 100 * samples, 1})
    ->Args({7, 100 * samples, 2})
    ->Args({5, samples, 1})
    ->Args({50, samples, 1})
    ->UseRealTime();
BENCHMARK(own_model_plain)->UseRealTime();
BENCHMARK(own_model)->UseRealTime();
BENCHMARK(random_bits)->UseRealTime();
BENCHMARK(cells_exact)->UseRealTime();
BENCHMARK(cells_plain)->UseRealTime();
BENCHMARK_CAPTURE(rare_event, exact, lw::quadrature{0.01});
BENCHMARK_CAPTURE(rare_event, sampled,
                  lw::importance_sampling{.samples = 10'000'000, .target_relative_error = 0.01});

}  // namespace
