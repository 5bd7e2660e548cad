#include "support/searched.hpp"

#include <latewood/reliability/detail/importance/subset_simulation.ipp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("subset simulation keeps out of the known region, and weighs what it finds there") {
    searched sides(10, [](normals z) { return z[0] > 3 ? -1 : 4 + z[0]; });
    std::vector<double> point(10);
    point[0] = 3;
    lw::detail::known_region known;
    known.add(point);
    const auto found =
        lw::detail::subset_search(4096, {}).look(sides.calls(), known, normal_tail(4));
    REQUIRE_FALSE(found.points.empty());
    CHECK(std::ranges::all_of(found.points, [](const auto& z) { return z[0] < -4; }));
    // Five levels, each with a relative variance of 7/4096 times at most 5 for its correlation.
    CHECK(std::log(found.probability / normal_tail(4)) == absolute(0, 4 * std::sqrt(175.0 / 4096)));
}

TEST_CASE("Markov chains forget a start that is far out") {
    searched plane(2, [](normals z) { return 3 - z[0]; });
    const lw::detail::known_region nothing;
    lw::detail::markov_chains chains(plane.calls(), nothing);
    lw::detail::point_list points(400, {6, 6});
    for (int i = 0; i < 10; ++i) {
        points = chains.relax(points, points.size());
    }
    std::vector<double> mean(2);
    for (const std::vector<double>& z : points) {
        lw::detail::add_times(mean, 1.0 / 400, z);
    }
    // Beyond 3, a normal has the mean φ(3)/Φ(−3) and a deviation of 0.27.
    CHECK(mean[0] == absolute(3.2831, 4 * 0.27 / 20));
    CHECK(mean[1] == absolute(0, 4.0 / 20));
}
