#pragma once

/// \file
/// The private part of `duration/damage.hpp`.

#include <latewood/core/errors.hpp>
#include <latewood/detail/optimise/roots.hpp>
#include <latewood/duration/detail/damage_step.hpp>
#include <latewood/duration/load_history.hpp>

#include <cmath>
#include <limits>
#include <span>

namespace latewood::detail {

/// Roots are sought in logarithms, to this tolerance, and no further than `double` reaches.
inline constexpr double damage_root_tolerance = 1e-14;

inline constexpr double damage_root_reach = 300;

template <class Model>
double damage_after(const Model& model, double ratio, double damage, double duration) {
    if constexpr (requires { model.damage_after(ratio, damage, duration); }) {
        const auto after = static_cast<double>(model.damage_after(ratio, damage, duration));
        return require(after >= 0, "the model's damage after a step", after, "not be negative");
    } else {
        const auto rate = [&](double reached) {
            const auto value = static_cast<double>(model.damage_rate(ratio, reached));
            if (!(value >= 0)) {
                reject("the damage rate at a stress ratio of " + to_text(ratio) +
                           " and a damage of " + to_text(reached),
                       value, "not be negative");
            }
            return value;
        };
        return damage_step(rate, damage).after(duration);
    }
}

/// The damage at the end of the history, or of the step in which it reaches 1.
template <class Model>
double damage_of(const Model& model, double strength, std::span<const load_step> history) {
    double damage = 0;
    for (const load_step& step : history) {
        if (step.duration > 0 && damage < 1) {
            damage = damage_after(model, step.load / strength, damage, step.duration);
        }
    }
    return damage;
}

/// ln damage, but never zero: a model's closed form may stay at 1 once it is there.
inline double log_damage(double damage) {
    return damage == 1 ? std::numeric_limits<double>::epsilon() : std::log(damage);
}

/// The time in which a constant load takes this damage to 1.
template <class Model>
double time_left(const Model& model, double ratio, double damage, double guess) {
    return std::exp(increasing_root(
        [&](double log_time) {
            return log_damage(damage_after(model, ratio, damage, std::exp(log_time)));
        },
        std::log(guess), 1, damage_root_tolerance, damage_root_reach));
}

template <class Model>
double unchecked_required_strength(const Model& model, std::span<const load_step> history) {
    if constexpr (requires { model.required_strength(history); }) {
        const auto strength = static_cast<double>(model.required_strength(history));
        return require(strength >= 0 && strength < infinity, "the model's required strength",
                       strength, "be finite and not negative");
    } else {
        constexpr double first_step = 0.25;  // most histories need 1 to 2 times their peak
        const double peak = peak_of(history).load;
        if (peak == 0 && damage_of(model, 1, history) < 1) {
            return 0;
        }
        const auto margin = [&](double log_factor) {
            return -log_damage(damage_of(model, peak * std::exp(log_factor), history));
        };
        const double root = peak == 0
                                ? infinity
                                : increasing_root(margin, first_step, first_step,
                                                  damage_root_tolerance, damage_root_reach / 8);
        if (root == infinity) {
            no_strength_survives();
        }
        return peak * std::exp(root);
    }
}

}  // namespace latewood::detail
