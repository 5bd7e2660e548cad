#include "support/checks.hpp"

#include <latewood/sample/censored_sample.hpp>
#include <latewood/sample/values.hpp>

#include <array>
#include <list>
#include <string>
#include <vector>

namespace latewood::test::of_values {

TEST_CASE("values come from any range of numbers") {
    static_assert(!value_range<std::vector<std::string>> && !sample_or_values<double>);
    const std::vector<double> expected{31, 38, 42};
    CHECK(detail::copy_values(std::list{31, 38, 42}) == expected);
    CHECK(detail::copy_values(std::array{31.0F, 38.0F, 42.0F}) == expected);
    CHECK(detail::contiguous(expected).data() == expected.data());  // no copy is made
}

}  // namespace latewood::test::of_values
