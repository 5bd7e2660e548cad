#pragma once

/// \file
/// The strength that a whole life under random loads requires, as a distribution.

#include <latewood/detail/never_emptied.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/duration/damage.hpp>
#include <latewood/duration/detail/weighted_distribution.hpp>
#include <latewood/duration/load_process.hpp>
#include <latewood/random/control.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace latewood {

/// How a `service_life` is simulated.
struct life_simulation {
    std::uint64_t lives = 100'000;    ///< How many histories to draw, from 1,000 to 1e8.
    std::uint64_t seed = 0;           ///< The same seed gives the same result on any executor.
    progress_callback progress = {};  ///< Told the lives done and planned.
    stop_token stop = {};             ///< Ends the simulation with the exception `cancelled`.
};

/// A load process and a damage model over a length of time, reduced to two distributions.
///
/// A piece lasts its life if its short-term strength is at least the `required_strength` of its
/// history. So that distribution is a load like any other, for any solver. It comes from simulated
/// histories, and a solver's own error leaves out that of the simulation: `standard_error` gives
/// it, and `lifetime_failure_probability` includes it.
class service_life {
public:
    /// Simulates lives of this `length`, in the damage model's unit of time.
    template <damage_model Model, load_process Process, executor Executor = serial>
    service_life(const Model& damage, const Process& loads, double length,
                 const life_simulation& method = {}, const Executor& where = {})
        : service_life(summarised(simulated(damage, loads, length, method, where), damage, length),
                       detail::as_any) {}

    /// The least short-term strength that survives a life. Its `regularity` has, as the error of
    /// the upper tail, the probability below which too few simulated lives reach.
    [[nodiscard]] const any_distribution& required_strength() const { return required_; }

    /// The highest load of a life. It would be the required strength if duration did not matter.
    [[nodiscard]] const any_distribution& peak_load() const { return peak_; }

    /// The same lives with every load multiplied: by a number of joists, or for another span.
    [[nodiscard]] service_life scaled_by(double factor) const;

    /// The standard error that the simulation leaves in `question(*this)`, which is a number. It
    /// comes from the scatter of the answers for 20 batches of the lives.
    template <class Question>
    [[nodiscard]] double standard_error(Question question) const {
        if (summaries_.size() == 1) {
            throw invalid_input("a batch of lives has no standard error of its own");
        }
        std::array<double, batches> answers{};
        double centre = 0;
        for (std::size_t i = 0; i < batches; ++i) {
            const service_life batch(std::vector{summaries_[i + 1]}, as_any_);
            answers[i] = static_cast<double>(question(batch));
            centre += answers[i] / batches;
        }
        double length = 0;
        for (const double answer : answers) {
            length = std::hypot(length, answer - centre);
        }
        return length / std::sqrt(batches * (batches - 1.0));
    }

    /// The number of batches. With so many, a standard error is itself good to a sixth.
    static constexpr std::size_t batches = 20;

private:
    struct outcome {
        double required = 0;
        double peak = 0;
        double weight = 0;
        double rarest_meeting = 0;  ///< As `life_sampler::rarest_unaimed_meeting` gives it.
    };

    struct summary {
        detail::weighted_distribution required;
        detail::weighted_distribution peak;
    };

    /// Passed along, so that a file which simulates no life compiles no table for one.
    using wrapper = any_distribution (*)(const detail::weighted_distribution&);

    /// The whole comes first, and then any batches.
    LATEWOOD_CORE service_life(std::vector<summary> summaries, wrapper as_any);

    template <class Model, class Process, class Executor>
    static std::vector<outcome> simulated(const Model& damage, const Process& loads, double length,
                                          const life_simulation& method, const Executor& where) {
        constexpr std::size_t chunk = 64;
        detail::require_positive("the service life", length);
        // Fewer would leave a batch without a shape, and more would fill the memory.
        detail::require(method.lives >= 1000 && method.lives <= 100'000'000, "the number of lives",
                        method.lives, "lie between 1000 and 1e8");
        const auto task = [&](std::uint64_t first, std::uint64_t count) {
            std::array<outcome, chunk> part{};
            for (std::size_t i = 0; i < count; ++i) {
                life_draws draws({method.seed, static_cast<std::uint32_t>(first + i)}, true);
                const std::vector<load_step> history =
                    detail::downward_history(loads, length, draws);
                part[i] = {detail::unchecked_required_strength(damage, history),
                           detail::peak_of(history).load, draws.weight(),
                           sampler_of(draws).rarest_unaimed_meeting()};
            }
            return part;
        };
        std::vector<outcome> all;
        const auto collect = [&](const std::array<outcome, chunk>& part) {
            all.insert(all.end(), part.begin(), part.end());
            return true;
        };
        if (!detail::run_in_chunks(where, {method.lives, chunk, method.progress, method.stop}, task,
                                   collect)) {
            throw cancelled("the simulation of service lives was stopped");
        }
        all.resize(static_cast<std::size_t>(method.lives));
        return all;
    }

    LATEWOOD_CORE static summary summary_of(std::span<const outcome> lives);

    template <class Model>
    static std::vector<summary> summarised(const std::vector<outcome>& lives, const Model& damage,
                                           double length) {
        if (std::ranges::none_of(lives, [](const outcome& life) { return life.peak > 0; })) {
            throw invalid_input(
                "no simulated life has a positive load, but loads must be positive");
        }
        check_weights(lives);
        std::vector<summary> all{summary_of(lives)};
        if (summary& whole = all.front();
            whole.peak.has_whole_tail() && !whole.required.has_whole_tail()) {
            // No life is worse than its peak held throughout, however its loads are timed.
            const std::array worst{load_step{whole.peak.largest(), length}};
            whole.required.end_at(detail::unchecked_required_strength(damage, worst));
        }
        const double unseen = unseen_meetings(lives);
        all.front().required.doubt_tail(unseen);
        all.front().peak.doubt_tail(unseen);
        const std::size_t size = lives.size() / batches;
        for (std::size_t i = 0; i < batches; ++i) {
            all.push_back(summary_of(std::span(lives).subspan(i * size, size)));
            all.back().required.trust_whole_tail();
            all.back().peak.trust_whole_tail();
        }
        return all;
    }

    /// Weights average 1. If they fall far short, the ordinary lives that weigh most were not
    /// drawn.
    LATEWOOD_CORE static void check_weights(std::span<const outcome> lives);

    /// The chance of coincidences that could not be aimed at, and are too rare to be met by luck.
    LATEWOOD_CORE static double unseen_meetings(std::span<const outcome> lives);

    wrapper as_any_;
    detail::never_emptied<std::vector<summary>> summaries_;
    any_distribution required_;
    any_distribution peak_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/service_life.ipp>
#endif
