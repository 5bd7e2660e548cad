// The table of lots in docs/validation/coverage.md: how often each method holds the true value for
// timber from new lots. It fails if simulated results without a warning fall more than three points
// short, beyond two standard errors. Given the path of spruce-lamellae.csv, it adds samples of the
// spruce's own lots. `--quick` draws 3 samples for each figure, not 1000.

#include "simulated_lots.hpp"
#include "table.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/machine_calibration.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/inference/tolerance.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <functional>
#include <map>
#include <numeric>
#include <string>

namespace lw = latewood;

namespace {

const lw::weibull strength{4, 50};
const lw::normal standard{0, 1};
const double fifth = strength.quantile(0.05);

/// Gives independent samples of one kind, by their number.
using sampler = std::function<papers::pieces_in_lots(std::uint64_t)>;

struct method {
    const char* name;
    double level;
    std::function<bool(const sampler&, std::uint32_t trial)> holds;
};

/// A machine reads the piece's own part of its strength well, and so leaves the accepted pieces'
/// lots to differ even more. The grade is to have a 5th percentile at a score of −1.
bool setting_holds(const papers::pieces_in_lots& pieces, std::uint32_t trial) {
    constexpr double correlation = 0.7;
    constexpr double true_limit = -0.44137079;  // by SciPy, from the bivariate normal distribution
    std::vector<double> readings = lw::draw(standard, pieces.scores.size(), {99, trial});
    for (std::size_t i = 0; i < readings.size(); ++i) {
        readings[i] =
            correlation * pieces.scores[i] + std::sqrt(1 - correlation * correlation) * readings[i];
    }
    const std::vector<double> strengths = pieces.values(strength);
    const lw::machine_calibration machine(lw::combine_predictors(std::array{readings}, strengths),
                                          {strengths}, pieces.lots);
    return machine.limit({lw::from_normal_score(strength, -1.0)}, 0.9).value_or(HUGE_VAL) >=
           true_limit;
}

std::vector<method> all_methods() {
    const auto of_sample = [](auto holds) {
        return [=](const sampler& draw, std::uint32_t) { return holds(draw(1).sample(strength)); };
    };
    const auto two = [](const sampler& draw) {
        return std::vector{draw(1).sample(strength), draw(2).sample(strength)};
    };
    return {
        {"nonparametric limit, ignoring the lots", 0,
         [](const sampler& draw, std::uint32_t) {
             return lw::tolerance_limit<lw::nonparametric>(draw(1).values(strength), {}) < fifth;
         }},
        {"nonparametric limit", 0.75, of_sample([](const auto& sample) {
             return lw::tolerance_limit<lw::nonparametric>(sample, {}) < fifth;
         })},
        {"nonparametric limit", 0.95, of_sample([](const auto& sample) {
             return lw::tolerance_limit<lw::nonparametric>(sample, {0.95, 0.95}) < fifth;
         })},
        {"the same, proof-loaded at 15%", 0.75,
         [](const sampler& draw, std::uint32_t) {
             const papers::pieces_in_lots pieces = draw(1);
             const double load = strength.quantile(0.15);
             std::vector<lw::measurement> results;
             for (const double x : pieces.values(strength)) {
                 results.push_back(x < load ? x : lw::measurement::above(load));
             }
             return lw::tolerance_limit<lw::nonparametric>(lw::in_lots(results, pieces.lots), {}) <
                    fifth;
         }},
        {"the same, each lot weighing 1, 2 or 4", 0.75,
         [](const sampler& draw, std::uint32_t) {
             const papers::pieces_in_lots pieces = draw(1);
             std::vector<double> weights;
             for (const std::size_t lot : pieces.lots) {
                 weights.push_back(1U << (lot % 3));
             }
             return lw::tolerance_limit<lw::nonparametric>(
                        lw::in_lots(pieces.values(strength), pieces.lots, weights), {}) < fifth;
         }},
        {"normal limit of CMH-17", 0.75,
         [](const sampler& draw, std::uint32_t) {
             return lw::tolerance_limit<lw::normal>(draw(1).sample(standard), {}) <
                    standard.quantile(0.05);
         }},
        {"Weibull limit", 0.75, of_sample([](const auto& sample) {
             return lw::tolerance_limit<lw::weibull>(sample, {}) < fifth;
         })},
        {"profile: 5th percentile", 0.95, of_sample([](const auto& sample) {
             return lw::confidence_interval(lw::fit<lw::weibull>(sample), lw::quantile_at{0.05})
                 .contains(fifth);
         })},
        {"predictive tail: lower limit", 0.75, of_sample([](const auto& sample) {
             return lw::tolerance_limit(lw::predictive_tail(sample), {}).lower < fifth;
         })},
        {"deep tail: a probability of 0.03", 0.9, of_sample([](const auto& sample) {
             return lw::confidence_interval(lw::deep_tail(sample),
                                            lw::probability_below{strength.quantile(0.03)}, {0.9})
                 .contains(0.03);
         })},
        {"the report's probability at the allowable", 0.9, of_sample([](const auto& sample) {
             const lw::grade_assessment grade = lw::assess_grade(sample);
             return grade.member_failure->contains(strength.cdf(*grade.allowable));
         })},
        {"the mean", 0.9, of_sample([](const auto& sample) {
             return lw::summarise_grade(sample).mean_bounds->contains(strength.mean());
         })},
        {"ratio of 5th percentiles", 0.95,
         [=](const sampler& draw, std::uint32_t) {
             return lw::compare_samples(two(draw)).contrasts[0].ratio->contains(1);
         }},
        {"ratio of means", 0.95,
         [=](const sampler& draw, std::uint32_t) {
             return lw::compare_means(two(draw)).contrasts[0].ratio->contains(1);
         }},
        {"a machine's limit", 0.9,
         [](const sampler& draw, std::uint32_t trial) { return setting_holds(draw(1), trial); }}};
}

struct column {
    std::string name;
    std::function<papers::pieces_in_lots(std::uint64_t, std::uint32_t trial)> draw;
    bool simulated = true;
};

/// Lots of the spruce, drawn with replacement. A piece's score is that of its rank among all.
column spruce_lots(const std::string& path, std::size_t count) {
    std::vector<papers::row> rows = papers::read_table(path);
    std::ranges::sort(rows, {}, [](const papers::row& one) {
        return std::pair(one.number("MOR"), one.at("sample_name"));
    });
    std::map<std::string, std::vector<double>> by_name;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::string& name = rows[i].at("sample_name");
        by_name[name.substr(0, name.find('.'))].push_back(
            standard.quantile((static_cast<double>(i) + 0.5) / static_cast<double>(rows.size())));
    }
    return {
        "spruce, " + std::to_string(count),
        [=](std::uint64_t seed, std::uint32_t trial) {
            papers::pieces_in_lots found;
            std::size_t lot = 0;
            for (const double place : lw::draw(lw::uniform{0, static_cast<double>(by_name.size())},
                                               count, {seed, trial})) {
                const std::vector<double>& scores =
                    std::next(by_name.begin(), static_cast<std::ptrdiff_t>(place))->second;
                found.scores.insert(found.scores.end(), scores.begin(), scores.end());
                found.lots.resize(found.scores.size(), lot++);
            }
            return found;
        },
        false};
}

/// Prints one figure, and returns whether it keeps its level or warns.
bool print_cell(const method& one, const column& kind, std::uint32_t trials) {
    double answered = 0;
    double held = 0;
    double unwarned = 0;
    double unwarned_held = 0;
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        const sampler draw = [&](std::uint64_t seed) { return kind.draw(seed, trial); };
        if (const auto holds = lw::attempt([&] { return one.holds(draw, trial); })) {
            const bool warned = lw::deep_tail(draw(1).sample(strength)).warning() ==
                                lw::inference_warning::few_lots;
            ++answered;
            held += *holds ? 1 : 0;
            unwarned += warned ? 0 : 1;
            unwarned_held += *holds && !warned ? 1 : 0;
        }
    }
    const double error = std::sqrt(one.level * (1 - one.level) / unwarned);
    const bool kept = !kind.simulated || !(unwarned_held / unwarned < one.level - 0.03 - 2 * error);
    std::printf(" %.1f%s", 100 * held / answered, unwarned == 0 && one.level > 0 ? " w" : "");
    if (const double refused = 100 * (1 - answered / trials); refused >= 0.5) {
        std::printf(" r%.0f", refused);
    }
    std::printf(kept ? " |" : " SHORT |");
    return kept;
}

}  // namespace

int main(int argc, char** argv) {
    const std::string argument = argc > 1 ? argv[1] : "";
    const bool quick = argument == "--quick";
    std::vector<column> columns;
    for (const std::size_t lots : {5U, 18U, 60U}) {
        for (const int percent : {0, 25, 50}) {
            columns.push_back({std::to_string(lots) + ", " + std::to_string(percent) + "%",
                               papers::lot_programme{lots, percent / 100.0}});
        }
    }
    columns.push_back({"10, 50%", papers::lot_programme{10, 0.5}});
    if (!argument.empty() && !quick) {
        columns.push_back(spruce_lots(argument, 12));
    }
    std::string rule = "|---|---|";
    std::printf("| method | level |");
    for (const column& kind : columns) {
        std::printf(" %s |", kind.name.c_str());
        rule += "---|";
    }
    std::printf("\n%s\n", rule.c_str());
    bool kept = true;
    for (const method& one : all_methods()) {
        std::printf("| %s | %.0f |", one.name, one.level > 0 ? 100 * one.level : 75);
        for (const column& kind : columns) {
            kept = print_cell(one, kind, quick ? 3 : 1000) && kept;
        }
        std::puts("");
        std::fflush(stdout);
    }
    return kept || quick ? 0 : 1;
}
