#include "support/checks.hpp"
#include "support/knotty.hpp"

#include <latewood/analysis/floor_check.hpp>
#include <latewood/sample/lots.hpp>

#include <cmath>
#include <vector>

namespace latewood::test::of_floor_check {

TEST_CASE("the check of floors counts what all pairs of pieces would show") {
    constexpr std::size_t size = 200;
    const paired_sample pairs = draw(knotty_timber(), size, 1);
    const floor_check check = check_floors(predictive_pairs(pairs), 2);
    const double counted = share_where(size * size, [&](std::size_t i) {
        const piece a = pairs[i / size];
        const piece b = pairs[i % size];
        return first_break{}(std::vector{a.stiffness, b.stiffness},
                             std::vector{a.strength, b.strength}, 2 * check.load);
    });
    CHECK(counted == share(check.observed, 20'000));
    CHECK(check.pieces == relative(10, 0.01));
    CHECK(check.observed == relative(1 - 0.95 * 0.95, 0.01));
    CHECK(!check.contradicted());
    CHECK(check_floors(predictive_pairs(pairs), 50).observed == relative(0.5, 0.01));
}

TEST_CASE("the check of floors fails where a few pieces are far stiffer than the rest") {
    const paired_sample pairs =
        draw(population{lognormal{2.3, 0.1}, weibull{30, 50}, gaussian_copula{0.7}}, 300, 1);
    std::vector<double> stiffness(pairs.stiffness().begin(), pairs.stiffness().end());
    std::vector<double> strength(pairs.strength().begin(), pairs.strength().end());
    for (std::size_t i = 0; i < 3; ++i) {
        stiffness[i] *= 10;
        strength[i] *= 10;
    }
    CHECK(check_floors(predictive_pairs({stiffness, strength}), 2).contradicted());
}

TEST_CASE("floors cannot be checked if few pieces broke") {
    const paired_sample pairs = draw(knotty_timber(), 200, 1);
    std::vector<double> sorted(pairs.strength().begin(), pairs.strength().end());
    std::ranges::sort(sorted);
    censored_pairs proved;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        proved.add(pairs[i].stiffness, pairs[i].strength < sorted[4]
                                           ? measurement{pairs[i].strength}
                                           : measurement::above(sorted[4]));
    }
    const predictive_pairs lumber(deep_tail(in_lots(proved.strength(), {})), proved);
    CHECK(cause_of([&] { return check_floors(lumber, 7); }) == no_estimate::cause::too_few_data);
    CHECK(failure_risk(assembly{lumber, 7}, 7 * 40).warning ==
          inference_warning::beyond_proof_load);
}

}  // namespace latewood::test::of_floor_check
