#include "support/checks.hpp"

#include <latewood/analysis/detail/questions/monitor/run_length.ipp>

namespace latewood::test {

TEST_CASE("a normal CUSUM has the published run lengths") {
    const auto run = [](double reference, double limit, double mean) {
        detail::monitoring::cusum_chain chain(limit / 499.5);
        chain.add_normal(mean - reference, 1, 1);
        return chain.run_length(500);
    };
    // Brook and Evans (1972) and Vance (1986), as the manual of R's package spc quotes them.
    CHECK(run(0.5, 3, 0) == absolute(117.59, 0.02));
    CHECK(run(0.5, 3, 1.5) == absolute(3.75, 0.005));
    CHECK(run(0, 10, 0) == absolute(124.66, 0.02));
    CHECK(run(0, 10, -0.25) == relative(2071.51, 2e-4));
    CHECK(run(0, 10, 1) == absolute(10.75, 0.005));
}

TEST_CASE("a fair walk takes n(n + 1) steps to reach n") {
    detail::monitoring::cusum_chain walk(0.1);
    walk.add(0.1, 0.5);
    walk.add(-0.1, 0.5);
    CHECK(walk.run_length(1) == relative(2, 1e-14));
    CHECK(walk.run_length(30) == relative(930, 1e-12));
    CHECK(walk.states_for(931) == 31);
    CHECK(cause_of([&] { return walk.states_for(1e9); }).has_value());
}

}  // namespace latewood::test
