#pragma once

/// \file
/// Integrates a damage rate over a step of constant load, for a model without a closed form.
///
/// Under a constant load the rate depends on the damage alone, so the time from one damage to
/// another is the integral of 1/rate. Unlike steps in time, that copes with a rate which begins at
/// 1e-30 or ends at infinity.

#include <latewood/core/errors.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>

#include <cmath>
#include <limits>

namespace latewood::detail {

/// `rate(damage)` is checked, and is positive at `start`.
template <class Rate>
class damage_step {
public:
    damage_step(Rate rate, double start) : rate_(rate), start_(start), first_(rate(start)) {}

    /// The damage after this time. Past failure it rises with the logarithm of the time, which
    /// gives a root search a slope to follow.
    [[nodiscard]] double after(double duration) const {
        const double room = 1 - start_;
        double gain = first_ * duration;
        if (gain == 0 || std::isinf(first_)) {
            return start_ + gain;
        }
        if (gain < room && is_steady(gain)) {
            return start_ + duration * rate_(start_ + gain / 2);
        }
        gain = std::fmin(gain, room) / 2;
        while (gain > least_gain && !is_steady(gain)) {
            gain /= 16;
        }
        auto excess = [&](double log_gain) {
            return log_time(gain, log_gain) - std::log(duration);
        };
        const probe failure = probe_at(excess, std::log(room));
        if (failure.f <= 0) {
            return 1 - failure.f;
        }
        return start_ +
               std::exp(root_between(excess, probe_at(excess, std::log(gain)), failure, tolerance));
    }

private:
    /// The relative error of a time. That of a strength is less, since time changes faster.
    static constexpr double tolerance = 1e-10;
    /// The midpoint rule errs by the square of the rate's relative change.
    static constexpr double steady_change = 1e-5;
    static constexpr double least_gain = 1e-290;

    [[nodiscard]] bool is_steady(double gain) const {
        const auto close = [&](double part) {
            return std::abs(rate_(start_ + part * gain) - first_) <= steady_change * first_;
        };
        return close(1) && close(0.5);
    }

    /// The logarithm of the time to gain exp(`log_gain`), of which the `steady` part comes first.
    [[nodiscard]] double log_time(double steady, double log_gain) const {
        constexpr double acceptable_error =
            1e-6;  // where a rate's own rounding limits the integral
        const auto log_rate = [&](double gain) {
            return std::log(std::fmax(rate_(std::fmin(start_ + gain, std::nextafter(1.0, 0.0))),
                                      (std::numeric_limits<double>::min)()));
        };
        const double from = std::log(steady);
        const double begun = from - log_rate(steady / 2);
        if (log_gain <= from) {
            return begun;
        }
        const log_integral rest = integrate_log([&](double u) { return u - log_rate(std::exp(u)); },
                                                {from, log_gain}, tolerance);
        if (!(rest.relative_error <= acceptable_error)) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "the damage rate could not be integrated from a damage of " +
                                  to_text(start_) + ": give the model a damage_after()");
        }
        return log_add(begun, rest.log_value);
    }

    Rate rate_;
    double start_;
    double first_;
};

}  // namespace latewood::detail
