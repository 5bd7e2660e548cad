#include "support/checks.hpp"
#include "support/samples.hpp"

#include <latewood/design/allowable.hpp>
#include <latewood/design/load_duration.hpp>
#include <latewood/design/reference_resistance.hpp>
#include <latewood/design/size_parameter.hpp>
#include <latewood/distribution/draw.hpp>
#include <latewood/reliability/loads.hpp>

#include <cmath>
#include <numeric>
#include <vector>

namespace latewood::test::design_values {

TEST_CASE("the allowable property of a model, of a fit and of order statistics") {
    const allowable_estimate known = allowable_property(weibull{4, 50});
    CHECK(known.allowable == relative(50 * std::pow(-std::log(0.95), 0.25) / 2.1, 1e-14));
    CHECK(known.breakage.value == relative(1 - std::pow(0.95, std::pow(2.1, -4)), 1e-12));

    CHECK(allowable_property<weibull>(eight).characteristic == relative(29.06033755, 1e-7));
    CHECK(allowable_property<weibull>(eight, {.confidence = 0.75, .divisor = 2}).allowable ==
          relative(22.321931 / 2, 1e-7));

    std::vector<double> ranks(59);
    std::iota(ranks.begin(), ranks.end(), 1.0);
    CHECK(allowable_property<nonparametric>(ranks).characteristic == relative(3, 1e-14));
    const auto limit = allowable_property<nonparametric>(ranks, {.confidence = 0.75});
    CHECK(limit.characteristic == 2);
    CHECK(limit.breakage.value == 0);
    CHECK(limit.breakage.error > 0.04);  // 59 pieces cannot show a smaller share
}

TEST_CASE("no allowable rests on too few pieces, a negative strength or a bad rule") {
    CHECK(cause_of([] { return allowable_property<nonparametric>(eight); }) ==
          no_estimate::cause::too_few_data);
    CHECK(cause_of([] { return allowable_property(normal{1, 1}); }) ==
          no_estimate::cause::out_of_range);
    CHECK(refusal([] { return allowable_property(weibull{4, 50}, {.divisor = 0}); }) ==
          mentions{"divisor is 0"});
    CHECK(refusal([] { return allowable_property(weibull{4, 50}, {.confidence = 0.75}); }) ==
          mentions{"needs a sample"});
}

TEST_CASE("a threshold ratio divides the load") {
    const weibull strength{4, 50};
    CHECK(failure_probability(strength, reduced_strength(10.0, twelve_year_threshold)).value ==
          relative(-std::expm1(-std::pow(10 / 0.442 / 50, 4)), 1e-13));
}

TEST_CASE("a reference resistance is the percentile times the caller's factors") {
    const auto omega = [](double cv, std::size_t pieces) {
        return 1 - cv / std::sqrt(static_cast<double>(pieces));
    };
    const resistance_estimate found = reference_resistance(weibull{2, 50}, 100, {omega, 1.2});
    const double cv = std::pow(2, -0.92);
    CHECK(found.cv == relative(std::sqrt(4 / std::numbers::pi - 1), 1e-13));
    CHECK(found.approximate_cv == cv);
    CHECK(found.value == relative(50 * std::sqrt(-std::log(0.95)) * (1 - cv / 10) * 1.2, 1e-14));
    CHECK(refusal([] { return reference_resistance(weibull{2, 50}, 100, {1.1, 1.0}); }) ==
          mentions{"is 1.1"});
}

TEST_CASE("one sample gives eight reference resistances, or says why not") {
    const resistance_spread few = reference_resistances(eight, {1.0, 1.0});
    REQUIRE(few.choices.size() == 8);
    CHECK(few.range.contains(29.0603));
    CHECK(few.choices[4].refusal == mentions{"no lowest 60 of 8"});

    // The tail fits of a true Weibull's 5th percentile have standard errors near 3.5%.
    const weibull truth{4, 50};
    const resistance_spread many = reference_resistances(draw(truth, 1000, 1), {0.9, 1.0});
    CHECK(many.choices[0].failures == 1000);
    CHECK(many.choices[2].failures == 100);
    CHECK(many.choices[4].failures == 60);
    CHECK(many.choices[6].failures > 60);
    CHECK(many.range.lower == relative(0.9 * truth.quantile(0.05), 4 * 0.035));
    CHECK(many.range.upper == relative(0.9 * truth.quantile(0.05), 4 * 0.035));
    CHECK(many.ratio() > 1);
}

TEST_CASE("size factors have the published exponents") {
    const dimensions from{1.5, 3.5, 60};
    const dimensions to{3, 7, 180};
    const double both = std::pow(2, -0.29) * std::pow(3, -0.14);
    CHECK(size_factor(property::bending, from, to) == relative(both, 1e-14));
    CHECK(size_factor(property::tension, from, to) == relative(both, 1e-14));
    CHECK(size_factor(property::compression, from, to) == relative(std::pow(2, -0.13), 1e-14));
    CHECK(size_factor(property::stiffness, from, to) == 1);
    CHECK(depth_factor(2, 12) == relative(std::pow(6, -1.0 / 9), 1e-14));
    CHECK(composite_size_factor(property::bending, from, to, 8) ==
          relative(std::pow(6, -0.125), 1e-14));
    CHECK(composite_size_factor(property::tension, from, to, 8) ==
          relative(std::pow(3, -0.125), 1e-14));
    CHECK(size_parameter_from_cv(0.1) == 8);
    CHECK(size_parameter_from_cv(0.2) == relative(std::pow(5, 1.08), 1e-14));
    CHECK(refusal([&] { return size_factor(property::stiffness, from, {1.5, 0, 60}); }) ==
          mentions{"width to convert to is 0"});
}

TEST_CASE("tests at several sizes recover the shape of a weakest-link material") {
    std::vector<size_test> tests;
    for (std::uint32_t i = 0; i < 4; ++i) {
        const double depth = std::pow(2, i);
        const weibull strength{8, 50 * std::pow(depth * depth, -1.0 / 8)};
        tests.push_back({{1, depth, 18 * depth}, draw(strength, 500, {1, i})});
    }
    const size_parameter_estimate found = size_parameter_from_tests(property::bending, tests);
    // ln strength has the deviation π/(8√6), and ln size √1.25 · ln 4.
    const double error = 0.16032 / 1.54992 / std::sqrt(2000);
    CHECK(found.exponent == absolute(0.125, 4 * error));
    CHECK(found.exponent_error == relative(error, 4 * 1.05 / std::sqrt(2000)));
    CHECK(found.theoretical == relative(8, 4 * 1.05 / std::sqrt(2000)));
    tests.pop_back();
    CHECK(refusal([&] { return size_parameter_from_tests(property::bending, tests); }) ==
          mentions{"at least 4"});
}

}  // namespace latewood::test::design_values
