#pragma once

#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/optimise/differences.hpp>
#include <latewood/detail/optimise/maximise.ipp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace latewood::detail {

LATEWOOD_LAZY class finite_differences {
public:
    /// Converged is within 1e-5 standard errors, before a last step that squares this; stalled is
    /// within 1e-3. The iterations let a parameter that runs away cross the range of `double`, and
    /// the halvings use up the digits of a step.
    static constexpr search_settings settings{.most_iterations = 300,
                                              .most_halvings = 60,
                                              .decrement = 1e-10,
                                              .stalled_decrement = 1e-6,
                                              .last_step = 1e-3,
                                              .doubles_steps = true};

    /// `unitless` marks the coordinates, such as logarithms, for which 1 is a long way.
    finite_differences(objective f, std::vector<bool> unitless)
        : f_(std::move(f)), unitless_(std::move(unitless)), steps_(size(), size()),
          gradient_(size()), curvature_(size(), size()) {}

    [[nodiscard]] double value(const std::vector<double>& point) const {
        const double found = f_(point);
        return std::isfinite(found) ? found : -infinity;
    }

    [[nodiscard]] double longest_unitless(std::span<const double> step) const {
        double longest = 0;
        for (std::size_t i = 0; i < size(); ++i) {
            longest = std::fmax(longest, unitless_[i] ? std::abs(step[i]) : 0);
        }
        return longest;
    }

    const quadratic_model* expand(const std::vector<double>& point, double at_point,
                                  double length) {
        point_ = point;
        value_ = at_point;
        choose_directions(length == 0);
        for (std::size_t j = 0; j < size(); ++j) {
            if (!differentiate_along(j) || !differentiate_across(j)) {
                return nullptr;
            }
        }
        // The second difference weighs its five values by 64/12 in all; this is well clear of that.
        const double least_pivot = 30 * rounding_error_of(value_);
        model_ = damped_model(gradient_, curvature_, least_pivot, least_pivot);
        if (!model_) {
            return nullptr;
        }
        model_->axes = product(model_->axes, steps_);
        return &*model_;
    }

private:
    /// Only a first guess, relative to the coordinate, which `differentiate_along` corrects.
    static constexpr double first_step = 1e-3;
    /// In a logarithm. The error of a fourth-order difference is then 1e-8 of the derivative.
    static constexpr double longest_step = 0.02;
    /// A step changes at most tenfold at once, so this many changes cross the range of `double`.
    static constexpr int most_resizings = 600;
    /// After those, a hundred more may shrink it to where the function is defined.
    static constexpr int most_attempts = most_resizings + 100;
    /// The squared length beyond which a step would soon overflow.
    static constexpr double overflowing = 1e300;

    [[nodiscard]] std::size_t size() const { return unitless_.size(); }

    [[nodiscard]] double along(double multiple, std::span<const double> step) const {
        return value(plus_times(point_, multiple, step));
    }

    /// The second difference that a step should have: that of a hundredth of a standard error, or
    /// enough for six digits above the rounding error.
    [[nodiscard]] double wanted_second_difference() const {
        return std::fmax(1e-4, 1e6 * rounding_error_of(value_));
    }

    void choose_directions(bool first) {
        for (std::size_t j = 0; j < size(); ++j) {
            if (first) {
                steps_(j, j) =
                    first_step * (unitless_[j] || point_[j] == 0 ? 1 : std::abs(point_[j]));
            } else if (model_->concave) {
                std::ranges::copy(times(std::sqrt(wanted_second_difference()), model_->axes.row(j)),
                                  steps_.row(j).begin());
            }
        }
    }

    /// Sizes one step to within a factor of 2, and takes both derivatives along it to fourth order.
    bool differentiate_along(std::size_t j) {
        std::vector<double> step =
            times(std::fmin(1, longest_step / longest_unitless(steps_.row(j))), steps_.row(j));
        bool may_grow = true;
        for (int attempt = 0; attempt < most_attempts; ++attempt) {
            const double up = along(1, step);
            const double down = along(-1, step);
            const double second = up + down - 2 * value_;
            double factor =
                std::clamp(std::sqrt(wanted_second_difference() / std::abs(second)), 0.1, 10.0);
            factor = std::fmin(factor, may_grow ? longest_step / longest_unitless(step) : 1);
            if (factor > 0.5 &&
                (factor < 2 || attempt > most_resizings || dot(step, step) > overflowing)) {
                const double twice_up = along(2, step);
                const double twice_down = along(-2, step);
                if (std::isfinite(twice_up + twice_down)) {
                    std::copy(step.begin(), step.end(), steps_.row(j).begin());
                    gradient_[j] = (8 * (up - down) - (twice_up - twice_down)) / 12;
                    curvature_(j, j) = (twice_up + twice_down - 2 * value_ - 16 * second) / 12;
                    return std::isfinite(curvature_(j, j));
                }
                factor = 0.1;
            }
            may_grow = may_grow && (factor > 1 || attempt == 0);
            step = times(factor, step);
        }
        return false;
    }

    /// The mixed derivatives with the steps before j.
    bool differentiate_across(std::size_t j) {
        for (std::size_t i = 0; i < j; ++i) {
            const std::vector<double> sum = plus_times(times(1, steps_.row(i)), 1, steps_.row(j));
            const std::vector<double> gap = plus_times(times(1, steps_.row(i)), -1, steps_.row(j));
            curvature_(j, i) =
                (along(1, gap) + along(-1, gap) - along(1, sum) - along(-1, sum)) / 4;
            if (!std::isfinite(curvature_(j, i))) {
                return false;
            }
        }
        return true;
    }

    objective f_;
    std::vector<bool> unitless_;
    matrix steps_;                  // one to a row
    std::vector<double> gradient_;  // per step
    matrix curvature_;              // the lower triangle of the negative Hessian, per step squared
    std::vector<double> point_;
    double value_ = 0;
    std::optional<quadratic_model> model_;
};

LATEWOOD_CORE maximum maximise_by_differences(objective f, std::vector<double> start,
                                              std::vector<bool> unitless) {
    finite_differences<> source(std::move(f), std::move(unitless));
    return maximise(source, std::move(start));
}

}  // namespace latewood::detail
