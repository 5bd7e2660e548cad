#include "support/checks.hpp"
#include "support/user_models.hpp"

#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/inverse.hpp>

#include <cmath>
#include <limits>

namespace lw = latewood;
using namespace lw::test;

namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

double phi(double z) {
    return std::erfc(-z / std::sqrt(2.0)) / 2;
}

auto normal_mill(double stiffness_cv, double strength_cv, double rho) {
    return lw::population{lw::normal::from_mean_cv(11, stiffness_cv),
                          lw::normal::from_mean_cv(1, strength_cv), lw::gaussian_copula{rho}};
}

/// The value is right to 1e-5, and within its own error.
void check_exact(lw::probability_estimate result, double truth) {
    CHECK(result.value == relative(truth, 1e-5));
    CHECK(result.value == absolute(truth, result.error));
    CHECK(result.error <= 1e-5 * truth);
}

}  // namespace

TEST_CASE("member quadrature finds the overlap wherever it lies") {
    CHECK(lw::failure_probability(lw::weibull{3, 240}, lw::lognormal{5, 1.6}).value ==
          relative(0.4296564607, 1e-9));
    for (const double unit : {1e-100, 1.0, 1e100}) {
        for (const double spread : {1e-4, 1.0, 20.0, 400.0}) {
            const lw::normal strength{300 * unit, 20 * unit};
            check_exact(lw::failure_probability(strength, lw::normal{20 * unit, spread * unit}),
                        phi(-280 / std::hypot(20, spread)));
        }
    }
    CHECK(lw::failure_probability(lw::normal{300, 20}, lw::normal{20, 20}).value ==
          relative(2.091912804e-23, 1e-9));
    // The difference of two Gumbel variables of one scale is logistic.
    check_exact(lw::failure_probability(lw::gumbel{100, 2}, lw::gumbel{10, 2}),
                1 / (1 + std::exp(45.0)));
    CHECK(lw::failure_probability(only_cdf{}, only_quantile{}).value == relative(0.5, 1e-9));
}

TEST_CASE("sums of loads and reduced strength") {
    const lw::normal strength{100, 4};
    const lw::independent_sum both{lw::normal{20, 2}, lw::normal{30, 4}};
    check_exact(lw::failure_probability(strength, both), phi(-50.0 / 6));
    check_exact(lw::failure_probability(strength, lw::independent_sum{both, 14}), phi(-6));
    check_exact(lw::failure_probability(strength, lw::independent_sum{55.0, lw::normal{20, 3}}),
                phi(-5));
    check_exact(lw::failure_probability(strength, lw::reduced_strength(lw::normal{30, 1.5}, 0.5)),
                phi(-8));
    CHECK(lw::reduced_strength(30, 0.6) == relative(50, 1e-15));
    CHECK(refusal([] { return lw::reduced_strength(30, 0); }) == mentions("fraction of strength"));
}

TEST_CASE("first break of two members agrees with a double integral") {
    // By Gauss-Legendre over both stiffnesses, in SciPy.
    const lw::weibull strength{5, 50};
    const auto grade = [&](double rho, double top) {
        return lw::graded(lw::gaussian_weibull{{11, 1.1}, strength, lw::gaussian_copula{rho}},
                          lw::by_stiffness{{0.4, top}});
    };
    check_exact(lw::failure_probability(lw::assembly{grade(0.7, 0.8), 2}, 20), 1.03032131858e-6);
    check_exact(lw::failure_probability(lw::assembly{grade(0.95, 1), 2}, 50), 2.40405188985e-9);
    for (const double unit : {1e-90, 1.0}) {
        const lw::population skewed{lw::lognormal{2 - std::log(unit), 0.3},
                                    lw::weibull{5, 50 * unit}, lw::gaussian_copula{0.5}};
        check_exact(lw::failure_probability(lw::assembly{skewed, 2}, 10 * unit), 5.46271745946e-6);
    }
}

TEST_CASE("perfect correlation gives the closed form of Verrill and Kretschmann") {
    // Strength is proportional to stiffness, so all members break when their mean is below the
    // load.
    for (const int members : {2, 7, 50}) {
        const lw::assembly joists{normal_mill(0.05, 0.05, 1), members};
        const double load = 1 - 0.05 * 1.645 * 0.8;
        const double truth = phi(std::sqrt(members) * (load - 1) / 0.05);
        check_exact(lw::failure_probability(joists, members * load), truth);
    }
    // So the factor that keeps a member's reliability divides its margin by the root of their
    // number.
    const lw::assembly four{normal_mill(0.05, 0.05, 1), 4};
    CHECK(lw::repetitive_member_factor(four, 0.8) == relative(0.9 / 0.8, 1e-6));
}

TEST_CASE("with one stiffness the first break is the weakest link") {
    const auto mill = normal_mill(1e-9, 0.06, 0);
    for (const int members : {1, 2, 3, 6, 13, 50}) {
        for (const double z : {-1.0, -5.0, -11.5}) {
            const double truth = -std::expm1(members * std::log1p(-phi(z)));
            const double load = members * (1 + 0.06 * z);
            check_exact(lw::failure_probability(lw::assembly{mill, members}, load), truth);
            check_exact(
                lw::failure_probability(lw::assembly{mill, members, lw::weakest_link{}}, load),
                truth);
        }
    }
}

TEST_CASE("assemblies under a random load") {
    // A Weibull weakest link of k is Weibull, and two Weibulls of one shape have a closed overlap.
    const lw::gaussian_weibull mill{{11, 1e-8}, {4, 50}, lw::gaussian_copula{0}};
    const lw::weibull load{4, 5 * 0.5};
    const double odds = 5 * std::pow(0.5 / 50, 4);
    check_exact(lw::failure_probability(lw::assembly{mill, 5, lw::weakest_link{}}, load),
                odds / (1 + odds));
    const lw::assembly joists{mill, 5};
    check_exact(lw::failure_probability(joists, load), odds / (1 + odds));
}

TEST_CASE("inverse problems") {
    const lw::gaussian_weibull mill{{11, 2}, {4, 50}, lw::gaussian_copula{0.7}};
    const lw::assembly chain{mill, 5, lw::weakest_link{}};
    CHECK(lw::load_at_probability(mill.strength(), 1e-6) ==
          relative(50 * std::pow(-std::log1p(-1e-6), 0.25), 1e-8));
    CHECK(lw::load_at_probability(chain, 1e-9) ==
          relative(5 * 50 * std::pow(1e-9 / 5, 0.25), 1e-8));
    CHECK(lw::repetitive_member_factor(chain, 10.0) == relative(std::pow(5, -0.25), 1e-8));
    CHECK(lw::repetitive_member_factor(chain, lw::lognormal{2, 0.3},
                                       lw::assembly{mill, 10, lw::weakest_link{}}) ==
          relative(std::pow(2, 0.25), 1e-7));
    const lw::assembly joists{mill, 7};
    CHECK(lw::failure_probability(joists, lw::load_at_probability(joists, 1e-7)).value ==
          relative(1e-7, 2e-5));
    CHECK(cause_of([] { return lw::load_at_probability(lw::normal{1, 0.4}, 1e-9); }) ==
          lw::no_estimate::cause::out_of_range);
}

TEST_CASE("impossible requests for a probability are refused") {
    const lw::gaussian_weibull mill{{11, 2}, {4, 50}, lw::gaussian_copula{0.7}};
    const lw::assembly joists{mill, 7};
    for (const int members : {0, -1, 1001}) {
        CHECK(refusal([&] { return lw::assembly{mill, members}; }) ==
              mentions("number of members"));
    }
    CHECK(refusal([&] { return lw::failure_probability(lw::assembly{mill, 51}, 1.0); }) ==
          mentions("at most 50"));
    for (const double bad : {not_a_number, -1.0, std::numeric_limits<double>::infinity()}) {
        CHECK(refusal([&] { return lw::failure_probability(joists, bad); }) ==
              mentions("total load"));
    }
    for (const double bad : {not_a_number, 0.0, 1.0}) {
        CHECK(refusal([&] { return lw::load_at_probability(joists, bad); }) ==
              mentions("target probability"));
    }
    CHECK(refusal([&] { return lw::failure_probability(mill.strength(), not_a_number); }) ==
          mentions("load"));
    CHECK(refusal([&] { return lw::failure_probability(joists, 1.0, lw::quadrature{0}); }) ==
          mentions("relative error"));
}
