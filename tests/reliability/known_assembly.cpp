#include "support/checks.hpp"

#include <latewood/distribution/uniform.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/reliability/known_assembly.hpp>
#include <latewood/reliability/monte_carlo.hpp>

namespace latewood::test::known_pieces {

TEST_CASE("known Weibull members of one shape have a Weibull capacity") {
    const std::vector<double> stiffness{8, 10, 12};
    const std::vector<weibull> strengths{{4, 40}, {4, 60}, {4, 45}};
    const double by_stiffness =
        std::pow(8.0 / 1200, 4) + std::pow(10.0 / 1800, 4) + std::pow(12.0 / 1350, 4);
    const double equally = std::pow(120.0, -4) + std::pow(180.0, -4) + std::pow(135.0, -4);
    const known_assembly floor(stiffness, strengths);
    for (const double load : {1e-4, 30.0, 150.0}) {
        CHECK(failure_probability(floor, load).value ==
              relative(-std::expm1(-by_stiffness * std::pow(load, 4)), 1e-9));
    }
    const weibull whole{4, std::pow(by_stiffness, -0.25)};
    CHECK(capacity(floor).quantile(0.05) == relative(whole.quantile(0.05), 1e-9));
    CHECK(capacity(floor).pdf(90) == relative(pdf(whole, 90.0), 1e-9));
    CHECK(failure_probability(floor, uniform{10, 50}).value ==
          relative(failure_probability(whole, uniform{10, 50}).value, 2e-5));
    CHECK(failure_probability(known_assembly(stiffness, strengths, weakest_link{}), 30).value ==
          relative(-std::expm1(-equally * std::pow(30.0, 4)), 1e-9));
}

TEST_CASE("known members collapse as the closed form for two says") {
    // Under 40 they carry 10 and 30, and whichever is left carries 40.
    const weibull soft{3, 30};
    const weibull stiff{5, 45};
    const double falls =
        soft.cdf(10) * stiff.cdf(40) + (soft.cdf(40) - soft.cdf(10)) * stiff.cdf(30);
    const known_assembly pair({5, 15}, std::vector{soft, stiff}, collapse{});
    CHECK(failure_probability(pair, 40, monte_carlo{.samples = 20'000}).value ==
          share(falls, 20'000));
    CHECK(refusal([&] { return known_assembly({5, 0}, std::vector{soft, stiff}); }) ==
          mentions("stiffnesses"));
    CHECK(refusal([&] { return known_assembly({5}, std::vector{soft, stiff}); }) ==
          mentions("number of stiffnesses"));
    CHECK(refusal([&] { return pair.under(-1); }) == mentions("total load"));
}

}  // namespace latewood::test::known_pieces
