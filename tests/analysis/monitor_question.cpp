#include "../../examples/papers/monitoring.hpp"
#include "support/checks.hpp"

#include <latewood/analysis/monitor_question.hpp>

#include <algorithm>

namespace latewood::test::watching {
namespace {

/// Periods of pieces that broke at 20 or survived 30, which is the claim.
struct proof_log {
    test_data data{{}};
    monitor_question asked{{}, {}, {{30}}};

    proof_log& add(std::size_t pieces, std::size_t weak, double proof = 30) {
        for (std::size_t i = 0; i < pieces; ++i) {
            data.strength.push_back(i < weak ? 20 : proof);
            data.broken.push_back(i < weak);
            asked.period.push_back(asked.periods.size());
        }
        asked.periods.push_back(std::to_string(asked.periods.size()));
        return *this;
    }
    [[nodiscard]] reported::monitored_grade grade() {
        asked.cv = papers::watched_mill::cv_of_strength;
        return analyse(data, asked).grades.front();
    }
};

bool has(const monitor_answer& answer, caution::cause reason) {
    return std::ranges::count(answer.cautions, reason, &caution::reason) > 0;
}

}  // namespace

TEST_CASE("a period's count is tested as SciPy's binomial is") {
    const auto periods = proof_log().add(360, 27).add(360, 25).add(1, 0).grade().periods;
    CHECK(*periods[0].strength.p_value == relative(0.02497417648474541, 1e-10));
    CHECK(periods[0].alarm());
    CHECK(*periods[1].strength.p_value == relative(0.06325568, 1e-6));
    CHECK_FALSE(periods[1].strength.rejected);
    CHECK(*periods[1].strength.visible_drop == relative(0.110441, 1e-4));
    CHECK(*periods[2].strength.p_value == 1);
}

TEST_CASE("a mill's own CUSUM keeps its arithmetic, and restarts after an alarm") {
    proof_log log;
    log.add(5, 1).add(5, 0).add(5, 1).add(5, 1).add(5, 1).add(5, 1);
    log.asked.claims[0].weak_cusum = {0.4, 2};
    const reported::monitored_grade found = log.grade();
    const std::vector sums{0.6, 0.2, 0.8, 1.4, 2.0, 0.6};
    for (std::size_t i = 0; i < sums.size(); ++i) {
        CHECK(found.periods[i].strength.sum == absolute(sums[i], 1e-12));
        CHECK(found.periods[i].strength.signal == (i == 4));
    }
    // NumPy's solution of the whole chain.
    CHECK(found.weak_chart->periods_to_false_alarm == relative(56.97155138489742, 1e-10));
    CHECK(found.weak_chart->delay == relative(19.044601568799965, 1e-4));
    log.add(10, 0).add(10, 0).add(10, 0);
    CHECK(log.grade().weak_chart->periods_to_false_alarm == relative(50.13274600004482, 1e-10));
}

TEST_CASE("the computed false alarms and delays are those of plain simulation") {
    for (const papers::watched_mill::sampling& plan :
         {papers::watched_mill::sampling{{3, 5, 12}, 1, 0, 30}, {{6}, 6, 0.25, 30}}) {
        papers::watched_mill mill(plan, 1);
        const auto grade = mill.analysed(20'000).grades.front();
        for (const bool of_stiffness : {false, true}) {
            const auto& chart = of_stiffness ? *grade.stiffness_chart : *grade.weak_chart;
            CHECK(chart.periods_to_false_alarm >= 200);
            CHECK(chart.periods_to_false_alarm < 215);
            const auto sound = papers::run_chart(mill, chart, of_stiffness, 0, 400);
            CHECK(chart.periods_to_false_alarm == absolute(sound.mean, 4 * sound.error));
            const auto dropped = papers::run_chart(mill, chart, of_stiffness, chart.drop, 1000);
            CHECK(chart.delay == absolute(dropped.mean, 4 * dropped.error));
        }
    }
}

TEST_CASE("a period's test holds its level for new lots, and their neglect is noticed") {
    constexpr std::size_t periods = 1000;
    papers::watched_mill mill({{60}, 20, 0.25, HUGE_VAL, 3}, 1);
    const monitor_answer found = mill.analysed(periods);
    CHECK(found.cautions.empty());
    const auto& all = found.grades.front().periods;
    CHECK(share_where(periods, [&](std::size_t i) { return all[i].strength.rejected; }) ==
          share(0.05, periods));
    CHECK(share_where(periods, [&](std::size_t i) { return all[i].stiffness.rejected; }) ==
          share(0.05, periods));
    CHECK(has(mill.analysed(40, false), caution::cause::dependent_pieces));
    CHECK(has(mill.analysed(2), caution::cause::few_lots));
}

TEST_CASE("a real drop is not taken for scatter, and lots that come back are noticed") {
    proof_log log;
    for (std::size_t i = 0; i < 12; ++i) {
        log.add(360, i == 6 ? 90 : 15 + i % 3 * 3);
    }
    CHECK(analyse(log.data, log.asked).cautions.empty());
    for (std::size_t i = 0; i < log.data.strength.size(); ++i) {
        log.data.lot.push_back(i % 360 / 20);  // The weak pieces are always the first mill's.
    }
    log.data.lots.resize(18);
    CHECK(has(analyse(log.data, log.asked), caution::cause::dependent_pieces));
}

TEST_CASE("the survivor of a load below the claim is no evidence either way") {
    proof_log log;
    log.add(20, 1).add(20, 1, 25).add(20, 6, 25).add(20, 0, 15);
    const auto periods = log.grade().periods;
    CHECK(periods[0].conclusive);
    CHECK(periods[1].undecided == 19);
    CHECK_FALSE(periods[1].strength.p_value);
    CHECK_FALSE(periods[1].alarm());
    CHECK(periods[2].alarm());
    CHECK(periods[3].strength.pieces == 0);
    CHECK(has(analyse(log.data, log.asked), caution::cause::beyond_proof_load));
    CHECK(cause_of([] { return proof_log().add(20, 0, 25).grade(); }).has_value());
}

TEST_CASE("a period's stiffness gets Student's test, of its pieces or of its lots") {
    proof_log log;
    log.add(7, 0).data.stiffness = {9, 10, 11, 12, 8, 9.5, std::nan("")};
    log.asked.claims[0].mean_stiffness = 11;
    // SciPy's ttest_1samp, of the six values and of the three lots' means.
    CHECK(log.grade().periods[0].stiffness.pieces == 6);
    CHECK(*log.grade().periods[0].stiffness.p_value == relative(0.061209751130285595, 1e-10));
    log.data.lot = {0, 0, 1, 1, 2, 2, 2};
    log.data.lots.resize(3);
    CHECK(*log.grade().periods[0].stiffness.p_value == relative(0.15883847729703923, 1e-10));
}

TEST_CASE("weights move the share below the claim, whatever their unit") {
    proof_log log;
    log.add(40, 2).data.weight.assign(40, 0.1);
    CHECK(*log.grade().periods[0].strength.p_value ==
          relative(1 - std::pow(0.95, 40) - 2 * std::pow(0.95, 39), 1e-10));
    log.data.weight[0] = log.data.weight[1] = 0.6;
    CHECK(*log.grade().periods[0].strength.estimate == relative(12.0 / 50, 1e-12));
}

TEST_CASE("a monitor's question is checked") {
    const auto refused = [](auto change) {
        proof_log log;
        change(log.add(20, 1).asked);
        return refusal([&] { return log.grade(); });
    };
    CHECK(refused([](monitor_question& to) { to.period.pop_back(); }) == mentions{"periods"});
    CHECK(refused([](monitor_question& to) { to.false_alarm_rate = 200; }) == mentions{"rate"});
    CHECK(refused([](monitor_question& to) { to.claims[0].grade = 1; }) == mentions{"grade"});
    CHECK(refused([](monitor_question& to) { to.claims = {{4350}}; }) == mentions{"unit"});
}

}  // namespace latewood::test::watching
