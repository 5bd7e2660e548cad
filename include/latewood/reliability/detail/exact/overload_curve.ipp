#pragma once

/// \file
/// The failure probability from the tables of a resistance and a load.

#include <latewood/detail/table/integral.ipp>
#include <latewood/distribution/detail/tables/maps.ipp>
#include <latewood/reliability/probability.hpp>

#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

namespace latewood::detail {

/// The relative accuracy that every built-in cdf keeps.
inline constexpr double cdf_accuracy = 1e-9;

/// The resistance Y is strictly below factor · X.
struct overload_event {
    double factor = 1;

    [[nodiscard]] double threshold(double x) const {
        return std::isinf(x) ? x : std::nextafter(factor * x, -infinity);
    }
    [[nodiscard]] double value_at(double y) const { return y / factor; }
    [[nodiscard]] static bool is_above(double /*x*/) { return false; }
    [[nodiscard]] static bool is_monotone(double /*low*/, double /*high*/) { return true; }
};

/// The failure probability under any multiple of one load. All share the two tables.
LATEWOOD_LAZY class overload_curve {
public:
    /// Throws if the tables are not good to the relative `tolerance`.
    overload_curve(shared_table resistance, shared_table load, double tolerance)
        : overload_curve(std::move(resistance), std::move(load)) {
        tolerance_ = std::fmax(tolerance, 10 * cdf_accuracy);
        if (inherited_ + own_ > tolerance_) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "a relative error of " + to_text(tolerance) +
                                  " cannot be reached, since the distributions are known only to " +
                                  to_text(inherited_ + own_) + ": ask for that much");
        }
    }

    probability_estimate operator()(double factor) {
        std::optional<overload_curve> quicker = separated(factor);
        return quicker ? quicker->integrate(1) : integrate(factor);
    }

private:
    /// It costs little more than a looser one, and lets a root search see a smooth curve.
    static constexpr double own_tolerance = 5e-11;

    overload_curve(shared_table resistance, shared_table load)
        : resistance_(std::move(resistance)), load_(std::move(load)),
          inherited_(resistance_->relative_error() + load_->relative_error()),
          own_(std::fmax(own_tolerance, inherited_ / 16)), integral_(load_, resistance_, own_) {}

    /// The same comparison with the terms of one side moved to the other, if that is smooth. It
    /// must have no atom, at which rounding would decide a tie.
    [[nodiscard]] std::optional<overload_curve> separated(double factor) const {
        const bool moves_load = static_cast<bool>(load_->plan().separate);
        shared_table rough = moves_load ? load_ : resistance_;
        shared_table smooth = moves_load ? resistance_ : load_;
        if (!rough->plan().separate || !smooth->plan().is_smooth()) {
            return std::nullopt;
        }
        smooth = table_of_multiple(smooth, moves_load ? 1 / factor : factor);
        while (rough->plan().separate) {
            std::tie(rough, smooth) = rough->plan().separate(smooth);
        }
        overload_curve curve(moves_load ? smooth : rough, moves_load ? rough : smooth);
        return curve.inherited_ + curve.own_ <= tolerance_ ? std::optional(std::move(curve))
                                                           : std::nullopt;
    }

    probability_estimate integrate(double factor) {
        const double value = integral_({factor}, false);
        // A tail that is not known matters only as often as the other variable reaches into it.
        const table_plan& resistance = resistance_->plan();
        const table_plan& load = load_->plan();
        double unknown = 0;
        if (resistance.accuracy.lower_tail > 0) {
            unknown += resistance.accuracy.lower_tail *
                       load_->tail(resistance.support.lower / factor, true, 0);
        }
        if (load.accuracy.upper_tail > 0) {
            unknown +=
                load.accuracy.upper_tail *
                resistance_->tail(overload_event{factor}.threshold(load.support.upper), false, 0);
        }
        const bool apart = factor * load.support.upper <= resistance.support.lower;
        const double relative = own_ + eased_in_far_tail(resistance_->relative_error(), value) +
                                eased_in_far_tail(load_->relative_error(), value);
        return {value, value * relative + unknown + (apart ? 0 : 2 * least_tabulated)};
    }

    shared_table resistance_;
    shared_table load_;
    double inherited_;
    double own_;
    double tolerance_ = 0;
    table_integral<overload_event> integral_;
};

/// Refuses a probability of which not even the first digit is known.
LATEWOOD_LAZY probability_estimate with_known_digit(probability_estimate found) {
    constexpr double beneath_notice = 1e-39;
    if (found.error > found.value / 10 && found.error > beneath_notice) {
        throw no_estimate(
            no_estimate::cause::out_of_range,
            "the failure probability is below about " + to_text(found.value + found.error) +
                ", and lies further out than a distribution can be trusted: give a load its "
                "survival(x), a strength a cdf(x) that is not 1 less something, or both a "
                "support()");
    }
    return found;
}

}  // namespace latewood::detail
