#pragma once

#include <latewood/detail/linear/matrix.ipp>
#include <latewood/detail/optimise/maximise.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace latewood::detail {

/// The rounding error of a compensated sum of this size: a few units in its last place.
inline double rounding_error_of(double value) {
    constexpr double few_units = 1e-15;
    return few_units * (1 + std::abs(value));
}

/// A function near a point, as Σ (slopeⱼ · tⱼ − tⱼ²/2) for a move of tⱼ along each axis.
struct quadratic_model {
    matrix axes;                 // one to a row; axesᵀ · axes inverts the negative Hessian
    std::vector<double> slopes;  // along the axes
    bool concave = false;        // whether the Hessian is negative definite without damping

    LATEWOOD_LAZY [[nodiscard]] std::vector<double> newton_step() const {
        return transposed_product(axes, slopes);
    }

    /// The squared Newton decrement: twice the gain that the step should bring. For a
    /// log-likelihood it is the squared distance from the maximum, in standard errors.
    [[nodiscard]] double decrement() const { return dot(slopes, slopes); }
};

/// The model for a gradient and a negative Hessian. Levenberg and Marquardt's damping is added,
/// from `least_damping` up, until every pivot is above `least_pivot`.
LATEWOOD_LAZY std::optional<quadratic_model> damped_model(std::span<const double> gradient,
                                                          const matrix& curvature,
                                                          double least_damping,
                                                          double least_pivot) {
    constexpr double growth = 4;  // overshoots the damping that is needed by little
    for (double damping = 0; damping < infinity;
         damping = std::fmax(growth * damping, least_damping)) {
        matrix damped = curvature;
        for (std::size_t i = 0; i < damped.rows(); ++i) {
            damped(i, i) += damping * (1 + std::abs(damped(i, i)));
        }
        if (const auto factor = cholesky::of(std::move(damped), least_pivot)) {
            matrix axes = factor->inverse_lower();
            std::vector<double> slopes = product(axes, gradient);
            return quadratic_model{std::move(axes), std::move(slopes), damping == 0};
        }
    }
    return std::nullopt;
}

/// What suits the accuracy and the cost of one source of derivatives.
struct search_settings {
    int most_iterations;
    int most_halvings;               // of one step
    double decrement;                // below this the search has converged
    double stalled_decrement;        // below this too, if noise hides the gain of every step
    double last_step;                // a longer unitless step is a slide along an asymptote
    bool doubles_steps = false;      // worth trying if a value is far cheaper than a model
    double trust_radius = infinity;  // the longest step, along the axes
};

/// Halves `length` until a step of that length `gains`. It gives 0 if none does within
/// `most_halvings`, or before the length is down to `shortest`.
template <class Gains>
double halved_until(const Gains& gains, double length, int most_halvings, double shortest = 0) {
    for (int i = 0; !gains(length); ++i, length /= 2) {
        if (i == most_halvings || !(length > shortest)) {
            return 0;
        }
    }
    return length;
}

/// A multiple of a step, and the function's value there.
struct line_point {
    double length;
    double value;
};

/// Halves the step until it gains, or doubles it while that gains more.
template <class Source>
line_point search_line(Source& source, const maximum& from, std::span<const double> step,
                       double decrement) {
    constexpr int most_doublings = 30;       // enough for a start that is a billion times too near
    constexpr double longest_to_double = 3;  // in a logarithm, so that no step exceeds e⁶
    const search_settings& settings = source.settings;
    const auto at = [&](double length) {
        return line_point{length, source.value(plus_times(from.point, length, step))};
    };
    const double unitless = source.longest_unitless(step);
    const double first =
        std::fmin(1, std::fmin(1 / unitless, settings.trust_radius / std::sqrt(decrement)));
    line_point best{};
    const auto gains = [&](double length) {
        best = at(length);
        return best.value > from.value;
    };
    if (halved_until(gains, first, settings.most_halvings,
                     rounding_error_of(from.value) / decrement) < first) {
        return best;
    }
    for (int i = 0;
         settings.doubles_steps && i < most_doublings && best.length * unitless < longest_to_double;
         ++i) {
        const line_point further = at(2 * best.length);
        if (!(further.value > best.value)) {
            break;
        }
        best = further;
    }
    return best;
}

/// The maximum that is reached from `start`, or where and how the search ended without one.
template <class Source>
maximum maximise(Source& source, std::vector<double> start) {
    constexpr double least_gain = 1e-11;      // a step that gains less has stalled
    constexpr double level_decrement = 1e-3;  // a stall with less left to gain is on a plateau
    constexpr double noise_margin = 10;       // rounding errors, in a difference of two sums
    const search_settings& settings = source.settings;
    maximum here{.point = std::move(start)};
    here.value = source.value(here.point);
    double length = 0;
    for (int i = 0; i < settings.most_iterations && std::isfinite(here.value); ++i) {
        const quadratic_model* const model = source.expand(here.point, here.value, length);
        if (model == nullptr) {
            break;
        }
        const std::vector<double> step = model->newton_step();
        const double decrement = model->decrement();
        const double noise = noise_margin * rounding_error_of(here.value);
        const bool at_peak = model->concave && source.longest_unitless(step) < settings.last_step;
        if (at_peak && decrement < settings.decrement + noise) {
            return {maximum::kind::found, plus_times(std::move(here.point), 1, step),
                    here.value + decrement / 2, model->axes};
        }
        const line_point next = search_line(source, here, step, decrement);
        if (!(next.value - here.value >= least_gain + noise)) {
            if (at_peak && decrement < settings.stalled_decrement) {
                return {maximum::kind::found, std::move(here.point), here.value, model->axes};
            }
            here.outcome = decrement < level_decrement ? maximum::kind::level : here.outcome;
            break;
        }
        length = next.length;
        add_times(here.point, length, step);
        here.value = next.value;
    }
    return here;
}

}  // namespace latewood::detail
