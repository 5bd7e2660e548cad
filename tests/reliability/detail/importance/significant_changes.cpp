#include "support/searched.hpp"

#include <latewood/reliability/detail/importance/significant_changes.ipp>

#include <cstddef>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("a fit keeps a large change and a common one, and drops nearly all of its noise") {
    constexpr std::size_t count = 400;
    std::vector<double> truth(count, 1.0);
    truth[7] = 20;
    std::vector<double> changes =
        lw::detail::plus_times(truth, 1, lw::detail::normal_points(3, 0, 1, count).row(0));
    lw::detail::keep_significant(changes);
    // The noise alone has a length of 20.
    CHECK(lw::detail::radius_of(lw::detail::plus_times(changes, -1, truth)) < 7);
    CHECK(changes[7] == absolute(20, 4));
}
