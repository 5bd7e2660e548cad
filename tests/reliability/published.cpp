// The papers' tables. tests/data/README.md names the sources.

#include "../../examples/papers/assemblies.hpp"
#include "../../examples/papers/wrong_model.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <array>
#include <cmath>
#include <map>

namespace lw = latewood;
using namespace lw::test;

namespace {

/// Four standard errors of a proportion of a million draws, and the rounding to three digits.
double sampling_error(double p) {
    return 4 * std::sqrt((p * (1 - p) + 1e-6) / 1e6) + 0.005 * p;
}

}  // namespace

TEST_CASE("Table 1 of Verrill and Kretschmann, members at their allowable") {
    const std::array<std::array<double, 5>, 5> rows{{{0.05, 0.918, 0.437, 11.26, 0.104e-28},
                                                     {0.10, 0.836, 0.398, 6.02, 0.864e-9},
                                                     {0.15, 0.753, 0.359, 4.28, 0.954e-5},
                                                     {0.20, 0.671, 0.320, 3.40, 0.334e-3},
                                                     {0.25, 0.589, 0.280, 2.88, 0.200e-2}}};
    for (const auto& [cv, fifth, allowable, deviations, probability] : rows) {
        const auto strength = lw::normal::from_mean_cv(1, cv);
        const double load = lw::quantile(strength, 0.05) / 2.1;
        const auto risk = lw::failure_probability(strength, load);
        CHECK(2.1 * load == absolute(fifth, 5e-4));
        CHECK(load == absolute(allowable, 5e-4));
        CHECK(risk.reliability_index() == absolute(deviations, 5e-3));
        CHECK(risk.value == relative(probability, 5e-3));
    }
}

TEST_CASE("Tables 3 to 5 and 7 of Verrill and others, failures that Weibull fits predict") {
    // By the fraction fitted: totals at the 5th percentile over 1.9, 2.1 and 2.3, then under loads.
    const std::map<double, std::array<double, 8>> totals{
        {1.0, {112.53, 83.80, 64.31, 17.1, 21.4, 30.1, 41.0, 59.8}},
        {0.2, {44.18, 29.79, 20.90, 4.1, 5.6, 8.9, 13.5, 22.4}},
        {0.1, {25.59, 15.85, 10.31, 1.7, 2.5, 4.3, 7.2, 13.4}},
        {0.05, {20.58, 12.39, 7.85, 1.2, 1.8, 3.3, 5.7, 11.2}}};
    constexpr std::array divisors{1.9, 2.1, 2.3};
    constexpr std::array exceedances{0.01, 0.02, 0.05, 0.1, 0.2};
    std::map<double, std::array<double, 8>> sums;
    for (const row& cell : published("in-grade-cells.csv")) {
        const lw::weibull fitted{cell.number("shape"), cell.number("scale")};
        const double fifth = cell.number("fifth_percentile_implied");
        auto& sum = sums[cell.number("fraction_fitted")];
        for (std::size_t i = 0; i < 3; ++i) {
            sum[i] += cell.number("n") * lw::failure_probability(fitted, fifth / divisors[i]).value;
        }
        for (std::size_t i = 0; i < 5; ++i) {
            const auto load =
                lw::lognormal::from_cv_and_quantile(0.3, 1 - exceedances[i], fifth / 2.1);
            sum[3 + i] += cell.number("n") * lw::failure_probability(fitted, load).value;
        }
    }
    for (const auto& [fraction, printed] : totals) {
        for (std::size_t i = 0; i < 8; ++i) {
            // The fits are printed to three digits, which sets these tolerances.
            CHECK(sums[fraction][i] ==
                  (i < 3 ? relative(printed[i], 0.01) : absolute(printed[i], 0.1)));
        }
    }
}

TEST_CASE("Tables 2 to 10 of Verrill and Kretschmann, exact and as published") {
    const auto cells = published("repetitive-members.csv");
    REQUIRE(cells.size() == 728);
    for (const row& cell : cells) {
        INFO("table ", cell.at("table"), ", load ", cell.at("load_over_mean"), ", rho ",
             cell.at("rho"));
        const auto [load, member, assembly] = papers::repetitive_member_cell(cell);
        CHECK(load == relative(cell.number("load_over_mean"), 1e-8));
        if (!cell.at("exact_p_member").empty()) {
            CHECK(member.value == relative(cell.number("exact_p_member"), 1e-5));
        }
        if (cell.at("exact_p_assembly").empty()) {
            CHECK(assembly.value < 1e-30);
            continue;
        }
        const double exact = cell.number("exact_p_assembly");
        CHECK(assembly.value == relative(exact, 1e-5));

        const double printed = cell.number("p_assembly");
        const double noise = sampling_error(exact);
        if (cell.at("graded") == "1") {
            // The paper sampled its 5th percentile, which came out at levels that round to 4.5% or
            // more.
            CHECK(printed <= assembly.value + noise);
            CHECK(printed >= papers::repetitive_member_cell(cell, 0.0445).assembly.value - noise);
        } else {
            // Without a cut the reference is right to its seven digits, so it can test our error.
            CHECK(assembly.value == absolute(exact, assembly.error + 5e-7 * exact));
            const bool often_negative_stiffness = cell.number("cv") >= 0.4;
            CHECK(assembly.value ==
                  absolute(printed, noise + (often_negative_stiffness ? 0.06 * exact : 0)));
        }
    }
}

TEST_CASE("Table 10 of Verrill and others, visually graded assemblies") {
    const auto cells = published("visual-grade-assemblies.csv");
    REQUIRE(cells.size() == 18);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        CAPTURE(i);
        const row& cell = cells[i];
        const auto grade = papers::visual_grade(cell);
        const double allowable = lw::quantile(grade.strength(), 0.05) / 2.1;
        const double risk = lw::failure_probability(lw::assembly{grade, 7}, 7 * allowable).value;
        CHECK(allowable == relative(cell.number("load_over_mean"), 1e-8));
        CHECK(risk == relative(cell.number("exact_p_assembly"), 1e-5));
        CHECK(risk == absolute(cell.number("correct_mean"), sampling_error(risk) + 5e-5));
        if (i % 4 == 0) {
            const double error = cell.number("incorrect_sd") * std::sqrt(1.0 / 100 + 1.0 / 40);
            CHECK(papers::incorrect_probability(grade, allowable, 40) ==
                  absolute(cell.number("incorrect_mean"), 4 * error + 5e-5));
        }
    }
}
