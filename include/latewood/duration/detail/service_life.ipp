#pragma once

#include <latewood/duration/service_life.hpp>

namespace latewood {

LATEWOOD_CORE service_life::service_life(std::vector<summary> summaries, wrapper as_any)
    : as_any_(as_any), summaries_(std::move(summaries)),
      required_(as_any(summaries_.front().required)), peak_(as_any(summaries_.front().peak)) {}

LATEWOOD_PUBLIC service_life service_life::scaled_by(double factor) const {
    detail::require_positive("the factor", factor);
    std::vector<summary> multiples;
    for (const summary& each : summaries_) {
        multiples.push_back({each.required.times(factor), each.peak.times(factor)});
    }
    return {std::move(multiples), as_any_};
}

LATEWOOD_CORE service_life::summary service_life::summary_of(std::span<const outcome> lives) {
    const auto of = [&](double outcome::* part) {
        std::vector<detail::weighted_value> values;
        values.reserve(lives.size());
        for (const outcome& life : lives) {
            values.push_back({life.*part, life.weight});
        }
        return detail::weighted_distribution(std::move(values));
    };
    return {of(&outcome::required), of(&outcome::peak)};
}

LATEWOOD_CORE void service_life::check_weights(std::span<const outcome> lives) {
    constexpr double least_mean = 0.5;
    constexpr double least_effective_lives = 50;
    double sum = 0;
    double squares = 0;
    for (const outcome& life : lives) {
        sum += life.weight;
        squares += life.weight * life.weight;
    }
    if (!(sum > least_mean * static_cast<double>(lives.size()) &&
          sum * sum > least_effective_lives * squares)) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "too few of the simulated lives are ordinary ones: simulate more, "
                          "sum fewer processes, or check the counts that a process of your own "
                          "gives to level()");
    }
}

LATEWOOD_CORE double service_life::unseen_meetings(std::span<const outcome> lives) {
    constexpr double least_met = 30;  // so many give their share to a fifth
    // Loads of random duration are brief in a few lives even if they often meet.
    constexpr double least_share = 0.05;
    const auto count = static_cast<double>(lives.size());
    double share = 0;
    double chance = 0;
    for (const outcome& life : lives) {
        if (life.rarest_meeting * count < least_met) {
            share += life.weight / count;
            chance += life.weight / count * life.rarest_meeting;
        }
    }
    return share > least_share ? chance : 0;
}

}  // namespace latewood
