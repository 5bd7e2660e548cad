#include "support/checks.hpp"

#include <latewood/core/whole_count.hpp>

#include <cmath>

namespace latewood::test::of_whole_count {

TEST_CASE("a count takes any whole number, and no other") {
    CHECK(whole_count(3.0).value == 3);
    CHECK(whole_count(0).value == 0);
    for (const double fault : {2.5, -1.0, 1e30, std::nan("")}) {
        CHECK(refusal([=] { return whole_count(fault); }) == mentions{"whole number"});
    }
    CHECK(refusal([] { return whole_count(-1); }) == mentions{"negative"});
}

}  // namespace latewood::test::of_whole_count
