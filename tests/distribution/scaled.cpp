#include "support/checks.hpp"

#include <latewood/distribution/point_mass.hpp>
#include <latewood/distribution/scaled.hpp>

#include <cmath>

namespace latewood::test::of_scaled {

TEST_CASE("a scaled atom is counted at the very number that is drawn") {
    for (int i = 1; i <= 200; ++i) {
        const scaled load{point_mass{0.1 * i}, 1 + i / 7.0};
        const double drawn = load.from_normal_score(0);
        CHECK(load.cdf(drawn) == 1);
        CHECK(load.cdf(std::nextafter(drawn, 0.0)) == 0);
        CHECK(load.regularity().atoms.at(0) == drawn);
    }
    CHECK(refusal([] { return scaled{point_mass{1}, 0}; }) == mentions{"factor"});
}

}  // namespace latewood::test::of_scaled
