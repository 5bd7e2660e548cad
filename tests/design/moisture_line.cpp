#include "support/checks.hpp"

#include <latewood/design/moisture_line.hpp>

namespace latewood::test::sawmill {

TEST_CASE("a moisture line scales what lies above its threshold") {
    const moisture_line line{.reference = 15, .vanishing = 45, .threshold = 10};
    CHECK(line(30, 25) == relative(40, 1e-14));
    CHECK(line(30, 15) == relative(30, 1e-14));
    CHECK(line(8, 25) == 8);
    CHECK(refusal([&] { return line(30, 45); }) == mentions{"moisture content is 45"});
    CHECK(refusal([] { return moisture_line{15, 12}(30, 10); }) == mentions{"exceed"});
}

TEST_CASE("a moisture line stops at the ends of its range, and without one refuses wet pieces") {
    moisture_line line{15, 40, 2415};
    CHECK(line(3415, 19) == relative(2415 + 25'000.0 / 21, 1e-14));
    CHECK(refusal([&] { return line(3415, 35); }) == mentions{"range"});
    CHECK(refusal([&] { return line(3415, 28); }) == mentions{"range"});
    CHECK(refusal([] { return moisture_line{15, 200}(3415, 35); }) == mentions{"range"});
    CHECK(moisture_line{15, 22}(3, 19) == relative(7, 1e-14));
    line.range = {10, 23};
    for (const double wet : {23.0, 35.0, 90.0}) {
        CHECK(line(3415, wet) == relative(2415 + 25'000.0 / 17, 1e-14));
    }
    CHECK(line(3415, 6) == relative(2415 + 25'000.0 / 30, 1e-14));
    for (const interval range : {interval{10, 40}, {16, 23}, {10, 14}}) {
        line.range = range;
        CHECK(refusal([&] { return line(3415, 15); }) == mentions{"end of the line's range"});
    }
}

}  // namespace latewood::test::sawmill
