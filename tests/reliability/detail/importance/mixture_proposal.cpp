#include "support/searched.hpp"

#include <latewood/reliability/detail/importance/exchangeable_proposal.ipp>
#include <latewood/reliability/detail/importance/gaussian_mode.ipp>
#include <latewood/reliability/detail/importance/mixture_adaptation.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <numeric>
#include <vector>

namespace lw = latewood;
using namespace lw::test;

TEST_CASE("a fitted mixture weighs its own draws rightly, with either defensive component") {
    const lw::member_layout layout{.shared = 0, .members = 3, .per_member = 1};
    const double exact = 1 - std::pow(1 - normal_tail(4), 3);
    for (const bool for_members : {false, true}) {
        searched any(3, [](normals z) { return 4 - std::ranges::max(z); });
        lw::detail::mixture_proposal proposal(3);
        proposal.defend_at(4);
        if (for_members) {
            proposal.defend_with(std::make_shared<lw::detail::exchangeable_proposal<>>(layout));
        }
        // One mode, which starts too far out, serves all members. Another is needless.
        for (const double start : {5.0, -9.0}) {
            proposal.modes.push_back(
                {std::make_shared<lw::detail::gaussian_mode<>>(
                     std::vector<double>{start, 0, 0}, layout, lw::detail::index_list{0, 1, 2}),
                 exact});
        }
        CHECK(lw::detail::mixture_adaptation(any.calls(), proposal, 2048).found_new);
        REQUIRE(proposal.modes.size() == 1);
        CHECK(proposal.modes[0].component->distance_to(std::vector<double>{0, 4.2256, 0}) < 0.3);

        constexpr std::size_t count = 20'000;
        const lw::detail::matrix points = proposal.draw(7, 0, count);
        const std::vector<double> weights =
            proposal.weights(points, lw::detail::failures_among(any.calls().margins(points)));
        const double size = lw::detail::effective_size(weights);
        CHECK(size > 0.3 * count);
        CHECK(std::accumulate(weights.begin(), weights.end(), 0.0) / count ==
              relative(exact, 4 * std::sqrt(1 / size - 1.0 / count)));
    }
}
