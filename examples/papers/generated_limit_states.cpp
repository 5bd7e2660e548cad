// How often importance sampling is right on problems that it was not developed on, and how small a
// region it can miss.
//
//     paper_generated_limit_states [--quick | --islands [SEEDS] | COUNT [FIRST_SEED [TARGET]]]
//
// It solves COUNT problems (300) from FIRST_SEED (1,000,000) on, with default settings and with a
// target error of 5%, or only with TARGET. Seeds below 1,000 are those to develop with. Runs that
// are not trusted, or whose intervals miss, are listed.

#include "generated_limit_states.hpp"

#include <latewood/reliability/importance_sampling.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

namespace {

namespace lw = latewood;
namespace generated = papers::generated;

void solve_problems(std::uint64_t count, std::uint64_t first, double target) {
    int trusted = 0;
    int held = 0;
    int far_off = 0;
    std::vector<double> calls;
    std::puts("seed,problem,variables,probability,estimate_over_true,stated_error,trusted");
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        const generated::problem one(seed);
        const lw::importance_sampling method{.seed = seed, .target_relative_error = target};
        const auto risk = generated::with_state(one, [&](const auto& state) {
            return lw::sampled_probability(lw::failure_probability(state, method));
        });
        const bool holds = risk.trustworthy && risk.confidence.contains(one.probability);
        trusted += risk.trustworthy ? 1 : 0;
        held += holds ? 1 : 0;
        far_off +=
            risk.trustworthy && std::abs(risk.value - one.probability) > 4 * risk.error ? 1 : 0;
        calls.push_back(static_cast<double>(risk.calls));
        if (!holds) {
            std::printf("%s,%s,%zu,%.3g,%.3f,%.3f,%s\n", std::to_string(seed).c_str(),
                        one.name.c_str(), one.dimension(), one.probability,
                        risk.value / one.probability, risk.error / one.probability,
                        risk.trustworthy ? "yes" : "no");
        }
    }
    std::ranges::sort(calls);
    std::printf("Target %g: %d of %zu runs are trusted. Of those, %d intervals hold the truth, and "
                "%d miss by over four standard errors. Calls: median %.0f, most %.0f.\n\n",
                target, trusted, calls.size(), held, far_off, calls[calls.size() / 2],
                calls.back());
    std::fflush(stdout);
}

// A plane, and in other variables a ball that is as probable. The margin gives no sign of the ball.
struct plane_and_island {
    generated::region ball;
    double index;

    [[nodiscard]] std::size_t dimension() const { return 10; }
    [[nodiscard]] double safety_margin(generated::point z) const {
        return ball.margin_at(z.first(ball.size), ball.level) < 0 ? -1 : index - z.back();
    }
};

void seek_islands(std::uint64_t seeds) {
    constexpr double index = 4.75;
    const double each = generated::upper_tail(index);
    std::puts("variables_of_the_island,radius,distance,seeds,found");
    for (const std::size_t size : {2U, 3U, 4U, 6U}) {
        for (const double radius : {0.1, 0.25, 0.5, 1.0, 1.5}) {
            plane_and_island state{generated::island(size, radius), index};
            state.ball.aim_at(each);
            if (state.ball.probability_at(0) < each) {
                continue;  // even at the origin it would be less probable than the plane
            }
            int found = 0;
            for (std::uint64_t seed = 0; seed < seeds; ++seed) {
                const lw::importance_sampling method{.samples = 5000, .seed = seed};
                found += lw::failure_probability(state, method).value > 1.5 * each ? 1 : 0;
            }
            std::printf("%zu,%g,%.1f,%d,%d\n", size, radius, state.ball.level,
                        static_cast<int>(seeds), found);
        }
    }
}

}  // namespace

int main(int count, char** words) {
    constexpr std::uint64_t first_unseen = 1'000'000;
    const std::vector<std::string> arguments(words + 1, words + count);
    const auto number = [&](std::size_t i, std::uint64_t otherwise) -> std::uint64_t {
        return i < arguments.size() ? std::stoull(arguments[i]) : otherwise;
    };
    if (!arguments.empty() && arguments[0] == "--quick") {
        solve_problems(10, 0, 0.05);
        seek_islands(1);
    } else if (!arguments.empty() && arguments[0] == "--islands") {
        seek_islands(number(1, 20));
    } else {
        for (const double target :
             count > 3 ? std::vector{std::stod(arguments[2])} : std::vector{0.0, 0.05}) {
            solve_problems(std::max<std::uint64_t>(number(0, 300), 1), number(1, first_unseen),
                           target);
        }
    }
}
