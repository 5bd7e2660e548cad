#include "support/checks.hpp"
#include "support/service_lives.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/uniform.hpp>
#include <latewood/duration/service_life.hpp>

#include <cmath>
#include <functional>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

namespace {

using life_part = const lw::any_distribution& (lw::service_life::*)() const;

/// The probability above x is right to four of its stated errors, which are below `precision`.
void check_exceedance(const lw::service_life& life, life_part part, double x, double truth,
                      double precision) {
    const auto above = [&](const lw::service_life& lives) { return (lives.*part)().survival(x); };
    const double error = life.standard_error(above);
    CHECK(above(life) == absolute(truth, 4 * error));
    CHECK(error < precision * truth);
}

/// A Fréchet distribution, given by its quantile function alone.
struct heavy_snow {
    static double quantile(double p) { return 5 * std::pow(-std::log(p), -1 / 6.0); }
};

struct own_process {
    std::function<std::vector<lw::load_step>(double, lw::life_draws&)> history;
};

}  // namespace

TEST_CASE("a life's required strength agrees with conditional simulation, far into its tail") {
    // By Asmussen and Kroese's estimator in NumPy. Convolving the winters' damage gives the first
    // two.
    const life_part required = &lw::service_life::required_strength;
    check_exceedance(fifty_winters(), required, 25, 0.048519, 0.05);
    check_exceedance(fifty_winters(), required, 40, 3.15218e-5, 0.1);
    check_exceedance(fifty_winters(), required, 60, 1.73897e-9, 0.1);
    check_exceedance(fifty_winters().scaled_by(7), required, 280, 3.15218e-5, 0.1);
}

TEST_CASE("a life's peak load is the worst of its winters") {
    for (const double x : {13.0, 20.0, 35.0, 48.0}) {
        check_exceedance(fifty_winters(), &lw::service_life::peak_load, x,
                         -std::expm1(-50 * std::exp(-(x - 8) / 1.5)), 0.15);
    }
    const auto mean = [](const lw::service_life& life) { return life.peak_load().mean(); };
    CHECK(mean(fifty_winters()) == absolute(8 + 1.5 * (std::log(50.0) + 0.5772157),
                                            4 * fifty_winters().standard_error(mean)));
}

TEST_CASE("a life follows the heavy tail of a user's distribution") {
    const own_process snow{[](double life, lw::life_draws& draws) {
        return lw::seasonal_load{heavy_snow{}, 0.1, 1}.history(life, draws);
    }};
    const lw::service_life life{lw::gerhards{40, 45}, snow, 10, {.lives = 10'000}};
    check_exceedance(life, &lw::service_life::peak_load, 100, 10 * std::pow(20.0, -6), 0.1);
}

TEST_CASE("a life without chance needs one strength") {
    const lw::gerhards model{40, 45};
    const own_process fixed{
        [](double, lw::life_draws&) { return std::vector<lw::load_step>{{6, 80'000}, {15, 1e9}}; }};
    const lw::service_life life{model, fixed, 80'200, {.lives = 1000}};
    CHECK(lw::support(life.required_strength()).lower == relative(19.45150655, 1e-9));
    CHECK(lw::support(life.required_strength()).upper == relative(19.45150655, 1e-9));
    CHECK(life.peak_load().cdf(14.999) == 0);
    CHECK(life.peak_load().cdf(15) == 1);
}

TEST_CASE("a life keeps the atom and the gap of a load that seldom comes") {
    const lw::load_sum loads{lw::constant_load{3.0},
                             lw::pulse_load{lw::exponential{1, 20}, 1e-3, lw::exponential{1e-7}}};
    const lw::service_life life{lw::gerhards{40, 45}, loads, 10, {.lives = 20'000}};
    for (const double x : {3.0, 12.0, 22.9}) {
        check_exceedance(life, &lw::service_life::peak_load, x, 1e-6, 0.2);
    }
    check_exceedance(life, &lw::service_life::peak_load, 28, 1e-6 * std::exp(-5.0), 0.3);
    CHECK(life.peak_load().quantile(0.999) == 3);
}

TEST_CASE("pulses are made to meet brief loads of any kind, in any order and in nested sums") {
    const lw::gerhards model{40, 45};
    const life_part peak = &lw::service_life::peak_load;
    const lw::pulse_load often{1.0, 1e-7, lw::exponential{1}};
    const lw::pulse_load hardly_ever{1.0, 1e-7, lw::exponential{1e-5}};
    const lw::seasonal_load yearly{1.0, 1e-7, 1};
    const lw::constant_load dead{lw::uniform{0, 0.5}};
    const lw::life_simulation method{.lives = 5000};
    // Each pulse of one meets the other within twice their length, but no pulse precedes time 0.
    check_exceedance({model, lw::load_sum{often, dead, yearly}, 10, method}, peak, 1.9, 19e-7, 0.1);
    check_exceedance({model, lw::load_sum{lw::load_sum{dead, often}, hardly_ever}, 10, method},
                     peak, 1.9, 20e-12, 0.15);
    // Three meet at the rate 3λ³d².
    check_exceedance({model, lw::load_sum{often, lw::load_sum{often, often}}, 10, method}, peak,
                     2.5, 30e-14, 0.15);
}

TEST_CASE("a life says how much it cannot see of a coincidence between the user's own processes") {
    const auto once = [](double duration) {
        return own_process{[=](double life, lw::life_draws& draws) {
            return std::vector<lw::load_step>{{0, draws.value(lw::uniform{0, life})},
                                              {1, duration}};
        }};
    };
    const auto unseen = [&](double duration) {
        const lw::load_sum both{once(duration), once(duration)};
        return lw::service_life(lw::gerhards{40, 45}, both, 1, {.lives = 2000})
            .peak_load()
            .regularity()
            .upper_tail_error;
    };
    CHECK(unseen(1e-7) == relative(2e-7, 1e-3));
    CHECK(unseen(0.1) == 0);
}

TEST_CASE("simulated lives depend on their seed, and not on the executor") {
    const auto median = [](std::uint64_t seed, const auto& where) {
        return lw::service_life(lw::gerhards{40, 45}, dead_load_and_snow(), 5 * 8766,
                                {.lives = 1001, .seed = seed}, where)
            .required_strength()
            .quantile(0.5);
    };
    CHECK(median(1, lw::serial{}) == median(1, lw::threads{3}));
    CHECK(median(1, lw::serial{}) != median(2, lw::serial{}));
}

TEST_CASE("a service life refuses what it cannot simulate") {
    const auto simulate = [](const own_process& loads, double length = 10) {
        return lw::service_life(lw::gerhards{40, 45}, loads, length, {.lives = 1000});
    };
    const auto constant = [](double load) {
        return own_process{
            [=](double life, lw::life_draws&) { return std::vector<lw::load_step>{{load, life}}; }};
    };
    CHECK(refusal([&] { return simulate(constant(-3)); }) == mentions("positive load"));
    CHECK(refusal([&] { return simulate(constant(std::nan(""))); }) == mentions("NaN"));
    CHECK(refusal([&] { return simulate(constant(3), 0); }) == mentions("service life"));
    const own_process miscounted{[](double life, lw::life_draws& draws) {
        std::vector<lw::load_step> steps(50);
        for (lw::load_step& step : steps) {
            step = {draws.level(lw::gumbel{5, 1.5}, 1), life / 50};
        }
        return steps;
    }};
    CHECK(cause_of([&] { return simulate(miscounted); }) == lw::no_estimate::cause::too_few_data);
}
