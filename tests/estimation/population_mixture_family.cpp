#include "support/checks.hpp"
#include "support/data.hpp"
#include "support/joint_models.hpp"

#include <latewood/distribution/empirical.hpp>
#include <latewood/estimation/detail/mixture/normal_em.ipp>
#include <latewood/estimation/population_mixture_family.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace latewood::test::of_population_mixture_family {

namespace lw = latewood;
using joint_tests::check_against;
using joint_tests::check_recovery;
using joint_tests::error_of;
using cause = no_estimate::cause;

namespace {

using two_normals = lw::bivariate_normal_mixture;

const std::vector<double> truth{0.4, 8, 1.5, 40, 10, 0.7, 11, 2, 70, 8, 0.5};

lw::paired_sample simulated(std::size_t count, std::uint32_t replicate = 0) {
    return lw::draw(lw::family<two_normals>{}.make(truth), count, {5, replicate});
}

lw::paired_sample spruce() {
    const auto rows = lw::test::measurements("spruce-lamellae.csv");
    return {lw::test::column(rows, "MOE"), lw::test::column(rows, "MOR")};
}

}  // namespace

TEST_CASE("a bivariate normal mixture reaches the maximum that SciPy finds for the spruce") {
    if (!lw::test::have_measurements()) {
        return;
    }
    const lw::paired_sample pairs = spruce();
    const auto joint = lw::fit<two_normals>(pairs);
    CHECK(lw::log_likelihood(joint.model, pairs) == relative(joint.log_likelihood, 1e-13));
    check_against(joint, {-13331.499675,
                          {0.55193524, 7.69076086, 1.53543246, 51.85187371, 14.62447062, 0.80705527,
                           9.02722825, 1.42036253, 65.46019832, 10.10866173, 0.89870004},
                          {0.04617505, 0.09315884, 0.04839227, 0.88993361, 0.3904807, 0.01399025,
                           0.08612114, 0.04007322, 0.69709445, 0.35099786, 0.01057481}});
    CHECK(joint.estimate("strength_mean_2") == absolute(65.46, 0.005));
}

TEST_CASE("the graded mixture predicts the weak spruce that the Gaussian-Weibull misses") {
    if (!lw::test::have_measurements()) {
        return;
    }
    const lw::paired_sample pairs = spruce();
    const lw::empirical stiffness(pairs.stiffness(), {.offset = 1});  // as NumPy interpolates
    const lw::stiffness_between limits{lw::quantile(stiffness, 0.1), lw::quantile(stiffness, 0.4)};
    std::vector<double> band;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (pairs[i].stiffness > limits.lower && pairs[i].stiffness <= limits.upper) {
            band.push_back(pairs[i].strength);
        }
    }
    REQUIRE(band.size() == 757);
    const lw::weibull plain = lw::fit<lw::weibull>(band).model;
    const auto thinned = lw::graded(lw::fit<lw::gaussian_weibull>(pairs).model, limits).strength();
    const auto mixed = lw::graded(lw::fit<two_normals>(pairs).model, limits).strength();

    // The divisor of the 5th percentile, the pieces below that load, and the three predictions of
    // an independent computation with SciPy.
    const std::vector<std::array<double, 5>> table{
        {1, 37, 39.8, 21.9, 33.2}, {1.3, 5, 8.0, 1.7, 4.8}, {1.6, 1, 2.2, 0.2, 1.0}};
    for (const auto& counts : table) {
        const double load = lw::quantile(lw::empirical(band), 0.05) / counts[0];
        const auto observed = std::ranges::count_if(band, [=](double x) { return x < load; });
        CHECK(static_cast<double>(observed) == counts[1]);
        CHECK(757 * lw::cdf(plain, load) == absolute(counts[2], 0.05));
        CHECK(757 * lw::cdf(thinned, load) == absolute(counts[3], 0.05));
        CHECK(757 * lw::cdf(mixed, load) == absolute(counts[4], 0.05));
    }
}

TEST_CASE("the standard errors of a bivariate normal mixture match the scatter of its estimates") {
    constexpr std::uint32_t replicates = 100;
    std::vector<double> squares(truth.size());
    for (std::uint32_t r = 0; r < replicates; ++r) {
        const auto fit = lw::fit<two_normals>(simulated(500, r), lw::mixture_search{.starts = 2});
        for (std::size_t i = 0; i < truth.size(); ++i) {
            squares[i] += std::pow((fit.parameters[i] - truth[i]) / error_of(fit, i), 2);
        }
    }
    for (const double sum : squares) {  // each is chi-squared
        CHECK(sum == absolute(replicates, 4 * std::sqrt(2 * replicates)));
    }
}

TEST_CASE("a mixture fit depends on neither the units nor the order of the pieces") {
    const lw::paired_sample pairs = simulated(300);
    const auto plain = lw::fit<two_normals>(pairs);
    std::vector<double> stiffness;
    std::vector<double> strength;
    for (std::size_t i = pairs.size(); i-- > 0;) {
        stiffness.push_back(pairs[i].stiffness * 1e100);
        strength.push_back(pairs[i].strength * 1e-100);
    }
    const auto scaled = lw::fit<two_normals>(lw::paired_sample{stiffness, strength});
    CHECK(scaled.log_likelihood == absolute(plain.log_likelihood, 1e-8));
    CHECK(scaled.estimate("weight_1") == relative(plain.estimate("weight_1"), 1e-6));
    CHECK(scaled.standard_error("stiffness_mean_2") ==
          relative(1e100 * plain.standard_error("stiffness_mean_2"), 1e-3));
}

TEST_CASE("the number of components and fixed parameters are the caller's") {
    const std::vector<double> three{0.2, 0.3, 6, 1, 25, 4, 0.3, 14, 1, 45, 5, 0, 9, 1, 70, 6, -0.5};
    const lw::mixture_search search{.components = 3};
    const auto pairs = lw::draw(lw::family<two_normals>(search).make(three), 600, 8);
    check_recovery(lw::fit<two_normals>(pairs, search), three, 0.4);

    const auto one = lw::fit<two_normals>(pairs, lw::mixture_search{.components = 1});
    const auto margin = lw::fit<lw::normal>(pairs.strength());
    CHECK(one.estimate("strength_standard_deviation_1") == relative(margin.parameters[1], 1e-7));

    const auto held =
        lw::fit<two_normals>(simulated(300), lw::maximum_likelihood{.fixed = {{"weight_1", 0.4}}});
    CHECK(held.model.weights()[0] == relative(0.4, 1e-15));
    CHECK(held.free_parameters() == 10);
    check_recovery(held, truth, 0.4);
}

TEST_CASE("the guard refuses components that collapse or dwindle") {
    const auto outcome = [](const std::vector<double>& x, const std::vector<double>& y) {
        return cause_of([&] { return lw::fit<two_normals>(lw::paired_sample{x, y}); });
    };
    std::vector<double> x = lw::draw(lw::normal{10, 1}, 60, 1);
    std::vector<double> y = lw::draw(lw::normal{50, 5}, 60, 2);
    CHECK(outcome(x, x) == cause::unbounded_likelihood);
    CHECK(outcome(std::vector<double>(60, 1.0), y) == cause::no_spread);
    CHECK(outcome({1, 2, 3, 4, 5}, {2, 1, 4, 3, 6}) == cause::too_few_data);
    x.resize(120, 30.0);  // sixty copies of one distant piece
    y.resize(120, 150.0);
    CHECK(outcome(x, y) == cause::unbounded_likelihood);

    const lw::paired_sample pairs = simulated(300);
    const auto with = [&](const lw::mixture_search& search) {
        return lw::fit<two_normals>(pairs, search);
    };
    CHECK(cause_of([&] { return with({.least_pieces = 149}); }) == cause::boundary);
    CHECK(refusal([&] { return with({.components = 0}); }) == mentions("components is 0"));
    CHECK(refusal([&] { return with({.starts = 0}); }) == mentions("starts is 0"));
    CHECK(refusal([&] { return with({.least_spread = 1}); }) == mentions("least spread is 1"));
}

TEST_CASE("two Gaussian-Weibull mills are recovered from their mixed pieces") {
    using mills = lw::population_mixture<lw::gaussian_weibull>;
    const std::vector<double> values{0.4, 8, 1.5, 4, 40, 0.7, 12, 2, 8, 75, 0.5};
    const auto pairs = lw::draw(lw::family<mills>{}.make(values), 300, 4);
    check_recovery(lw::fit<mills>(pairs, lw::mixture_search{.starts = 2}), values, 0.4);
}

TEST_CASE("a survivor adds to a mixture the integral of its density") {
    const two_normals mills = family<two_normals>{}.make(truth);
    censored_pairs one;
    one.add(9.5, measurement::above(55));
    double simpson = 0;
    for (int i = 0; i <= 2000; ++i) {
        simpson += (i == 0 ? 1 : 2 + 2 * (i % 2)) * std::exp(mills.log_pdf({9.5, 55 + 0.05 * i}));
    }
    CHECK(log_likelihood(mills, one) == absolute(std::log(simpson * 0.05 / 3), 1e-8));
    CHECK(detail::normal_mixture_em(one, 2).log_likelihood(truth) ==
          absolute(std::log(simpson * 0.05 / 3), 1e-8));
}

TEST_CASE("a mixture is recovered from a proof-tested mill run") {
    const auto fitted =
        fit<two_normals>(simulated(601), proof_load{70}, mixture_search{.starts = 2});
    check_recovery(fitted, truth, 0.4);
    CHECK(log_likelihood(fitted.model, fitted.sample) == absolute(fitted.log_likelihood, 1e-8));
    // The maximum is a fixed point of the EM algorithm.
    const auto again = detail::normal_mixture_em(fitted.sample, 2).iterate(fitted.parameters);
    for (std::size_t i = 0; i < truth.size(); ++i) {
        CHECK(again[i] == absolute(fitted.parameters[i], 1e-3 * error_of(fitted, i)));
    }
    CHECK(cause_of([] { return fit<two_normals>(simulated(100), proof_load{1}); }) ==
          cause::too_few_data);

    using mills = population_mixture<gaussian_weibull>;
    const std::vector<double> values{0.4, 8, 1.5, 4, 40, 0.7, 12, 2, 8, 75, 0.5};
    const paired_sample pairs = draw(family<mills>{}.make(values), 200, 4);
    check_recovery(fit<mills>(pairs, proof_load{70}, mixture_search{.starts = 1}), values, 0.5);
}

}  // namespace latewood::test::of_population_mixture_family
