#include "support/checks.hpp"

#include <latewood/detail/special/log_gamma.hpp>

namespace latewood::test::of_log_gamma {

TEST_CASE("the log gamma function agrees with mpmath on both sides of overflow") {
    CHECK(detail::log_gamma(0.001) == relative(6.907178885383853662, 1e-15));
    CHECK(detail::log_gamma(1.25) == absolute(-0.09827183642181316146, 1e-15));
    CHECK(detail::log_gamma(171.5) == relative(709.1431630309282423, 1e-15));
    CHECK(detail::log_gamma(172.0) == relative(711.714725802290007, 1e-15));
    CHECK(detail::log_gamma(1e6) == relative(12815504.56914761166, 1e-15));
    CHECK(detail::log_gamma(172.0F) == relative(711.714725802290007, 3e-7));
    CHECK(detail::log_gamma(1e-310) == relative(713.8013788281542, 1e-15));
}

}  // namespace latewood::test::of_log_gamma
