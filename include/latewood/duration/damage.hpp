#pragma once

/// \file
/// What a history of load does to one piece.
///
/// Damage runs from 0 in a new piece to 1, where it breaks. It grows at a rate that depends on the
/// stress ratio: the load over the piece's strength in a short-term test.

#include <latewood/core/errors.hpp>
#include <latewood/duration/detail/damage.hpp>
#include <latewood/duration/load_history.hpp>

#include <cmath>
#include <concepts>
#include <span>

namespace latewood {

/// A type with `damage_rate(ratio, damage)`, which is not negative and does not fall as the stress
/// ratio rises. It is integrated numerically, unless the type offers the closed form
/// `damage_after(ratio, damage, duration)`. It may offer `required_strength(history)` too.
template <class M>
concept damage_model = requires(const M& model, double ratio, double damage) {
    { model.damage_rate(ratio, damage) } -> std::convertible_to<double>;
};

/// The damage that a history leaves in a piece of this short-term strength: 1 if it has broken.
template <damage_model Model>
[[nodiscard]] double accumulated_damage(const Model& model, double strength,
                                        std::span<const load_step> history) {
    detail::check_history(history);
    return std::fmin(
        1, detail::damage_of(model, detail::require_positive("the strength", strength), history));
}

/// The least short-term strength that survives the history. It is proportional to the loads. Throws
/// `no_estimate` if the history is so long that the model lets no piece survive it.
template <damage_model Model>
[[nodiscard]] double required_strength(const Model& model, std::span<const load_step> history) {
    detail::check_history(history);
    return detail::unchecked_required_strength(model, history);
}

/// The time from the start of the history at which a piece of this short-term strength breaks, or
/// infinity if it survives.
template <damage_model Model>
[[nodiscard]] double time_to_failure(const Model& model, double strength,
                                     std::span<const load_step> history) {
    detail::require_positive("the strength", strength);
    detail::check_history(history);
    double time = 0;
    double damage = 0;
    for (const auto [load, duration] : history) {
        const double after =
            duration > 0 ? detail::damage_after(model, load / strength, damage, duration) : damage;
        if (after >= 1) {
            return time +
                   std::fmin(duration, detail::time_left(model, load / strength, damage, duration));
        }
        damage = after;
        time += duration;
    }
    return detail::infinity;
}

/// The same under a constant load that is never removed.
template <damage_model Model>
[[nodiscard]] double time_to_failure(const Model& model, double strength, double load) {
    detail::require(load >= 0 && load < detail::infinity, "the load", load,
                    "be finite and not negative");
    return detail::time_left(model, load / detail::require_positive("the strength", strength), 0,
                             1);
}

}  // namespace latewood
