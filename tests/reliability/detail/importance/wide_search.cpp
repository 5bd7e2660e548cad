#include "support/searched.hpp"

#include <latewood/reliability/detail/importance/wide_search.ipp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("the wide search moves variables together, whether or not they are neighbours") {
    searched anything(12, [](normals) { return -1.0; });
    anything.calls().reach = 7;
    constexpr std::size_t count = 40'000;
    double adjacent = 0;
    double apart = 0;
    for (const std::vector<double>& z :
         lw::detail::wide_search(count, 0, false, 1).look(anything.calls(), {}, 1e-6).points) {
        adjacent += z[5] > 2 && z[6] > 2 ? 1 : 0;
        apart += z[0] > 2 && z[11] > 2 ? 1 : 0;
    }
    CHECK(apart > 0.01 * count);
    CHECK(apart == absolute(adjacent, 4 * std::sqrt(adjacent + apart)));
}

TEST_CASE("the wide search follows a dip in the margin to an island, in six variables") {
    lw::detail::known_region known;
    known.add(std::vector<double>{0, 0, 0, 0, 0, 4});
    for (const bool graded : {true, false}) {
        searched island(6, [](normals z) {
            const double off =
                std::hypot(std::hypot(z[0] - 2, z[1] + 2), std::hypot(z[2] - 2, z[3]));
            return std::fmin(4 - z[5], off - 0.05);
        });
        island.calls().reach = 7;
        const auto found =
            lw::detail::wide_search(512, 0, graded).look(island.calls(), known, 3e-5);
        CHECK(found.points.empty() == !graded);
    }
}

TEST_CASE("the wide search tries both ends of each axis") {
    searched one_end(300, [](normals z) { return z[299] < -6 ? -1.0 : 1.0; });
    one_end.calls().reach = 7;
    CHECK(lw::detail::wide_search(0, 300, false).look(one_end.calls(), {}, 1e-9).points.size() ==
          1);
}
