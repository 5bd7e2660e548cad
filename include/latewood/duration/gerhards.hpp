#pragma once

/// \file
/// Gerhards' exponential damage model.

#include <latewood/core/errors.hpp>
#include <latewood/duration/damage.hpp>

#include <cmath>
#include <span>

namespace latewood {

/// Damage grows at the rate exp(−a + b · load/strength), whatever damage there is already. So under
/// a constant load, ln(time to failure) = a − b · load/strength. The formula is as the Joint
/// Committee on Structural Safety gives it in its "Probabilistic Model Code", under timber.
class gerhards {
public:
    /// `a` holds the unit of time: from hours to days, subtract ln 24. `b` is positive.
    gerhards(double a, double b)
        : a_(detail::require_finite("Gerhards' a", a)),
          b_(detail::require_positive("Gerhards' b", b)) {}

    /// The model with this `b` in which a load that rises steadily for `test_duration` breaks a
    /// piece at just its short-term strength.
    [[nodiscard]] static gerhards from_ramp_test(double b, double test_duration) {
        detail::require_positive("Gerhards' b", b);
        detail::require_positive("the duration of the short-term test", test_duration);
        return {std::log(test_duration) + b + std::log(-std::expm1(-b) / b), b};
    }

    /// The logarithm of the life of a piece without load.
    [[nodiscard]] double a() const { return a_; }
    /// By how much the logarithm of life falls as the stress ratio rises by 1.
    [[nodiscard]] double b() const { return b_; }

    /// The damage in a unit of time at this stress ratio.
    [[nodiscard]] double damage_rate(double ratio, double /*damage*/) const {
        return std::exp(b_ * ratio - a_);
    }

    /// The damage after a step of constant load.
    [[nodiscard]] double damage_after(double ratio, double damage, double duration) const {
        return damage + std::exp(b_ * ratio - a_ + std::log(duration));
    }

    /// What `required_strength(model, history)` returns, without its checks of the history.
    [[nodiscard]] double required_strength(std::span<const load_step> history) const;

private:
    double a_;
    double b_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/duration/detail/gerhards.ipp>
#endif
