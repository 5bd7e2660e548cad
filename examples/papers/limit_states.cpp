// How often importance sampling is right, and knows it, on problems whose probabilities are known.
//
//     paper_limit_states [--quick | SEEDS [TARGET [NAME [--budget]]]]
//
// SEEDS is 100 unless given. TARGET is the relative error to stop at, or 0 for the default
// settings. NAME keeps the problems whose set or name contains it. With --budget a run may take 400
// calls for each variable, but at least 8,000, which shortens its search. The output is CSV, with
// means over the seeds.

#include "hard_limit_states.hpp"

#include <latewood/reliability/importance_sampling.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <string>
#include <vector>

namespace {

namespace lw = latewood;

struct study {
    std::uint64_t seeds = 100;
    double target = 0;
    std::string filter;
    bool has_budget = false;

    template <class State>
    void run(const std::string& set, const std::string& name, double truth,
             const State& state) const {
        if ((set + ',' + name).find(filter) == std::string::npos) {
            return;
        }
        int trusted = 0;
        int covered = 0;
        double worst = 0;
        double squares = 0;
        double error = 0;
        double calls = 0;
        double value = 0;
        const double scale = truth > 0.9 ? 1 - truth : truth;
        const std::uint64_t budget =
            has_budget ? 400 * std::max<std::uint64_t>(state.dimension(), 20) : 0;
        const std::clock_t start = std::clock();
        for (std::uint64_t seed = 0; seed < seeds; ++seed) {
            const lw::sampled_probability result = lw::failure_probability(
                state, lw::importance_sampling{
                           .seed = seed, .target_relative_error = target, .call_budget = budget});
            calls += static_cast<double>(result.calls);
            error += result.error / scale;
            value += result.value;
            squares += papers::square((result.value - truth) / scale);
            if (result.trustworthy) {
                ++trusted;
                covered += result.confidence.contains(truth) ? 1 : 0;
                worst = std::fmax(worst, std::abs(result.value - truth) / scale);
            }
        }
        const auto runs = static_cast<double>(seeds);
        std::printf("%s,%s,%.6g,%.4f,%d,%d,%.4f,%.4f,%.4f,%.0f,%.3g\n", set.c_str(), name.c_str(),
                    truth, value / runs / truth, trusted, covered, worst, std::sqrt(squares / runs),
                    error / runs, calls / runs,
                    static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / runs);
        std::fflush(stdout);
    }

    void run(const std::string& set, const std::vector<papers::problem>& problems) const {
        for (const papers::problem& one : problems) {
            run(set, one.name, one.probability, one.state);
        }
    }
};

}  // namespace

int main(int count, char** words) {
    const std::vector<std::string> arguments(words + 1, words + count);
    study plan;
    if (!arguments.empty() && arguments[0] == "--quick") {
        plan = {1, 0.05, ""};
    } else if (!arguments.empty()) {
        plan = {std::stoull(arguments[0]), count > 2 ? std::stod(arguments[1]) : 0,
                count > 3 ? arguments[2] : "", arguments.back() == "--budget"};
    }
    std::puts("set,problem,probability,mean_over_true,trusted,covered,worst_trusted_miss,"
              "rms_miss,stated_error,calls,seconds");
    plan.run("benchmark", papers::benchmark_problems());
    plan.run("hard", papers::single_modes());
    plan.run("hard", papers::several_modes());
    plan.run("hard", papers::countless_modes());
    plan.run("hard", {papers::hidden_disc(), papers::random_walk()});
    papers::for_each_assembly(
        [&](const char* name, double truth, const auto& joists, const auto& load) {
            plan.run("assembly", name, truth, lw::loaded{joists, load});
        });
}
