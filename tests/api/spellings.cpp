// Compiles the file of fixed spellings as it stands, and runs each of its functions.

#include "support/checks.hpp"

#include <latewood/latewood.hpp>

#include <boost/math/distributions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

#ifdef LATEWOOD_API_FILE

// The file's own includes have been seen above, so only its definitions land in the namespace.
namespace spellings {
#include LATEWOOD_API_FILE
}

TEST_CASE("the fixed spellings compile and run") {
    using latewood::test::relative;
    const latewood::gaussian_weibull mill{{8.3, 1.6}, {4.7, 63}, latewood::gaussian_copula{0.8}};
    const latewood::paired_sample pairs = latewood::draw(mill, 400, 1);
    const std::vector<double> moe(pairs.stiffness().begin(), pairs.stiffness().end());
    const std::vector<double> mor(pairs.strength().begin(), pairs.strength().end());
    const std::vector<std::vector<double>> results{
        spellings::main_job(moe, mor), spellings::own_models(),
        spellings::assemblies(),       spellings::inference(mor),
        spellings::design_values(),    spellings::joint_models(moe, mor)};
    for (const std::vector<double>& values : results) {
        CHECK_FALSE(values.empty());
        CHECK(std::ranges::all_of(values, [](double x) { return std::isfinite(x) && x != 0; }));
    }
    CHECK(results[1][1] == relative(0.2711385038, 1e-9));
    CHECK(results[4][0] == relative(33.0, 2e-3));
}

#else

TEST_CASE("the fixed spellings compile and run") {
    MESSAGE("SKIPPED: LATEWOOD_API_FILE names no file");
}

#endif
