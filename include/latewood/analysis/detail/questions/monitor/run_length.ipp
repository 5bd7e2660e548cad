#pragma once

/// \file
/// The mean number of periods to a CUSUM's alarm, by the Markov chain of Brook and Evans, "An
/// approach to the probability distribution of CUSUM run length".

#include <latewood/analysis/outcome.hpp>
#include <latewood/detail/special/gauss.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail::monitoring {

/// A sum that moves by whole steps, never below 0. With the states 0 to n − 1, it raises an alarm
/// on reaching n steps.
class cusum_chain {
public:
    /// The work grows with the square of the states, and these take a tenth of a second.
    static constexpr std::ptrdiff_t most_states = 6000;

    explicit cusum_chain(double step) : step_(step), mass_(2 * most_states + 1) {}

    [[nodiscard]] double step() const { return step_; }

    /// A period adds `value` with this probability. One between two steps is shared by them, so
    /// that the mean is kept.
    void add(double value, double probability) {
        const double place = std::clamp<double>(value / step_, -most_states, most_states);
        const double whole = std::floor(place + rounding);
        const double beyond = place - whole;
        const auto steps = static_cast<std::ptrdiff_t>(whole);
        if (beyond > rounding) {
            at(steps + 1) += beyond * probability;
            probability *= 1 - beyond;
        }
        at(steps) += probability;
    }

    /// With this probability it adds a normal value, rounded to the nearest step.
    void add_normal(double mean, double sd, double probability) {
        constexpr double reach = 9;  // standard deviations, beyond which lies 1e-19
        const auto nearest = [&](double value) {
            return std::lround(std::clamp<double>(value / step_, -most_states, most_states));
        };
        double above = 1;
        for (auto steps = nearest(mean - reach * sd), last = nearest(mean + reach * sd);
             steps <= last; ++steps) {
            const double edge = (static_cast<double>(steps) + 0.5) * step_;
            const double still_above = steps == last ? 0 : gauss::cdf((mean - edge) / sd);
            at(steps) += probability * (above - still_above);
            above = still_above;
        }
    }

    /// The mean run from a sum of 0.
    [[nodiscard]] double run_length(std::ptrdiff_t states) const {
        return grow([=](std::ptrdiff_t size, double /*run*/) { return size >= states; }).second;
    }

    /// The fewest states with which that is at least `run`.
    [[nodiscard]] std::ptrdiff_t states_for(double run) const {
        return grow([=](std::ptrdiff_t /*size*/, double found) { return found >= run; }).first;
    }

    /// A value that is this near a whole number of steps is that number.
    static constexpr double rounding = 1e-7;

private:
    double& at(std::ptrdiff_t steps) {
        return mass_[static_cast<std::size_t>(most_states + steps)];
    }

    /// A run is a series of excursions from 0, each of which ends below 0 or in an alarm. Its mean
    /// is an excursion's mean length over its chance of an alarm (Page, "Continuous inspection
    /// schemes"). Within an excursion a move does not depend on the state, so Levinson's recursion
    /// gives the visits to each state for one more state at a time, as sums of positive terms.
    template <class Enough>
    [[nodiscard]] std::pair<std::ptrdiff_t, double> grow(Enough enough) const {
        const double* const move = mass_.data() + most_states;
        std::vector<double> at_least(most_states + 2);
        for (std::size_t steps = most_states; steps > 0; --steps) {
            at_least[steps] = at_least[steps + 1] + move[steps];
        }
        std::vector<double> from_lowest{1 / (1 - move[0])};  // the mean visits to each state
        std::vector<double> from_highest = from_lowest;
        for (std::size_t size = 1;; ++size) {
            double length = 0;
            double alarm = 0;
            double up = 0;    // the chance of leaving for the state just above
            double down = 0;  // and, from the highest, for that just below
            for (std::size_t i = 0; i < size; ++i) {
                length += from_lowest[i];
                alarm += from_lowest[i] * at_least[size - i];
                up += from_lowest[i] * move[size - i];
                down += from_highest[i] * *(move - i - 1);
            }
            const auto states = static_cast<std::ptrdiff_t>(size);
            if (enough(states, length / alarm)) {
                return {states, length / alarm};
            }
            need(states < most_states,
                 "the drop is too small for a chart with so few false alarms");
            from_lowest.push_back(0);
            from_highest.insert(from_highest.begin(), 0);
            const double returns = 1 / (1 - up * down);
            for (std::size_t i = 0; i <= size; ++i) {
                const double lowest = from_lowest[i];
                from_lowest[i] = (lowest + up * from_highest[i]) * returns;
                from_highest[i] = (from_highest[i] + down * lowest) * returns;
            }
        }
    }

    double step_;
    std::vector<double> mass_;
};

}  // namespace latewood::detail::monitoring
