#include "support/checks.hpp"

#include <latewood/reliability/detail/sampling/sampling_run.ipp>

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("intervals still hold when a run on skewed weights stops at its target") {
    constexpr std::size_t seeds = 2000;
    const auto holds = [](std::uint64_t seed) {
        const auto lognormal_weights = [&](std::uint64_t first, std::uint64_t count,
                                           const lw::detail::failure_tally& tally) {
            const auto points =
                lw::detail::normal_points(seed, first, static_cast<std::size_t>(count), 1);
            for (const double z : points.entries()) {
                const double w = 1e-6 * std::exp(1.5 * z - 1.125);  // whose mean is 1e-6
                tally.weights.add({1, 1, w, w * w, w, w * w * w});
            }
        };
        const lw::serial here;
        return lw::detail::run_sampler({100'000, 0.1, false}, 0, {}, {}, here, lognormal_weights,
                                       [](const auto& total) { return total.estimate(); })
            .confidence.contains(1e-6);
    };
    CHECK(share_where(seeds, holds) == share(0.95, seeds));
}
