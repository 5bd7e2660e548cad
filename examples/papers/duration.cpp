// The evidence in docs/validation/: how often stated errors and intervals hold the truth.
// With --quick it makes few trials.

#include "duration_tests.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/duration/gerhards_family.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/duration/processes.hpp>
#include <latewood/inference/intervals.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <string_view>

namespace lw = latewood;

namespace {

void fits(std::uint32_t trials, std::size_t each) {
    using truth = papers::duration_experiment;
    std::array<double, 4> covered{};
    double squares = 0;
    for (std::uint32_t i = 0; i < trials; ++i) {
        const lw::duration_sample tests = truth::tests(each, {1, i});
        const auto fitted = lw::fit(lw::gerhards_family<lw::lognormal>{0.1}, tests);
        const auto b = lw::confidence_interval(fitted, "b");
        const auto a = lw::confidence_interval(
            fitted, lw::quantity{[](const auto& model) { return model.damage.a(); }});
        covered[0] += a.contains(truth::a()) ? 100 : 0;
        covered[1] += b.contains(truth::b) ? 100 : 0;
        covered[2] += lw::confidence_interval(fitted, "mu").contains(truth::mu) ? 100 : 0;
        covered[3] += lw::confidence_interval(fitted, "sigma").contains(truth::sigma) ? 100 : 0;
        squares += std::pow(std::log(b.estimate / truth::b), 2);
    }
    std::printf("%4zu pieces: 95%% intervals hold a %.1f%%, b %.1f%%, mu %.1f%%, sigma %.1f%%; "
                "b errs by %.1f%%\n",
                3 * each, covered[0] / trials, covered[1] / trials, covered[2] / trials,
                covered[3] / trials, 100 * std::sqrt(squares / trials));
}

/// Fifty years of these loads, on two strengths whose true risks are known.
template <class Loads>
void lives(std::uint32_t trials, const lw::gerhards& damage, const Loads& loads,
           const std::array<lw::any_distribution, 2>& strengths, std::array<double, 2> truths) {
    struct record {
        double answered = 0;
        double misses = 0;
        double squares = 0;
        double stated = 0;
        double held = 0;
    };
    std::array<record, 2> records{};
    for (std::uint32_t seed = 0; seed < trials; ++seed) {
        const lw::service_life life{damage, loads, 50 * 8766, {.lives = 10'000, .seed = seed}};
        for (std::size_t i = 0; i < truths.size(); ++i) {
            try {
                const auto risk = lw::lifetime_failure_probability(strengths[i], life);
                const double miss = risk.value / truths[i] - 1;
                const double stated = risk.error / truths[i];
                record& sum = records[i];
                sum = {sum.answered + 1, sum.misses + miss, sum.squares + miss * miss,
                       sum.stated + stated * stated,
                       sum.held + (std::abs(miss) < 2 * stated ? 1 : 0)};
            } catch (const lw::no_estimate&) {
                continue;
            }
        }
    }
    for (std::size_t i = 0; i < truths.size(); ++i) {
        const record& sum = records[i];
        std::printf(
            "risk %.3g: %.0f of %u answered, bias %.2f%%, real error %.2f%%, stated %.2f%%, "
            "within two %.1f%%\n",
            truths[i], sum.answered, trials, 100 * sum.misses / sum.answered,
            100 * std::sqrt(sum.squares / sum.answered), 100 * std::sqrt(sum.stated / sum.answered),
            100 * sum.held / sum.answered);
    }
}

void snow(std::uint32_t trials) {
    // From NumPy, by convolution and by Asmussen and Kroese's conditional estimator.
    lives(trials, {40, 45},
          lw::load_sum{lw::constant_load{3.0}, lw::seasonal_load{lw::gumbel{5, 1.5}, 1000.0, 8766}},
          {lw::weibull{4, 70}, lw::lognormal{std::log(55.0), 0.08}}, {0.0075974, 1.38849e-7});
}

/// The true risks integrate the chance of a break over the length of an overlap, which is uniform.
void pulses(std::uint32_t trials) {
    const auto damage = lw::gerhards::from_ramp_test(31.4, 5.0 / 60);
    const auto strength = [](double median) { return lw::lognormal{std::log(median), 0.1}; };
    const lw::pulse_load seldom{10.0, 1.0, lw::exponential{1 / (50 * 8766.0)}};
    lives(trials, damage, lw::load_sum{seldom, seldom}, {strength(22), strength(28)},
          {3.495e-6, 2.672e-7});
    const lw::pulse_load yearly{lw::gumbel{5, 1.5}, 1.0, lw::exponential{1 / 8766.0}};
    lives(trials, damage, lw::load_sum{yearly, yearly}, {strength(34), strength(46)},
          {1.159e-4, 5.075e-7});
}

}  // namespace

int main(int argc, char** argv) {
    const bool quick = argc > 1 && std::string_view(argv[1]) == "--quick";
    fits(quick ? 10 : 1000, 30);
    fits(quick ? 3 : 500, 100);
    snow(quick ? 2 : 200);
    pulses(quick ? 1 : 100);
}
