// Fits in which part of each piece goes unseen, and fits of a user's own models.

#include <latewood/distribution/draw.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/estimation/pseudo_truncated_family.hpp>

#include "../support/joint_models.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace joint_tests::indirect_fits {

using lw::measurement;
using own_population = lw::population<lw::normal, log_logistic, fitted_lopsided_copula>;

namespace {

lw::bivariate_weibull two_strengths() {
    return {{4, 40}, {3, 55}, lw::survival_gumbel_copula{0.5}};
}

template <class Model>
double of_one_piece(const Model& model, measurement first, measurement second) {
    lw::censored_pairs one;
    one.add(first, second);
    return lw::log_likelihood(model, one);
}

std::vector<double> graded_strengths(double correlation, std::size_t count) {
    const lw::gaussian_weibull mill{{10, 2}, {3.7, 55}, lw::gaussian_copula{correlation}};
    const lw::paired_sample pairs =
        lw::draw(lw::graded(mill, lw::by_stiffness{{0.4, 0.8}}), count, 1);
    return {pairs.strength().begin(), pairs.strength().end()};
}

}  // namespace

TEST_CASE("each kind of censored piece adds the integral of the density") {
    // SciPy's quadrature of the published density.
    const lw::bivariate_weibull model = two_strengths();
    const measurement unknown = measurement::unknown();
    CHECK(of_one_piece(model, 35, 50) == absolute(-6.76154819006863, 1e-12));
    CHECK(of_one_piece(model, 35, measurement::above(45)) == absolute(-3.819203661296102, 1e-8));
    CHECK(of_one_piece(model, 35, unknown) == absolute(-3.2893609114926137, 1e-8));
    CHECK(of_one_piece(model, measurement::above(38), 50) == absolute(-4.5960261449142354, 1e-8));
    CHECK(of_one_piece(model, unknown, 50) == absolute(-3.8506560570745894, 1e-8));
    CHECK(of_one_piece(model, measurement::between(30, 42), measurement::below(48)) ==
          absolute(-1.5921409925157408, 1e-6));
    CHECK(of_one_piece(model, measurement::below(42), unknown) ==
          absolute(std::log(1 - std::exp(-std::pow(42.0 / 40, 4))), 1e-13));
    CHECK(of_one_piece(model, unknown, measurement::above(110)) == relative(-8, 1e-13));
    CHECK(of_one_piece(model, measurement::below(-1), 50) == -lw::detail::infinity);
}

TEST_CASE("a censored first value does not swap the variables of a user's copula") {
    const own_population model{{10, 2}, {50, 6}, {{0.9}}};
    const double v = model.strength().cdf(60);
    // Above the median of U the density, which is linear in u, has its mean at 0.75.
    CHECK(of_one_piece(model, measurement::above(10), 60) ==
          absolute(std::log(model.strength().pdf(60) * model.copula().density(0.75, v) / 2), 1e-8));
    CHECK(of_one_piece(model, measurement::below(10), measurement::below(60)) ==
          absolute(std::log(model.copula().joint_cdf(0.5, v)), 1e-8));
}

TEST_CASE("a user's margin and copula are fitted to a mill run and to a grade") {
    const own_population truth{{10, 2}, {50, 6}, {{0.6}}};
    const lw::paired_sample pairs = lw::draw(truth, 4000, 1);
    const auto whole = lw::fit<own_population>(pairs);
    check_recovery(whole, {10, 2, 50, 6, 0.6}, 0.2);
    CHECK(whole.estimate("strength_median") == whole.model.strength().median);
    check_recovery(lw::fit<own_population>(pairs, lw::stiffness_between{.lower = 7}),
                   {10, 2, 50, 6, 0.6}, 0.3);
}

TEST_CASE("proof-load experiments recover two strengths that no piece shows together") {
    const lw::paired_sample weibulls = lw::draw(two_strengths(), 1000, 2);
    check_recovery(lw::fit<lw::bivariate_weibull>(weibulls, lw::symmetric_proof_load{37, 50}),
                   {4, 40, 3, 55, 0.5});
    check_recovery(lw::fit<lw::bivariate_weibull>(weibulls, lw::one_sided_proof_load{37}),
                   {4, 40, 3, 55, 0.5}, 0.25);
    for (const double rho : {-0.8, 0.8}) {
        const lw::bivariate_normal truth{{40, 8}, {50, 10}, lw::gaussian_copula{rho}};
        const lw::paired_sample normals = lw::draw(truth, 2000, 2);
        check_recovery(lw::fit<lw::bivariate_normal>(normals, lw::symmetric_proof_load{40, 50}),
                       {40, 8, 50, 10, rho}, 0.15);
        check_recovery(lw::fit<lw::bivariate_normal>(normals, lw::one_sided_proof_load{40}),
                       {40, 8, 50, 10, rho}, 0.15);
    }
}

TEST_CASE("a proof-tested machine grade recovers its mill run") {
    const lw::bivariate_normal truth{{10, 2}, {50, 10}, lw::gaussian_copula{0.7}};
    const lw::censored_pairs tested = lw::observe(lw::draw(truth, 3000, 3), lw::proof_load{50});
    check_recovery(lw::fit<lw::bivariate_normal>(tested, lw::stiffness_between{.lower = 9}),
                   {10, 2, 50, 10, 0.7});
}

TEST_CASE("proof-load experiments that tell too little say so") {
    const lw::paired_sample pairs = lw::draw(two_strengths(), 50, 4);
    for (const double load : {1.0, 1000.0}) {  // no piece breaks, and every piece
        CHECK(cause_of([&] {
                  return lw::fit<lw::bivariate_weibull>(pairs, lw::one_sided_proof_load{load});
              }) == cause::too_few_data);
    }
    // Each piece is broken in one mode with no proof load, which says nothing of the dependence.
    CHECK(cause_of([&] {
              return lw::fit<lw::bivariate_normal>(pairs, lw::symmetric_proof_load{1000, 1000});
          }) == cause::flat_likelihood);
}

TEST_CASE("strengths alone recover a pseudo-truncated Weibull") {
    const lw::pseudo_truncated_family models{{0.4, 0.8}};
    const std::vector<double> strengths = graded_strengths(0.9, 2000);
    const auto free = lw::fit(models, strengths);
    check_recovery(free, {3.7, 55, 0.9}, 0.15);

    const lw::maximum_likelihood known{.fixed = {{"correlation", 0.9}}};
    const auto held = lw::fit(models, strengths, known);
    check_recovery(held, {3.7, 55, 0.9}, 0.02);
    check_recovery(lw::fit(models, strengths, lw::lowest_fraction{0.2}, known), {3.7, 55, 0.9});

    const double best = free.estimate("correlation");
    const auto profile = lw::correlation_profile(models, strengths, {0, 0.5, best, 0.99});
    CHECK(profile[0].log_likelihood ==
          absolute(lw::fit<lw::weibull>(strengths).log_likelihood, 1e-8));
    CHECK(profile[1].log_likelihood < free.log_likelihood);
    CHECK(profile[2].log_likelihood == absolute(free.log_likelihood, 1e-8));
    CHECK(profile[3].log_likelihood < free.log_likelihood);
    CHECK(profile[3].model.copula().correlation() == 0.99);
}

TEST_CASE("strengths that show no grading give no correlation") {
    // A tenth of them are far weaker, so the lower tail is heavier than a Weibull's, not thinner.
    std::vector<double> strengths = lw::draw(lw::weibull{8, 55}, 200, 5);
    for (std::size_t i = 0; i < strengths.size(); i += 10) {
        strengths[i] /= 2;
    }
    const auto outcome = [&](const lw::quantile_band& band) {
        return cause_of([&] { return lw::fit(lw::pseudo_truncated_family{band}, strengths); });
    };
    CHECK(outcome({0.4, 0.8}) == cause::boundary);
    CHECK(outcome({0, 1}) == cause::flat_likelihood);
}

}  // namespace joint_tests::indirect_fits
