// The CUSUMs' computed run lengths beside those of plain simulation, and how often timber that just
// meets its claims raises an alarm in files of a realistic length. `--quick` takes a hundredth of
// the runs and files.

#include "monitoring.hpp"

#include <array>
#include <cstdio>
#include <string>

namespace {

using papers::watched_mill;

struct scenario {
    const char* name;
    watched_mill::sampling plan;
    std::size_t periods;  // in a file
    bool name_lots = true;
};

std::size_t usual_size(const scenario& one) {
    return one.plan.sizes[one.plan.sizes.size() / 2];
}

void print_run_lengths(const scenario& one, std::size_t scale) {
    watched_mill mill(one.plan, 1);
    // So long a record leaves little error in the spread on which the design rests.
    const auto grade = mill.analysed(3000 * scale / usual_size(one)).grades.front();
    const std::size_t runs = (usual_size(one) > 100 ? 4 : 20) * scale;
    std::printf("%-46s", one.name);
    for (const bool of_stiffness : {false, true}) {
        const auto& chart = of_stiffness ? *grade.stiffness_chart : *grade.weak_chart;
        const auto sound = papers::run_chart(mill, chart, of_stiffness, 0, runs);
        const auto dropped = papers::run_chart(mill, chart, of_stiffness, chart.drop, 5 * runs);
        std::printf(" | %4.0f %4.0f +-%3.0f | %5.2f %5.2f +-%4.2f", chart.periods_to_false_alarm,
                    sound.mean, sound.error, chart.delay, dropped.mean, dropped.error);
    }
    std::printf("\n");
}

void print_alarms(const scenario& one, std::size_t scale) {
    watched_mill mill(one.plan, 2);
    const std::size_t files = std::max<std::size_t>(
        std::min(30'000 * scale / (usual_size(one) * one.periods), 20 * scale), 1);
    std::array<double, 4> alarms{};
    double cautioned = 0;
    for (std::size_t file = 0; file < files; ++file) {
        const latewood::monitor_answer found = mill.analysed(one.periods, one.name_lots);
        cautioned += found.cautions.empty() ? 0 : 1;
        for (const auto& period : found.grades.front().periods) {
            alarms[0] += period.strength.rejected ? 1 : 0;
            alarms[1] += period.stiffness.rejected ? 1 : 0;
            alarms[2] += period.strength.signal ? 1 : 0;
            alarms[3] += period.stiffness.signal ? 1 : 0;
        }
    }
    std::printf("%-46s %4zu %7zu", one.name, one.periods, files * one.periods);
    for (const double count : alarms) {
        std::printf(" %6.2f%%", 100 * count / static_cast<double>(files * one.periods));
    }
    std::printf(" %5.1f%%\n", 100 * cautioned / static_cast<double>(files));
}

}  // namespace

int main(int count, char** words) {
    const std::size_t scale = count > 1 && std::string(words[1]) == "--quick" ? 1 : 100;
    const std::vector<scenario> charted{
        {"5 proof tests", {{5}, 1, 0, 30}, 300},
        {"3, 5, 10 or 40 proof tests", {{3, 5, 10, 40}, 1, 0, 30}, 300},
        {"360 pieces", {{360}}, 10},
        {"20 pieces, a third with weight 4", {{20}, 1, 0, HUGE_VAL, 4}, 100},
        {"10 proof tests, one lot, 25%", {{10}, 10, 0.25, 30}, 300},
        {"360 pieces, 18 lots, 25%", {{360}, 20, 0.25}, 10}};
    std::printf("Periods to a false alarm, and delay, for weak pieces and for stiffness: computed, "
                "simulated, standard error\n");
    for (const scenario& one : charted) {
        print_run_lengths(one, scale);
    }
    std::vector<scenario> filed = charted;
    filed.insert(filed.end(),
                 {{"360 pieces, 18 lots, 25%", {{360}, 20, 0.25}, 1},
                  {"360 pieces, 18 lots, 50%", {{360}, 20, 0.5}, 10},
                  {"60 pieces, 3 lots, 25%", {{60}, 20, 0.25}, 10},
                  {"10 proof tests, one lot, 25%, not named", {{10}, 10, 0.25, 30}, 300, false},
                  {"360 pieces, 18 lots, 25%, not named", {{360}, 20, 0.25}, 10, false}});
    std::printf("\nPeriods in a file and in all; alarms of the tests at 5%% and of the CUSUMs, for "
                "weak pieces and for stiffness; files with a caution\n");
    for (const scenario& one : filed) {
        print_alarms(one, scale);
    }
}
