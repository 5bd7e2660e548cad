#include "support/checks.hpp"

#include <latewood/distribution/quantile_band.hpp>

#include <cmath>

namespace latewood::test::of_quantile_band {

TEST_CASE("a band keeps its probability where its ends round to 1 or lie close together") {
    const quantile_band far = quantile_band::from_normal_scores(13, 15);
    CHECK(far.probability() ==
          relative(std::erfc(13 / std::sqrt(2.0)) / 2 - std::erfc(15 / std::sqrt(2.0)) / 2, 1e-12));
    CHECK(quantile_band::from_normal_scores(0, 1e-12).probability() ==
          relative(3.989422804014327e-13, 1e-12));
    CHECK(quantile_band(0.4, 0.8).probability() == relative(0.4, 1e-14));
    CHECK_FALSE(refusal([] { return quantile_band(0.8, 0.4); }).empty());
    CHECK_FALSE(refusal([] { return quantile_band(0.4, 1.5); }).empty());
}

}  // namespace latewood::test::of_quantile_band
