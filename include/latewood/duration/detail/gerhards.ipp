#pragma once

#include <latewood/duration/gerhards.hpp>

namespace latewood::detail {

/// ln ∫ exp(y · load) dt over a history, and its derivative in y, which is a mean load.
struct log_exposure {
    double value;
    double slope;
};

/// The y = b/strength at which `exposure(y)` is a, so that Gerhards' damage is 1. The function is
/// convex and rises, so Newton's method descends to its root from any `start` above.
template <class Exposure>
double exposure_root(const Exposure& exposure, double a, double start) {
    constexpr int most_iterations = 200;  // five are usual
    constexpr double last_step = 1e-9;    // what is left after it is about its square
    double y = start;
    for (int i = 0; i < most_iterations && y > 0; ++i) {
        const log_exposure here = exposure(y);
        const double step = (here.value - a) / here.slope;
        y -= step;
        if (step <= last_step * y) {
            return y;
        }
    }
    no_strength_survives();
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_PUBLIC double gerhards::required_strength(std::span<const load_step> history) const {
    double life = 0;
    for (const load_step& step : history) {
        life += step.duration;
    }
    if (!(std::log(life) < a_)) {
        detail::no_strength_survives();
    }
    const load_step peak = detail::peak_of(history);
    if (peak.load == 0) {
        return 0;
    }
    const double log_peak_time = std::log(peak.duration);
    // All steps with a lower exponent than this are together lost in the rounding of the peak.
    const double negligible = log_peak_time - std::log(life) - 37;
    const auto exposure = [&](double y) {
        double sum = 0;
        double moment = 0;
        for (const auto [load, duration] : history) {
            if (const double exponent = y * (load - peak.load);
                exponent > negligible && duration > 0) {
                const double term = duration * std::exp(exponent);
                sum += term;
                moment += term / life * load;
            }
        }
        return detail::log_exposure{y * peak.load + std::log(sum), moment / (sum / life)};
    };
    return b_ / detail::exposure_root(exposure, a_, (a_ - log_peak_time) / peak.load);
}

}  // namespace latewood
