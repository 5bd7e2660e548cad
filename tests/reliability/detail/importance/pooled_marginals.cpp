#include "support/checks.hpp"

#include <latewood/reliability/detail/importance/pooled_marginals.ipp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE(
    "pooled marginals keep unlike variables apart, and their density is that of their draws") {
    constexpr std::size_t count = 4000;
    const auto fresh = [](std::uint64_t seed) {
        return lw::detail::rows_of(lw::detail::normal_points(seed, 0, count, 3),
                                   lw::detail::all_indices(count));
    };
    lw::detail::point_list points = fresh(1);
    for (std::vector<double>& z : points) {
        z[1] += 1.5;
    }
    const lw::detail::pooled_marginals fit(points, std::vector(count, 1.0 / count), count);
    double mean = 0;
    double weight = 0;
    for (std::vector<double>& z : fresh(2)) {
        fit.transform(z);
        mean += (z[1] - z[0]) / count;
        weight += z[1] > 1 ? 1 / fit.ratio(z) / count : 0;
    }
    // Four standard errors: of two samples' differences, and of weights whose variance is 0.034.
    CHECK(mean == absolute(1.5, 4 * std::sqrt(4.0 / count)));
    CHECK(weight == absolute(std::erfc(std::sqrt(0.5)) / 2, 4 * std::sqrt(0.034 / count)));
}
