// A member under dead, live and 50-year snow load, times a model factor; and under long sums.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/empirical.hpp>
#include <latewood/distribution/gamma.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/independent_product.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/maximum_of.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/reliability/member.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

namespace {

namespace lw = latewood;

/// By Gauss rules over all four parts of the load, in SciPy.
constexpr double known_risk = 2.5207215772e-03;
constexpr int winters = 50;

/// Every turn builds its tables afresh.
void loads_exact(benchmark::State& state) {
    double risk = 0;
    for ([[maybe_unused]] auto turn : state) {
        const lw::mixture winter{{0.3, 0.7}, lw::point_mass{0.0}, lw::gumbel{3.0, 1.0}};
        const lw::independent_sum total{lw::normal{2.0, 0.2}, lw::gamma{3.0, 0.5},
                                        lw::maximum_of{winter, winters}};
        const lw::independent_product stress{lw::lognormal{0.0, 0.1}, total};
        risk = lw::failure_probability(lw::weibull{4, 50}, stress, lw::quadrature{1e-6}).value;
    }
    if (!(std::abs(risk / known_risk - 1) < 1e-6)) {
        state.SkipWithError("quadrature missed its tolerance");
    }
}

/// Items are members. The argument is 1 to draw every winter, or 0 to invert the worst one's cdf.
void loads_plain(benchmark::State& state) {
    constexpr int draws = 100'000;
    std::mt19937_64 bits(1);  // NOLINT(cert-msc*): a benchmark is meant to repeat
    std::uniform_real_distribution<double> unit;
    std::normal_distribution<double> dead(2.0, 0.2);
    std::gamma_distribution<double> live(3.0, 0.5);
    std::extreme_value_distribution<double> snow(3.0, 1.0);
    std::lognormal_distribution<double> factor(0.0, 0.1);
    std::weibull_distribution<double> strength(4, 50);
    const auto worst_winter = [&] {
        if (state.range(0) == 0) {
            const double p = (std::pow(unit(bits), 1.0 / winters) - 0.3) / 0.7;
            return p > 0 ? 3 - std::log(-std::log(p)) : 0;
        }
        double worst = 0;
        for (int year = 0; year < winters; ++year) {
            worst = std::fmax(worst, unit(bits) < 0.7 ? snow(bits) : 0);
        }
        return worst;
    };
    int failures = 0;
    for ([[maybe_unused]] auto turn : state) {
        failures = 0;
        for (int i = 0; i < draws; ++i) {
            const double total = dead(bits) + live(bits) + worst_winter();
            failures += strength(bits) < factor(bits) * total ? 1 : 0;
        }
    }
    if (!(std::abs(failures - draws * known_risk) < 5 * std::sqrt(draws * known_risk))) {
        state.SkipWithError("the simulation disagrees with the known answer");
    }
    state.SetItemsProcessed(state.iterations() * draws);
}

/// Times a member under the sum of as many terms as the argument says, each with a mean near 1.
template <class Term>
void time_sum(benchmark::State& state, Term term) {
    const lw::any_distribution strength = lw::weibull{5, 5 * static_cast<double>(state.range(0))};
    for ([[maybe_unused]] auto turn : state) {
        lw::any_distribution sum = term();
        for (int i = 1; i < state.range(0); ++i) {
            sum = lw::independent_sum{sum, term()};
        }
        benchmark::DoNotOptimize(lw::failure_probability(strength, sum).value);
    }
}

void loads_terms(benchmark::State& state) {
    time_sum(state, []() -> lw::any_distribution { return lw::lognormal::from_mean_cv(1.0, 0.8); });
}

/// Each term is a simulated record of 1,000 loads.
void loads_records(benchmark::State& state) {
    std::mt19937_64 bits(1);  // NOLINT(cert-msc*): a benchmark is meant to repeat
    std::lognormal_distribution<double> load(0.0, 0.4);
    time_sum(state, [&]() -> lw::any_distribution {
        std::vector<double> values(1000);
        std::generate(values.begin(), values.end(), [&] { return load(bits); });
        return lw::empirical{values};
    });
}

BENCHMARK(loads_exact);
BENCHMARK(loads_terms)->Arg(20)->Arg(40)->Arg(80);
BENCHMARK(loads_records)->Arg(2)->Arg(4);
BENCHMARK(loads_plain)->Arg(0)->Arg(1);

}  // namespace
