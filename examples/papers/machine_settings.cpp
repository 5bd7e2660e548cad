// How often a machine's setting falls short on new timber, with and without a confidence: on
// simulated mill runs and, given the path of spruce-lamellae.csv, on held-out spruce. Each cell has
// the samples whose setting falls short, those that give a setting, and the settings' mean yield.
// `--quick` draws 20 samples for each, not 2000.

#include "machine_settings.hpp"

#include "table.hpp"

#include <cstdio>
#include <functional>
#include <map>
#include <string>

namespace {

using trial_run = std::function<papers::setting_record(std::size_t, std::optional<double>)>;

void print_rows(const char* name, const std::vector<std::size_t>& sizes, const trial_run& run) {
    for (const std::size_t size : sizes) {
        std::printf("%-42s %5zu", name, size);
        for (const std::optional<double> confidence : {std::optional<double>{}, {0.75}, {0.9}}) {
            const papers::setting_record found = run(size, confidence);
            std::printf("   %5.1f%% %4.0f%% %4.0f%%", 100 * found.failed, 100 * found.given,
                        100 * found.yield);
        }
        std::printf("\n");
    }
}

void print_simulated(std::uint32_t trials) {
    const auto print = [&](const char* name, const papers::simulated_mill& mill) {
        print_rows(name, {100, 400, 2000}, [&](std::size_t size, std::optional<double> confidence) {
            return papers::try_settings(mill, size, confidence, trials);
        });
    };
    print("5th percentile 32, correlation 0.7", {{32}});
    print("5th percentile 38, correlation 0.7", {{38}});
    print("5th percentile 28, correlation 0.4", {{28}, 0.4});
    print("5th percentile 32, 9 useless predictors", {{32}, 0.7, 0, 9});
    print("mean stiffness 12", {{{}, 12}});
    print("5th percentile 32 and mean stiffness 11.6", {{32, 11.6}});
    print("5th percentile 20, 4% hidden defects", {{20}, 0.7, 0.04});
    print("5th percentile 20, 5.1% hidden defects", {{20}, 0.7, 0.051});
}

void print_spruce(const std::string& path, std::uint32_t trials) {
    const std::vector<papers::row> rows = papers::read_table(path);
    const auto column = [&](const char* name) {
        std::vector<double> values;
        values.reserve(rows.size());
        for (const papers::row& one : rows) {
            values.push_back(one.number(name));
        }
        return values;
    };
    const std::vector<double> strengths = column("MOR");
    const auto print = [&](const char* name, const std::vector<std::vector<double>>& readings,
                           double required) {
        print_rows(name, {200, 600}, [&](std::size_t size, std::optional<double> confidence) {
            return papers::try_on_held_out(readings, strengths, required, size, confidence, trials);
        });
    };
    print("spruce, 40 MPa by MOE", {column("MOE")}, 40);
    print("spruce, 50 MPa by MOE", {column("MOE")}, 50);
    print("spruce, 45 MPa by MOE, density and knot",
          {column("MOE"), column("Density"), column("max_knot")}, 45);

    // A name such as B10.32 seems to stand for a board or a log, and a piece of it.
    std::map<std::string, std::size_t> first;
    std::vector<std::size_t> groups;
    groups.reserve(rows.size());
    for (const papers::row& one : rows) {
        const std::string& name = one.at("sample_name");
        groups.push_back(
            first.try_emplace(name.substr(0, name.find('.')), groups.size()).first->second);
    }
    for (const bool told : {false, true}) {
        print_rows(told ? "the same, with the lots given" : "spruce, 40 MPa by MOE, in whole lots",
                   {200, 600}, [&](std::size_t size, std::optional<double> confidence) {
                       return papers::try_on_held_out({column("MOE")}, strengths, 40, size,
                                                      confidence, trials, groups, told);
                   });
    }
}

}  // namespace

int main(int count, char** arguments) {
    const std::string argument = count > 1 ? arguments[1] : "";
    const std::uint32_t trials = argument == "--quick" ? 20 : 2000;
    std::printf("%-42s %5s %20s %20s %20s\n", "", "size", "no confidence", "0.75", "0.9");
    print_simulated(trials);
    if (!argument.empty() && argument != "--quick") {
        print_spruce(argument, trials);
    }
}
