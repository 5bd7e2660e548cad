#include <latewood/population/mixture_grading.hpp>
#include <latewood/reliability/exact.hpp>
#include <latewood/reliability/importance_sampling.hpp>
#include <latewood/sample/paired_sample.hpp>

#include "support/checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace lw = latewood;
using namespace lw::test;

namespace {

const lw::population weak{lw::normal{8, 1.5}, lw::normal{40, 10}, lw::gaussian_copula{0.7}};
const lw::population strong{lw::normal{11, 2}, lw::normal{62, 8}, lw::gaussian_copula{0.5}};
const lw::bivariate_normal_mixture mills{{0.4, 0.6}, weak, strong};
const lw::normal standard{0, 1};

/// Draws must agree with both margins and with the conditional law, which are computed apart.
template <class Model>
void check_draws(const Model& model, std::size_t count) {
    const lw::paired_sample pieces = lw::draw(model, count, 11);
    for (const double p : {0.05, 0.5, 0.9}) {
        const double stiffness = lw::quantile(model.stiffness(), p);
        const double strength = lw::quantile(model.strength(), p);
        double limp = 0;
        double frail = 0;
        double frail_for_its_stiffness = 0;
        for (std::size_t i = 0; i < count; ++i) {
            limp += pieces[i].stiffness <= stiffness ? 1 : 0;
            frail += pieces[i].strength <= strength ? 1 : 0;
            const double z = model.conditional_score(pieces[i].strength, pieces[i].stiffness);
            frail_for_its_stiffness += lw::cdf(standard, z) <= p ? 1 : 0;
        }
        const auto n = static_cast<double>(count);
        const expected share = absolute(n * p, 4 * std::sqrt(n * p * (1 - p)));
        CHECK(limp == share);
        CHECK(frail == share);
        CHECK(frail_for_its_stiffness == share);
    }
}

}  // namespace

// Expected values in this file are mpmath's integrals of the joint density.
TEST_CASE("strength given stiffness weighs each population by its density there") {
    static_assert(lw::joint_model<lw::bivariate_normal_mixture>);
    CHECK(lw::cdf(standard, mills.conditional_score(-40, 9)) ==
          relative(5.42682840921588e-33, 1e-11));
    CHECK(lw::cdf(standard, mills.conditional_score(50, 9)) == relative(0.474135836093186, 1e-12));
    CHECK(std::exp(mills.log_pdf({9, 50})) ==
          relative(0.4 * std::exp(weak.log_pdf({9, 50})) + 0.6 * std::exp(strong.log_pdf({9, 50})),
                   1e-13));
    check_draws(mills, 20'000);
}

TEST_CASE("a machine grade of a mixture is cut at the quantiles of the whole") {
    const auto grade = lw::graded(mills, lw::by_stiffness{{0.4, 0.8}});
    CHECK(grade.yield() == relative(0.4, 1e-12));
    CHECK(lw::support(grade.stiffness()).lower == relative(9.036792952246715, 1e-13));
    CHECK(lw::support(grade.stiffness()).upper == relative(11.87928219461457, 1e-13));
    CHECK(lw::cdf(grade.strength(), -40.0) == relative(1.88470626146743e-34, 1e-8));
    CHECK(lw::cdf(grade.strength(), 15.0) == relative(8.64332101495228e-7, 1e-9));
    CHECK(lw::cdf(grade.strength(), 45.0) == relative(0.0849168721457685, 1e-9));
    CHECK(grade.conditional_score(50, 10) == relative(mills.conditional_score(50, 10), 1e-12));
    CHECK(std::isfinite(grade.conditional_score(50, 20)));
    check_draws(grade, 20'000);

    const auto whole = lw::graded(mills, lw::by_stiffness{{0, 1}});
    CHECK(whole.yield() == relative(1, 1e-15));
    CHECK(lw::cdf(whole.strength(), 15.0) == relative(lw::cdf(mills.strength(), 15.0), 1e-9));
}

TEST_CASE("a population with no piece in the grade drops out and an empty grade is refused") {
    const auto far_up = lw::graded(mills, lw::stiffness_between{.lower = 70});
    REQUIRE(far_up.components().size() == 1);
    CHECK(far_up.yield() == relative(0.6 * lw::cdf(standard, -29.5), 1e-10));
    CHECK(refusal([] { return lw::graded(mills, lw::stiffness_between{500, 600}); }) ==
          mentions("is empty"));
    CHECK(refusal([] { return lw::graded(mills, lw::stiffness_between{9, 8}); }) ==
          mentions("the upper limit is 8"));
}

TEST_CASE("populations of different types mix and are graded by appearance") {
    const lw::gaussian_weibull third{{10, 2}, {4, 55}, lw::gaussian_copula{0.6}};
    const lw::population_mixture different{{1, 2}, weak, third};
    check_draws(different, 10'000);

    const lw::by_appearance rule{{0.4, 0.8}, 0.5, 0.6};
    const auto grade = lw::graded(different, rule);
    CHECK(grade.yield() == relative(0.4, 1e-12));
    CHECK(lw::cdf(grade.strength(), 20.0) ==
          relative((lw::cdf(lw::graded(weak, rule).strength(), 20.0) +
                    2 * lw::cdf(lw::graded(third, rule).strength(), 20.0)) /
                       3,
                   1e-12));
    check_draws(grade, 3'000);
}

TEST_CASE("the assembly solvers agree on a graded mixture") {
    const lw::assembly joists{lw::graded(mills, lw::by_stiffness{{0.4, 0.8}}), 7};
    const auto sampled = lw::failure_probability(joists, 240.0, lw::monte_carlo{100'000, 1});
    CHECK(lw::failure_probability(joists, 240.0, lw::quadrature{}).value ==
          absolute(sampled.value, 4 * sampled.error));
}

TEST_CASE("importance sampling finds a rare mill that causes nearly all failures") {
    // It supplies one piece in a thousand, and raises the risk ten thousand times.
    const lw::population poor{lw::normal{10, 1.5}, lw::normal{40, 8}, lw::gaussian_copula{0.3}};
    const lw::assembly joists{lw::bivariate_normal_mixture{{500, 1, 499}, strong, poor, strong}, 7};
    const double exact = lw::failure_probability(joists, 105.0, lw::quadrature{}).value;
    for (const std::uint64_t seed : {1U, 2U, 3U}) {
        const auto rare = lw::failure_probability(joists, 105.0, lw::importance_sampling{10'000, seed});
        CHECK(rare.trustworthy);
        CHECK(rare.value == absolute(exact, 4 * rare.error));
    }
}
