#include <latewood/population/mixture_grading.hpp>
#include <latewood/sample/paired_sample.hpp>

#include "../support/joint_models.hpp"

#include <cmath>

namespace joint_tests::population_mixtures {

namespace {

const lw::population weak{lw::normal{8, 1.5}, lw::normal{40, 10}, lw::gaussian_copula{0.7}};
const lw::population strong{lw::normal{11, 2}, lw::normal{62, 8}, lw::gaussian_copula{0.5}};
const lw::bivariate_normal_mixture mills{{0.4, 0.6}, weak, strong};
const lw::normal standard{0, 1};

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

}  // namespace joint_tests::population_mixtures
