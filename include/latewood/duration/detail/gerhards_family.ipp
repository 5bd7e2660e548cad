#pragma once

#include <latewood/duration/detail/gerhards.ipp>
#include <latewood/duration/gerhards_family.hpp>

#include <array>

namespace latewood::detail {

LATEWOOD_CORE breaking_strength strength_breaking_at(const gerhards& model, test_loading loading,
                                                     double time, double reloaded) {
    if (time == 0 || time == infinity) {
        return {time, 0};
    }
    struct stage {
        double top;
        double duration;
        bool rises;
    };
    const double top = std::fmin(loading.level, loading.rate * time);
    const double rising = std::fmin(time, loading.level / loading.rate);
    const std::array<stage, 3> stages{{{top, rising, true},
                                       {top, time - rising, false},
                                       {reloaded, reloaded / loading.rate, true}}};
    if (!(std::log(time + stages[2].duration) < model.a())) {
        return {infinity, 0};
    }
    const double highest = std::fmax(top, reloaded);
    const auto exposure = [&](double y) {
        constexpr double nearly_linear = 1e-4;  // below this the closed form of the mean cancels
        double sum = 0;
        double moment = 0;
        for (const stage& part : stages) {
            const double x = y * part.top;
            const bool ramp = part.rises && x > 0;
            const double filled = -std::expm1(-x);
            const double term = part.duration * std::exp(x - y * highest) * (ramp ? filled / x : 1);
            const double mean = x < nearly_linear ? 0.5 + x / 12 : 1 / filled - 1 / x;
            sum += term;
            moment += term * part.top * (ramp ? mean : 1);
        }
        return log_exposure{y * highest + std::log(sum), moment / sum};
    };
    // The first ramp or the hold spends half of the time above half of the top.
    const double y = exposure_root(exposure, model.a(), 2 * (model.a() - std::log(time / 2)) / top);
    const double strength = model.b() / y;
    const double last_load = reloaded > 0 ? reloaded : top;
    return {strength,
            std::log(strength) - std::log(y * exposure(y).slope) + y * last_load - model.a()};
}

}  // namespace latewood::detail
