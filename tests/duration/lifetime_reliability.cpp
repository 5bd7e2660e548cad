#include "support/checks.hpp"
#include "support/service_lives.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/uniform.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/population/population.hpp>
#include <latewood/reliability/flexible_deck.hpp>
#include <latewood/reliability/monte_carlo.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

namespace {

/// The share of roofs of three joists, of `dead_load_and_snow` each, in which one gathers a damage
/// of 1. Stiffness is normal(11, 1.5), and strength an independent Weibull(4, 50).
template <class Shares>
double roofs_that_fail(std::size_t roofs, Shares shares_of) {
    std::mt19937_64 bits(7);
    const auto hazard = [&] {
        return -std::log((static_cast<double>(bits() >> 11U) + 0.5) / 0x1p53);
    };
    return share_where(roofs, [&](std::size_t /*roof*/) {
        std::vector<double> stiffness(3);
        for (double& e : stiffness) {
            e = lw::normal{11, 1.5}.quantile(std::exp(-hazard()));
        }
        double ratio = 0;
        for (const double part : shares_of(stiffness)) {
            ratio = std::fmax(ratio, part / (50 * std::pow(hazard(), 0.25)));
        }
        double damage = 50 * 7766 * std::exp(-40 + 45 * ratio * 3);
        for (int winter = 0; winter < 50; ++winter) {
            damage += 1000 * std::exp(-40 + 45 * ratio * (8 - 1.5 * std::log(hazard())));
        }
        return damage >= 1;
    });
}

}  // namespace

TEST_CASE("a member's lifetime risk agrees with other methods") {
    // In NumPy, to five digits: the first by convolving the winters' damage, the second by Asmussen
    // and Kroese's conditional estimator.
    const auto wide = lw::lifetime_failure_probability(lw::weibull{4, 70}, fifty_winters());
    CHECK(wide.value == absolute(0.0075974, 4 * wide.error));
    CHECK(wide.error < 0.01 * wide.value);
    const auto narrow =
        lw::lifetime_failure_probability(lw::lognormal{std::log(55.0), 0.08}, fifty_winters());
    CHECK(narrow.value == absolute(1.38849e-7, 4 * narrow.error));
    CHECK(narrow.error < 0.06 * narrow.value);
    CHECK(cause_of([] {
              return lw::lifetime_failure_probability(lw::lognormal{6, 0.01}, fifty_winters());
          }) == lw::no_estimate::cause::out_of_range);
}

TEST_CASE("a roof's lifetime risk agrees with following each joist's damage") {
    constexpr std::size_t roofs = 20'000;
    const lw::gaussian_weibull lumber{{11, 1.5}, {4, 50}, lw::gaussian_copula{0}};
    const lw::service_life life = fifty_winters().scaled_by(3);
    const auto check = [](const lw::probability_estimate& risk, double followed) {
        CHECK(risk.value ==
              absolute(followed, 4 * std::hypot(risk.error, std::sqrt(followed / roofs))));
    };
    check(lw::lifetime_failure_probability(lw::assembly{lumber, 3}, life, lw::quadrature{1e-3}),
          roofs_that_fail(roofs, [](std::vector<double> e) {
              const double mean = (e[0] + e[1] + e[2]) / 3;
              return std::vector{e[0] / mean, e[1] / mean, e[2] / mean};
          }));
    lw::flexible_deck deck{.stiffness = 20, .loaded_joist = 1};
    const lw::monte_carlo method{.samples = 40'000};
    check(lw::lifetime_failure_probability(lw::assembly{lumber, 3, deck}, life, method),
          roofs_that_fail(roofs,
                          [&](const std::vector<double>& e) { return deck.joist_loads(e, 3); }));
    deck.deflection_limit = 2;
    CHECK(refusal([&] {
              return lw::lifetime_failure_probability(lw::assembly{lumber, 3, deck}, life, method);
          }) == mentions("peak_load"));
}

TEST_CASE("a bounded load's risk is given below the rarest simulated life, unless it rests there") {
    const lw::gerhards model{40, 45};
    const lw::seasonal_load snow{lw::uniform{1, 3}, lw::lognormal{7, 0.5}, 8766};
    const lw::service_life life{model, snow, 10 * 8766, {.lives = 5000}};
    // In so far a tail, the Weibull cdf is (x/scale)⁴.
    constexpr std::uint32_t lives = 2000;
    double moment = 0;
    for (std::uint32_t i = 0; i < lives; ++i) {
        moment +=
            std::pow(lw::required_strength(model, lw::draw_history(snow, 10 * 8766, {3, i})), 4);
    }
    const double truth = moment / lives / 1e8;  // its terms have a CV below 0.3
    const auto risk = lw::lifetime_failure_probability(lw::weibull{4, 100}, life);
    CHECK(risk.value ==
          absolute(truth, 4 * std::hypot(risk.error, 0.3 * truth / std::sqrt(lives))));
    CHECK(risk.error < 0.02 * truth);
    CHECK(cause_of([&] { return lw::lifetime_failure_probability(lw::uniform{4.4, 4.5}, life); }) ==
          lw::no_estimate::cause::out_of_range);
}

TEST_CASE("the duration factor of a constant load is the stress ratio that lasts for life") {
    const lw::service_life life{
        lw::gerhards{40, 45}, lw::constant_load{lw::gumbel{5, 1.5}}, 438'300, {.lives = 2000}};
    CHECK(lw::duration_factor(lw::weibull{4, 50}, life, 1e-4) ==
          relative((40 - std::log(438'300.0)) / 45, 1e-7));
}

TEST_CASE("the duration factor gives the short-term reliability") {
    const lw::weibull strength{4, 50};
    const double factor = lw::duration_factor(strength, fifty_winters(), 1e-3);
    // The peak of fifty Gumbel winters is Gumbel.
    const double allowed =
        lw::load_factor_at_probability(strength, lw::gumbel{8 + 1.5 * std::log(50.0), 1.5}, 1e-3);
    const auto risk =
        lw::lifetime_failure_probability(strength, fifty_winters().scaled_by(factor * allowed));
    CHECK(risk.value == absolute(1e-3, 4 * risk.error));
    CHECK(cause_of([&] { return lw::duration_factor(strength, fifty_winters(), 1e-35); }) ==
          lw::no_estimate::cause::out_of_range);
}

TEST_CASE("the risk from pulses that coincide agrees with the rate of their overlaps") {
    // Pulses of length d at the rate λ overlap for a time below d at the rate 2λ²d, and that time
    // is uniform. The expected values integrate the chance of a break over it, by quadrature in
    // Python.
    constexpr double year = 8766;
    const auto damage = lw::gerhards::from_ramp_test(31.4, 5.0 / 60);
    const auto check = [](const lw::service_life& life, double median, double truth) {
        const auto risk = lw::lifetime_failure_probability(lw::lognormal{std::log(median), 0.1},
                                                           life, lw::quadrature{1e-3});
        CHECK(risk.value == absolute(truth, 4 * risk.error));
        CHECK(risk.error < 0.15 * truth);
    };
    const lw::pulse_load seldom{10.0, 1.0, lw::exponential{1 / (50 * year)}};
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
        check({damage, lw::load_sum{seldom, seldom}, 50 * year, {.lives = 5000, .seed = seed}}, 22,
              3.495e-6);
    }
    const lw::pulse_load yearly{lw::gumbel{5, 1.5}, 1.0, lw::exponential{1 / year}};
    const lw::service_life life{damage, lw::load_sum{yearly, yearly}, 50 * year, {.lives = 5000}};
    check(life, 34, 1.159e-4);
    check(life, 40, 7.434e-6);
}
