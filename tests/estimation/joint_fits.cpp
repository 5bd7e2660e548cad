#include <latewood/estimation/visual_family.hpp>

#include "../support/data.hpp"
#include "../support/joint_models.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace joint_tests::fits {

using visual = lw::visual_grades<lw::gaussian_weibull>;

namespace {

lw::gaussian_weibull mill(double correlation = 0.7) {
    return {{10, 2}, {3.7, 55}, lw::gaussian_copula{correlation}};
}

constexpr lw::stiffness_between middle_grade{9.5, 11.7};

/// A solver's maximum is that of the general search, which shares none of its formulas.
template <class Fit>
void check_against_search(const Fit& solved) {
    const lw::likelihood_maximum searched = lw::detail::search_likelihood(
        solved.family, solved.sample,
        {solved.family.parameters(), solved.family.start(solved.sample), {}});
    REQUIRE(solved.family.solve(solved.sample).has_value());
    CHECK(solved.log_likelihood == absolute(searched.log_likelihood, 1e-8));
    const std::size_t size = solved.parameters.size();
    for (std::size_t i = 0; i < size; ++i) {
        const double error = error_of(searched, i);
        CHECK(solved.parameters[i] == absolute(searched.parameters[i], 1e-4 * error));
        for (std::size_t j = 0; j < size; ++j) {
            CHECK(solved.covariance.data()[i * size + j] ==
                  absolute(searched.covariance.data()[i * size + j],
                           2e-3 * error * error_of(searched, j)));
        }
    }
}

/// For each parameter, the share of `trials` fits whose 95% Wald interval holds the truth.
template <class FitOne>
void check_coverage(std::size_t trials, const std::vector<double>& truth, FitOne fit_one) {
    std::vector<lw::likelihood_maximum> fits;
    for (std::uint32_t i = 0; i < trials; ++i) {
        fits.emplace_back(fit_one(lw::random_stream{11, i}));
    }
    for (std::size_t k = 0; k < truth.size(); ++k) {
        CAPTURE(k);
        const auto covers = [&](std::size_t i) {
            return std::abs(fits[i].parameters[k] - truth[k]) < 1.959964 * error_of(fits[i], k);
        };
        CHECK(share_where(trials, covers) == share(0.95, trials));
    }
}

lw::paired_sample rescaled(const lw::paired_sample& pairs, double stiffness, double strength) {
    std::vector<double> x;
    std::vector<double> y;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        x.push_back(stiffness * pairs[i].stiffness);
        y.push_back(strength * pairs[i].strength);
    }
    return {x, y};
}

}  // namespace

TEST_CASE("joint fits to the spruce reach the maxima that SciPy finds") {
    if (!lw::test::have_measurements()) {
        return;
    }
    const auto rows = lw::test::measurements("spruce-lamellae.csv");
    const lw::paired_sample pairs{lw::test::column(rows, "MOE"), lw::test::column(rows, "MOR")};
    check_against(lw::fit<lw::gaussian_weibull>(pairs),
                  {-13363.431851,
                   {8.297444, 1.591686, 4.710110, 63.410886, 0.859138},
                   {0.031590, 0.021144, 0.071614, 0.281139, 0.004953}});
    const auto binned = lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{7.9, 9.6});
    CHECK(binned.sample.size() == 1038);
    check_against(binned, {-3986.957222,
                           {8.300410, 1.186087, 5.605881, 62.622460, 0.812171},
                           {0.133795, 0.146154, 0.523531, 0.905366, 0.032996}});
    check_against(lw::fit<lw::gaussian_weibull>(pairs, lw::proof_load{50}),
                  {-7634.620664,
                   {8.290585, 1.628606, 4.020059, 66.576489, 0.856384},
                   {0.032421, 0.022932, 0.131082, 0.845658, 0.007489}});
    check_against(lw::fit<lw::bivariate_weibull>(pairs),
                  {-13562.724970,
                   {5.760811, 8.929058, 4.424186, 63.207705, 0.360131},
                   {0.082668, 0.032326, 0.067622, 0.298235, 0.007318}});

    const auto sorted =
        lw::fit<visual>(lw::classified_sample{pairs, lw::test::column(rows, "Quality"), {3, 2, 1}});
    CHECK(sorted.log_likelihood == absolute(-15764.055, 5e-4));
    CHECK(sorted.model.stiffness_correlation() == absolute(0.4240, 5e-5));
    CHECK(sorted.model.strength_correlation() == absolute(0.5300, 5e-5));
    CHECK(sorted.estimate("cut_1") == absolute(0.3876, 5e-5));
    CHECK(sorted.estimate("cut_2") == absolute(0.7497, 5e-5));
}

TEST_CASE("the solvers with exact derivatives agree with the general search") {
    for (const double rho : {-0.6, 0.0, 0.7, 0.999}) {
        CAPTURE(rho);
        const lw::paired_sample pairs = lw::draw(mill(rho), 403, 1);
        check_against_search(lw::fit<lw::gaussian_weibull>(pairs));
        check_against_search(
            lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{.lower = 8}));
        check_against_search(lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{7, 12}));
    }
    const lw::bivariate_weibull tails{{4, 40}, {3, 55}, lw::survival_gumbel_copula{0.3}};
    check_against_search(lw::fit<lw::bivariate_weibull>(lw::draw(tails, 201, 1)));
    check_against_search(lw::fit<visual>(lw::draw(visual{mill(), 0.2, 0.7, {0.6}}, 301, 1)));
    check_against_search(
        lw::fit<visual>(lw::draw(visual{mill(), -0.6, -0.4, {0.1, 0.5, 0.8}}, 301, 1)));
}

TEST_CASE("the Weibull margin on vector registers keeps both tails") {
    const std::vector<double> strength{1e-30, 0.5, 10.2, 10.4, 30, 55, 89.8, 90.1, 150, 400, 61};
    const lw::paired_sample pairs{std::vector(strength.size(), 9.0), strength};
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const lw::paired_sample one{{9.0}, {strength[i]}};
        CHECK(lw::log_likelihood(mill(), one) == relative(mill().log_pdf(pairs[i]), 1e-13));
    }
    CHECK(lw::log_likelihood(mill(), lw::paired_sample{{9, 9}, {50, -1}}) == -lw::detail::infinity);
    CHECK(lw::log_likelihood(mill(), lw::paired_sample{{9}, {1e300}}) == -lw::detail::infinity);
}

TEST_CASE("a joint fit does not depend on the units") {
    const lw::paired_sample pairs = lw::draw(lw::graded(mill(), middle_grade), 400, 2);
    const auto plain = lw::fit<lw::gaussian_weibull>(pairs, middle_grade);
    for (const double unit : {0x1p-300, 0x1p20, 0x1p300}) {
        const auto other = lw::fit<lw::gaussian_weibull>(
            rescaled(pairs, unit, 1 / unit), lw::stiffness_between{9.5 * unit, 11.7 * unit});
        CHECK(other.log_likelihood == relative(plain.log_likelihood, 1e-11));
        const std::vector<double> factor{unit, unit, 1, 1 / unit, 1};
        for (std::size_t i = 0; i < 5; ++i) {
            CHECK(other.parameters[i] == relative(plain.parameters[i] * factor[i], 1e-9));
            CHECK(error_of(other, i) == relative(error_of(plain, i) * factor[i], 1e-7));
        }
    }
}

TEST_CASE("the standard errors of joint fits give their nominal coverage") {
    check_coverage(1000, {10, 2, 3.7, 55, 0.7}, [](lw::random_stream stream) {
        return lw::fit<lw::gaussian_weibull>(lw::draw(mill(), 400, stream));
    });
    check_coverage(500, {10, 2, 3.7, 55, 0.7}, [](lw::random_stream stream) {
        return lw::fit<lw::gaussian_weibull>(lw::draw(mill(), 1000, stream),
                                             lw::stiffness_between{.lower = 8});
    });
    check_coverage(300, {4, 40, 3, 55, 0.5}, [](lw::random_stream stream) {
        const lw::bivariate_weibull truth{{4, 40}, {3, 55}, lw::survival_gumbel_copula{0.5}};
        return lw::fit<lw::bivariate_weibull>(lw::draw(truth, 300, stream));
    });
    check_coverage(300, {10, 2, 3.7, 55, 0.7, 0.4, 0.6, 0.3, 0.75}, [](lw::random_stream stream) {
        return lw::fit<visual>(lw::draw(visual{mill(), 0.4, 0.6, {0.3, 0.75}}, 300, stream));
    });
}

TEST_CASE("one machine grade recovers its mill run and hardly ever fails to fit") {
    const auto grade = lw::graded(mill(), middle_grade);
    check_recovery(lw::fit<lw::gaussian_weibull>(lw::draw(grade, 50'000, 3), middle_grade),
                   {10, 2, 3.7, 55, 0.7});
    const auto beats_the_truth = [&](std::size_t i) {
        const auto fitted = lw::fit<lw::gaussian_weibull>(
            lw::draw(grade, 400, {3, static_cast<std::uint32_t>(i)}), middle_grade);
        return fitted.log_likelihood > lw::log_likelihood(mill(), fitted.sample);
    };
    CHECK(share_where(300, beats_the_truth) == 1);
}

TEST_CASE("a joint fit can hold parameters") {
    const lw::paired_sample pairs = lw::draw(mill(), 100, 4);
    const auto held =
        lw::fit<lw::gaussian_weibull>(pairs, lw::maximum_likelihood{.fixed = {{"correlation", 0}}});
    CHECK(held.log_likelihood == absolute(lw::fit<lw::normal>(pairs.stiffness()).log_likelihood +
                                              lw::fit<lw::weibull>(pairs.strength()).log_likelihood,
                                          1e-9));
}

TEST_CASE("joint fits with no maximum say why") {
    const auto outcome = [](const lw::paired_sample& pairs) {
        return cause_of([&] { return lw::fit<lw::gaussian_weibull>(pairs); });
    };
    CHECK(outcome(lw::draw(mill(), 4, 1)) == cause::too_few_data);
    CHECK(outcome({{9, 9, 9, 9, 9, 9}, {30, 40, 45, 50, 55, 70}}) == cause::no_spread);
    CHECK(outcome({{7, 8, 9, 10, 11, 12}, {40, 40, 40, 40, 40, 40}}) == cause::no_spread);
    for (const double rho : {-1.0, 1.0}) {
        const auto reason = outcome(lw::draw(mill(rho), 50, 1));
        CHECK((reason == cause::boundary || reason == cause::unbounded_likelihood));
    }
    const auto nearly = lw::fit<lw::gaussian_weibull>(lw::draw(mill(1 - 1e-8), 200, 1));
    CHECK(1 - nearly.estimate("correlation") ==
          absolute(1e-8, 4 * nearly.standard_error("correlation")));
    CHECK(cause_of([] { return lw::fit<lw::bivariate_weibull>(lw::draw(mill(-0.5), 100, 1)); }) ==
          cause::boundary);
    const lw::paired_sample broken{{7, 8, 9, 10, 11, 12}, {30, 40, 0, 50, 55, 70}};
    CHECK(refusal([&] { return lw::fit<lw::gaussian_weibull>(broken); }) ==
          mentions("strength: values[2] is 0"));
}

TEST_CASE("a grade that no normal stiffness can have given has no mill run") {
    // Stiffness crowds both limits, and strength has nothing to do with it.
    const lw::paired_sample source = lw::draw(mill(0), 200, 5);
    std::vector<double> stiffness;
    for (const double x : source.stiffness()) {
        stiffness.push_back(10 + std::tanh(x - 10));
    }
    const lw::paired_sample pairs{stiffness, source.strength()};
    CHECK(cause_of([&] {
              return lw::fit<lw::gaussian_weibull>(pairs, lw::stiffness_between{9, 11});
          }) == cause::boundary);
}

TEST_CASE("visual classes that cannot be fitted say why") {
    const lw::paired_sample pairs = lw::draw(mill(), 60, 6);
    std::vector<std::string> labels;
    for (const double x : pairs.stiffness()) {
        labels.emplace_back(x < 10 ? "No. 2" : "Select");
    }
    const auto outcome = [&](const std::vector<std::string>& order) {
        return cause_of(
            [&] { return lw::fit<visual>(lw::classified_sample{pairs, labels, order}); });
    };
    CHECK(outcome({"No. 2", "No. 1", "Select"}) == cause::too_few_data);
    CHECK(outcome({"No. 2", "Select"}) == cause::boundary);
}

}  // namespace joint_tests::fits
