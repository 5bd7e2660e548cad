#pragma once

/// \file
/// Derivatives by BFGS updates, for `maximise`, where a maximum is followed while its function
/// changes. A model of k parameters takes 2k values where `finite_differences` takes 2k(k + 1), and
/// the curvature carries over from one function to the next. The update is in product form,
/// with central differences along its own axes.

#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/optimise/maximise.hpp>
#include <latewood/detail/optimise/maximise.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The BFGS update in product form, where axesᵀ · axes is the inverse of a Hessian. It turns the
/// axes so that they meet the secant condition: a `step` changed the gradient by `change`. Both are
/// measured along the axes, and their product is positive. Returns the multiple of the step that
/// each axis has gained.
LATEWOOD_LAZY inline std::vector<double> turn_axes(matrix& axes, std::span<const double> step,
                                                   std::span<const double> change) {
    const double secant = dot(step, change);
    std::vector<double> weights =
        plus_times(times(-1 / secant, change), 1 / std::sqrt(dot(step, step) * secant), step);
    const std::vector<double> moved = transposed_product(axes, step);
    for (std::size_t j = 0; j < weights.size(); ++j) {
        add_times(axes.row(j), weights[j], moved);
    }
    return weights;
}

LATEWOOD_LAZY class bfgs_updates {
public:
    /// Coordinates are standard errors. Converged is within 3e-4 of one, and stalled within 0.01,
    /// since a value may hold an integral of few digits. A quadratic model is not trusted beyond
    /// three, and a step that must be halved a dozen times is lost in that noise.
    static constexpr search_settings settings{.most_iterations = 200,
                                              .most_halvings = 11,
                                              .decrement = 1e-7,
                                              .stalled_decrement = 1e-4,
                                              .last_step = infinity,
                                              .trust_radius = 3};

    /// The rows of `axes` are directions of about unit curvature, such as those of the last
    /// maximum.
    bfgs_updates(objective f, matrix axes) : f_(std::move(f)) {
        model_.slopes.resize(axes.rows());
        model_.axes = std::move(axes);
        model_.concave = true;
    }

    [[nodiscard]] double value(const std::vector<double>& point) const { return f_(point); }
    [[nodiscard]] static double longest_unitless(std::span<const double> /*step*/) { return 0; }

    const quadratic_model* expand(const std::vector<double>& point, double at_point,
                                  double length) {
        step_ = times(length, model_.slopes);
        earlier_slopes_ = model_.slopes;
        for (std::size_t j = 0; j < point.size(); ++j) {
            if (!differentiate_along(j, point, at_point)) {
                return nullptr;
            }
        }
        update();
        return &model_;
    }

private:
    /// Takes the slope along an axis, and scales the axis towards unit curvature.
    bool differentiate_along(std::size_t j, const std::vector<double>& point, double at_point) {
        constexpr double h = 0.01;                  // standard errors: clear of an integral's noise
        constexpr double steepest_curvature = 100;  // beyond it the difference is no longer local
        constexpr int most_shrinkings = 8;          // tenfold each; then the point is on an edge
        const std::span<double> axis = model_.axes.row(j);
        for (int attempt = 0; attempt < most_shrinkings; ++attempt) {
            const double up = f_(plus_times(point, h, axis));
            const double down = f_(plus_times(point, -h, axis));
            const double curvature = std::abs(2 * at_point - up - down) / (h * h);
            const double factor = std::clamp(1 / std::sqrt(curvature), 0.1, 3.0);
            std::ranges::copy(times(factor, axis), axis.begin());
            step_[j] /= factor;
            earlier_slopes_[j] *= factor;
            if (curvature < steepest_curvature) {
                model_.slopes[j] = factor * (up - down) / (2 * h);
                return true;
            }
        }
        return false;
    }

    void update() {
        constexpr double least_curvature = 1e-3;  // a flatter step would stretch an axis wildly
        const std::vector<double> change = plus_times(earlier_slopes_, -1, model_.slopes);
        if (dot(step_, change) > least_curvature * dot(step_, step_)) {
            add_times(model_.slopes, dot(step_, model_.slopes),
                      turn_axes(model_.axes, step_, change));
        }
    }

    objective f_;
    quadratic_model model_;
    std::vector<double> step_;  // the last one; it and the slopes are measured along the axes
    std::vector<double> earlier_slopes_;
};

}  // namespace latewood::detail
