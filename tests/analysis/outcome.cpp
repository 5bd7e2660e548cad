#include "support/checks.hpp"

#include <latewood/analysis/outcome.hpp>

namespace latewood::test::outcome_tests {

TEST_CASE("an outcome passes its reason to whatever depends on it") {
    const auto none = outcome<double>::because("too few");
    CHECK(attempt([&] { return 2 * *none; }).reason() == "too few");
    CHECK(*attempt([] { return 2.0; }) == 2);
    CHECK(attempt([] { return detail::require_positive("x", -1.0); }).reason() == mentions{"-1"});
}

TEST_CASE("an outcome keeps the cause, and passes that on too") {
    using cause = no_estimate::cause;
    const auto edge =
        attempt([]() -> double { throw no_estimate(cause::boundary, "at the edge"); });
    CHECK(edge.cause() == cause::boundary);
    CHECK(cause_of([&] { return *edge; }) == cause::boundary);
    CHECK(attempt([&] { return 2 * *edge; }).cause() == cause::boundary);
    CHECK(attempt([] { return detail::require_positive("x", -1.0); }).cause() ==
          cause::invalid_input);
    CHECK(outcome<double>::because("too few").cause() == cause::too_few_data);
    CHECK_THROWS_AS(static_cast<void>(attempt([]() -> double { throw std::logic_error("a bug"); })),
                    std::logic_error);
}

}  // namespace latewood::test::outcome_tests
