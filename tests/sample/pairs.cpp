#include <latewood/sample/classified_sample.hpp>
#include <latewood/sample/machine_grade_sample.hpp>
#include <latewood/sample/pair_censoring.hpp>
#include <latewood/sample/pair_resampler.hpp>

#include "../support/joint_models.hpp"

#include <cstddef>
#include <cstdint>
#include <limits>
#include <list>
#include <span>
#include <string>
#include <vector>

namespace joint_tests::samples {

using lw::measurement;

namespace {

lw::paired_sample four_pieces() {
    return {{8, 9, 10, 11}, {40, 30, 55, 40}};
}

/// Exact values as they are, survivors with a plus, and unknown values as a question mark.
std::string written(std::span<const measurement> all) {
    std::string text;
    for (const measurement& m : all) {
        text += lw::detail::unbounded(m.bounds())
                    ? "? "
                    : lw::detail::to_text(m.bounds().lower) + (m.exact() ? " " : "+ ");
    }
    return text;
}

}  // namespace

TEST_CASE("pairs take any ranges of one length") {
    const lw::paired_sample pairs{std::list{8, 9}, std::vector{40.5F, 30.0F}};
    CHECK(pairs[0].strength == 40.5);
    CHECK(pairs[1].stiffness == 9);
    CHECK(refusal([] { return lw::paired_sample{{1, 2}, {3}}; }) == mentions("lengths"));
    CHECK(refusal([] { return lw::paired_sample{{}, {}}; }) == mentions("empty"));
    CHECK(refusal([] {
              return lw::paired_sample{{1, 2}, {3, std::numeric_limits<double>::infinity()}};
          }) == mentions("strength[1]"));
}

TEST_CASE("a policy censors the strengths of pairs and keeps every stiffness") {
    const lw::censored_pairs proof = lw::observe(four_pieces(), lw::proof_load{40});
    CHECK(written(proof.stiffness()) == "8 9 10 11 ");
    CHECK(written(proof.strength()) == "40 30 40+ 40 ");
    CHECK(written(lw::observe(four_pieces(), lw::lowest_count{2}).strength()) == "40 30 40+ 40+ ");
    CHECK(written(lw::observe(four_pieces(), lw::lowest_fraction{0.3}).strength()) ==
          "30+ 30 30+ 30+ ");
}

TEST_CASE("a proof-load experiment never breaks a piece in both modes") {
    const lw::censored_pairs one = lw::observe(four_pieces(), lw::one_sided_proof_load{9});
    CHECK(written(one.stiffness()) == "8 9 9+ 9+ ");
    CHECK(written(one.strength()) == "? ? 55 40 ");
    const lw::censored_pairs both = lw::observe(four_pieces(), lw::symmetric_proof_load{9, 35});
    CHECK(written(both.stiffness()) == "8 ? 9+ 11 ");
    CHECK(written(both.strength()) == "? 30 55 35+ ");
}

TEST_CASE("a bad measurement is refused and adds nothing") {
    const double not_a_number = std::numeric_limits<double>::quiet_NaN();
    CHECK(refusal([&] { return measurement{not_a_number}; }) == mentions("exact value"));
    CHECK(refusal([&] { return measurement::above(not_a_number); }) == mentions("survived load"));
    CHECK(refusal([] { return measurement::between(5, 5); }) == mentions("upper end"));
    CHECK(refusal([&] {
              return lw::observe(four_pieces(), lw::one_sided_proof_load{not_a_number});
          }) == mentions("proof load"));
    lw::censored_pairs pairs;
    CHECK(refusal([&] { pairs.add(measurement::unknown(), measurement::unknown()); }) ==
          mentions("unknown"));
    CHECK(pairs.size() == 0);
}

TEST_CASE("stiffness limits select pieces as a policy and check them in a sample") {
    const auto kept = lw::observe(four_pieces(), lw::stiffness_between{9, 10});
    REQUIRE(kept.size() == 2);
    CHECK(kept.pairs()[1].strength == 55);
    CHECK(refusal([] { return lw::machine_grade_sample{four_pieces(), {8, 10.5}}; }) ==
          mentions("stiffness[3] is 11"));
    CHECK(refusal([] { return lw::observe(four_pieces(), lw::stiffness_between{10, 9}); }) ==
          mentions("upper stiffness limit"));
    CHECK(cause_of([] { return lw::observe(four_pieces(), lw::stiffness_between{.lower = 12}); }) ==
          lw::no_estimate::cause::too_few_data);
    const lw::censored_pairs modes = lw::observe(four_pieces(), lw::one_sided_proof_load{9});
    CHECK(refusal([&] { return lw::observe(modes, lw::stiffness_between{8, 12}); }) ==
          mentions("stiffness[2] is censored"));
}

TEST_CASE("classes are numbered from the worst") {
    const lw::classified_sample sample{four_pieces(), {1, 3, 1, 2}, {3, 2, 1}};
    CHECK(sample.class_indices()[0] == 2);
    CHECK(sample.class_indices()[1] == 0);
    CHECK(sample.counts()[2] == 2);
    const auto refusal_of = [](const std::vector<int>& labels, const std::vector<int>& order) {
        return refusal([&] { return lw::classified_sample{four_pieces(), labels, order}; });
    };
    CHECK(refusal_of({1, 3, 1, 2}, {2, 1}) == mentions("labels[1]"));
    CHECK(refusal_of({1, 2, 1}, {2, 1}) == mentions("number of labels"));
    CHECK(refusal_of({1, 2, 1, 2}, {2, 1, 2}) == mentions("repeats"));
    CHECK(refusal_of({1, 1, 1, 1}, {1}) == mentions("at least 2"));
}

TEST_CASE("resampling keeps together what was seen of each piece") {
    const lw::classified_sample sorted{four_pieces(), {0, 1, 2, 3}, {0, 1, 2, 3}};
    const lw::machine_grade_sample tested{lw::observe(four_pieces(), lw::proof_load{35}), {7, 12}};
    constexpr std::uint32_t trials = 500;
    double firsts = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const auto classes = lw::resampler<lw::classified_sample>(sorted)({1, trial});
        const auto grade =
            lw::resampler<lw::machine_grade_sample<lw::censored_pairs>>(tested)({1, trial});
        REQUIRE(classes.size() == 4);
        REQUIRE(grade.size() == 4);
        CHECK(grade.limits().upper == 12);
        for (std::size_t i = 0; i < 4; ++i) {
            const lw::piece source = sorted.pairs()[classes.class_indices()[i]];
            CHECK(classes.pairs()[i].stiffness == source.stiffness);
            CHECK(classes.pairs()[i].strength == source.strength);
            CHECK(grade.pairs().strength()[i].exact() ==
                  (grade.pairs().stiffness()[i].bounds().lower == 9));
        }
        firsts += classes.counts()[0] == 0 ? 0 : 1;
    }
    CHECK(firsts / trials == share(1 - 81.0 / 256, trials));
}

}  // namespace joint_tests::samples
