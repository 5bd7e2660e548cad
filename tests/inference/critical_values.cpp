#include "support/checks.hpp"

#include <latewood/inference/critical_values.hpp>
#include <latewood/inference/detail/tests/weibull_replicates.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace latewood::test::of_critical_values {

TEST_CASE("the published critical values reject about as often as they say") {
    // They are curves through simulations, so a tenth of the level is allowed them.
    constexpr std::uint32_t trials = 10'000;
    for (const std::size_t size : {40U, 200U}) {
        const critical_values critical = weibull_critical_values(size, 0.05);
        const detail::weibull_replicates simulate({4, 1}, size, size);
        std::array<double, 3> rejected{};
        for (std::uint32_t i = 0; i < trials; ++i) {
            const auto found = simulate({4, i});
            rejected[0] += found[detail::a_squared] > critical.anderson_darling ? 1 : 0;
            rejected[1] += found[detail::largest_gap] > critical.kolmogorov_smirnov ? 1 : 0;
            rejected[2] += found[detail::log_r_squared] < critical.log_correlation ? 1 : 0;
        }
        for (const double count : rejected) {
            CHECK(count / trials == absolute(0.05, 0.005 + share(0.05, trials).tolerance));
        }
    }
    CHECK(refusal([] { return weibull_critical_values(401, 0.05); }) == mentions{"10 and 400"});
    CHECK(refusal([] { return weibull_critical_values(40, 0.02); }) == mentions{"significance"});
    CHECK(refusal([] { return weibull3_critical_values(19, 0.05); }) == mentions{"20 and 200"});
    CHECK(refusal([] { return weibull3_critical_values(40, 0.05, 6); }) == mentions{"shape is 6"});
}

}  // namespace latewood::test::of_critical_values
