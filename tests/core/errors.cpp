#include "support/checks.hpp"

#include <latewood/core/errors.hpp>

#include <cmath>
#include <vector>

namespace latewood::test::of_errors {

TEST_CASE("a refusal names the argument, its exact value and the rule") {
    CHECK(refusal([] { return detail::require_positive("the span", -0.1); }) ==
          "the span is -0.1, but must be positive and finite");
    CHECK(refusal([] { return detail::require_probability("p", std::nan("")); }) ==
          mentions{"p is NaN"});
    const std::vector values{1.0, 2.0, detail::infinity, std::nan("")};
    CHECK(refusal([&] { detail::require_data("values", values); }) == mentions{"values[2] is inf"});
}

TEST_CASE("a figure in a message hides its rounding, unless that has crossed 1") {
    CHECK(detail::to_text(1 - 0.95) == "0.05");
    CHECK(detail::to_text(100 * 0.07) == "7");
    CHECK(detail::to_text(std::nextafter(1.0, 2.0)) == "1.0000000000000002");
    CHECK(detail::to_text(1.5e-300) == "1.5e-300");
}

}  // namespace latewood::test::of_errors
