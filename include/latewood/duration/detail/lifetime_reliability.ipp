#pragma once

#include <latewood/duration/lifetime_reliability.hpp>

namespace latewood::detail {

LATEWOOD_CORE void beyond_simulated_lives(double unknown_tail) {
    throw no_estimate(no_estimate::cause::out_of_range,
                      "so small a failure probability depends on the worst lives, and the "
                      "simulated ones tell no probability below about " +
                          to_text(std::pow(10, std::round(std::log10(unknown_tail)))) +
                          ": simulate more of them, unless that is 1e-12 already. If brief "
                          "loads seldom coincide, give them as pulse_load with random pauses");
}

LATEWOOD_CORE void require_peak_in_reach(const service_life& life, double probability) {
    if (const double unknown = regularity_of(life.peak_load()).upper_tail_error;
        unknown > probability / 10) {
        beyond_simulated_lives(unknown);
    }
}

}  // namespace latewood::detail
