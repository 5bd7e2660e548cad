// Each special solver beside the general one that it stands in for, on 400 simulated pieces.

#include <latewood/detail/optimise/bfgs.ipp>
#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/population_mixture_family.hpp>
#include <latewood/estimation/visual_family.hpp>
#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/inference/intervals.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdint>
#include <vector>

namespace {

namespace lw = latewood;
namespace detail = latewood::detail;

constexpr std::size_t pieces = 400;
const lw::gaussian_weibull mill{{10, 2}, {3.7, 55}, lw::gaussian_copula{0.7}};

/// The argument is 1 for the special solver, and 0 for the general one.
template <class Special, class General>
void time_either(benchmark::State& state, Special special, General general) {
    for ([[maybe_unused]] auto turn : state) {
        benchmark::DoNotOptimize(state.range(0) == 1 ? special() : general());
    }
}

template <class Family, class Sample>
void time_solve(benchmark::State& state, const Family& models, const Sample& sample) {
    time_either(
        state, [&] { return models.solve(sample)->log_likelihood; },
        [&] {
            return detail::search_likelihood(models, sample,
                                             {models.parameters(), models.start(sample), {}})
                .log_likelihood;
        });
}

void solver_weibull(benchmark::State& state) {
    time_solve(state, lw::family<lw::weibull>{},
               lw::censored_sample(lw::draw(mill.strength(), pieces, 1)));
}

/// Halley's method against the root finder, with the same vector sums and the same start.
void solver_weibull_shape(benchmark::State& state) {
    const std::vector<double> values = lw::draw(mill.strength(), pieces, 1);
    const lw::censored_sample sample(values);
    const lw::interval range = detail::simd::least_and_greatest(values);
    const auto by_root_finder = [&] {
        std::vector<double> logs(pieces);
        const auto sums = detail::simd::write_log_ratios(values, range.lower, range.upper, logs);
        const double mean = sums[0] / pieces;
        const double guess =
            detail::weibull_log_deviation / std::sqrt(sums[1] / pieces - mean * mean);
        const auto excess = [&](double shape) {
            const auto s = detail::simd::moments_of_powers(logs, shape);
            return s[1] / s[0] - 1 / shape - mean;
        };
        return detail::increasing_root(excess, guess, guess / 10, 1e-12);
    };
    time_either(
        state, [&] { return detail::weibull_solver(sample, range).solve().parameters[0]; },
        by_root_finder);
}

void solver_gaussian_weibull(benchmark::State& state) {
    time_solve(state, lw::family<lw::gaussian_weibull>{}, lw::draw(mill, pieces, 1));
}

void solver_bivariate_weibull(benchmark::State& state) {
    const lw::bivariate_weibull truth{{4, 40}, {3, 55}, lw::survival_gumbel_copula{0.5}};
    time_solve(state, lw::family<lw::bivariate_weibull>{}, lw::draw(truth, pieces, 1));
}

void solver_visual_classes(benchmark::State& state) {
    using visual = lw::visual_grades<lw::gaussian_weibull>;
    time_solve(state, lw::family<visual>(3),
               lw::draw(visual{mill, 0.4, 0.6, {0.3, 0.75}}, pieces, 1));
}

/// The same mixtures, without the EM algorithm.
struct searched_mixtures : lw::family<lw::bivariate_normal_mixture> {
    [[nodiscard]] double searched(const lw::paired_sample& pairs) const {
        return best_of(problem(pairs, pairs), pairs.size()).log_likelihood;
    }
};

void solver_normal_mixture(benchmark::State& state) {
    const searched_mixtures models;
    const auto pairs = lw::draw(
        models.make(std::vector{0.4, 8., 1.5, 40., 10., 0.7, 11., 2., 70., 8., 0.5}), pieces, 1);
    time_either(
        state, [&] { return models.solve(pairs)->log_likelihood; },
        [&] { return models.searched(pairs); });
}

/// One point of a profile: the maximum with the first standard coordinate drawn towards 2.
void solver_profile_point(benchmark::State& state) {
    const auto fitted = lw::fit<lw::gaussian_weibull>(lw::draw(mill, pieces, 1));
    const auto problem = detail::problem_of(fitted, detail::scaled_for(fitted, "correlation"));
    const auto values =
        detail::standard_coordinates(problem.ranges, problem.optimum).values_through(problem.map);
    const detail::objective penalised = [&](const std::vector<double>& point) {
        return problem.log_likelihood(values(point)) - std::pow((point[0] - 2) / 0.3, 2) / 2;
    };
    const std::vector<double> start{1.8, 0, 0, 0, 0};
    const auto by_updates = [&] {
        detail::bfgs_updates source(penalised, detail::matrix::identity(start.size()));
        return detail::maximise(source, start).value;
    };
    time_either(state, by_updates, [&] {
        return detail::maximise_by_differences(penalised, start, std::vector<bool>(start.size()))
            .value;
    });
}

struct without_inverse {
    lw::survival_gumbel_copula copula;

    [[nodiscard]] double conditional_score(double y, double x) const {
        return copula.conditional_score(y, x);
    }
};

void solver_gumbel_inverse(benchmark::State& state) {
    const without_inverse plain{lw::survival_gumbel_copula{0.5}};
    const std::vector<double> z = lw::draw(lw::normal{0, 1}, pieces + 1, 1);
    const auto inverted = [&](const auto& copula) {
        double sum = 0;
        for (std::size_t i = 0; i < pieces; ++i) {
            sum += detail::from_conditional_score(copula, z[i], z[i + 1]);
        }
        return sum;
    };
    time_either(state, [&] { return inverted(plain.copula); }, [&] { return inverted(plain); });
}

void solver_weibull_replicate(benchmark::State& state) {
    const auto fitted = lw::fit<lw::weibull>(lw::draw(mill.strength(), pieces, 1));
    const detail::weibull_replicates special(fitted.model, pieces, pieces);
    const lw::resampler<lw::censored_sample> draw(fitted.sample);
    std::uint32_t i = 0;
    time_either(
        state, [&] { return special({1, ++i})[0]; },
        [&] {
            const auto again = detail::refit(fitted, draw(fitted.model, {1, ++i}));
            return detail::fit_statistics(detail::tested_model(again.model), again.sample)[0];
        });
}

BENCHMARK(solver_weibull)->DenseRange(0, 1);
BENCHMARK(solver_weibull_shape)->DenseRange(0, 1);
BENCHMARK(solver_gaussian_weibull)->DenseRange(0, 1);
BENCHMARK(solver_bivariate_weibull)->DenseRange(0, 1);
BENCHMARK(solver_visual_classes)->DenseRange(0, 1);
BENCHMARK(solver_normal_mixture)->DenseRange(0, 1);
BENCHMARK(solver_profile_point)->DenseRange(0, 1);
BENCHMARK(solver_gumbel_inverse)->DenseRange(0, 1);
BENCHMARK(solver_weibull_replicate)->DenseRange(0, 1);

}  // namespace
