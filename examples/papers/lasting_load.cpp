// Gerhards' model, fitted to a year of constant load on real lumber, with bootstrap bounds and a
// check of the fit. Give the folder of the measurements. Without it, or with `--quick`, the tests
// are simulated.

#include "duration_tests.hpp"
#include "table.hpp"

#include <latewood/distribution/gamma.hpp>

#include <latewood/duration/gerhards_family.hpp>
#include <latewood/inference/bootstrap.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

namespace lw = latewood;

namespace {

/// Ramp tests, and pieces that were ramped at the same rate to a load which was then held.
struct programme {
    lw::duration_sample tests;
    lw::test_loading held;
    double end;  // of the constant load, in hours
};

/// The measurements of Samuel Wong's damage-models, in psi and hours. The year's survivors
/// were broken in a second ramp, which is left out unless `reloaded`.
programme measured(const std::string& folder, bool reloaded) {
    programme all{{}, {388'440, 4500}, 8760};
    for (const papers::row& piece : papers::read_table(folder + "/lasting-load.csv")) {
        if (piece.at("test") == "ramp") {
            all.tests.add_ramp(all.held.rate, piece.number("load_psi"));
        } else if (piece.at("broke_in") == "reloaded" && !reloaded) {
            all.tests.add_survivors(all.held, all.end);
        } else if (piece.at("broke_in") == "reloaded") {
            all.tests.add_reloaded(all.held, all.end, piece.number("load_psi"));
        } else {
            all.tests.add_failure(all.held, piece.number("hours"));
        }
    }
    return all;
}

/// Prints the pieces of one loading that broke by each time, and returns Pearson's statistic.
template <class Model>
double count_breaks(const Model& model, const lw::duration_sample& tests, lw::test_loading loading,
                    const std::vector<double>& times) {
    double statistic = 0;
    double from = 0;
    for (std::size_t i = 0; i <= times.size(); ++i) {
        const double to = i < times.size() ? times[i] : HUGE_VAL;
        lw::duration_sample one;
        i < times.size() ? one.add_failures_between(loading, from, to)
                         : one.add_survivors(loading, from);
        double observed = 0;
        double expected = 0;
        for (const lw::duration_observation& row : tests.observations()) {
            const double broke = row.reloaded > 0 ? HUGE_VAL : row.broken;
            const double count =
                row.loading.level == loading.level ? static_cast<double>(row.count) : 0;
            observed += broke > from && broke <= to ? count : 0;
            expected += count * std::exp(lw::log_likelihood(model, one));
        }
        std::printf("    by %9.4g hours: %4.0f, and %6.1f expected\n", to, observed, expected);
        statistic += std::pow(observed - expected, 2) / expected;
        from = to;
    }
    return statistic;
}

void fit_and_check(const char* name, const programme& all, std::uint64_t replicates) {
    constexpr double standard_test = 5.0 / 60;
    const auto fitted = lw::fit(lw::gerhards_family<lw::lognormal>{standard_test}, all.tests);
    std::printf("%s\n", name);
    const auto show = [&](const char* what, const auto& figure) {
        const auto found =
            lw::confidence_interval(fitted, lw::quantity{figure}, {0.9},
                                    {.replicates = replicates, .from = lw::resampling::pieces});
        std::printf("  %s %.4g, 90%% bounds %.4g to %.4g\n", what, found.estimate, found.lower,
                    found.upper);
    };
    show("a", [](const auto& model) { return model.damage.a(); });
    show("b", [](const auto& model) { return model.damage.b(); });
    show("strength left after 50 years", [](const auto& model) {
        return (model.damage.a() - std::log(50 * 8766.0)) / model.damage.b();
    });

    const double arrival = all.held.level / all.held.rate;
    std::puts("  broken in the ramp tests");
    double statistic =
        count_breaks(fitted.model, all.tests, {.rate = all.held.rate},
                     {arrival, 1.25 * arrival, 1.5 * arrival, 1.75 * arrival, 2 * arrival});
    std::puts("  broken under the constant load");
    statistic += count_breaks(fitted.model, all.tests, all.held, {arrival, 1, 24, 720, all.end});
    constexpr double freedom = 10 - 3;  // the counts that are free, less the parameters
    std::printf("  chi-square %.1f, p about %.2g\n", statistic,
                lw::gamma{freedom / 2, 2}.survival(statistic));
}

}  // namespace

int main(int argc, char** argv) {
    using simulated = papers::duration_experiment;
    if (argc > 1 && std::string(argv[1]) != "--quick") {
        fit_and_check("From the times of failure", measured(argv[1], false), 399);
        fit_and_check("With the survivors' strengths too", measured(argv[1], true), 399);
    } else {
        fit_and_check("Simulated",
                      {simulated::tests(50, 1), {simulated::rate, 30}, simulated::year}, 19);
    }
}
