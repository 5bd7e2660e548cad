#pragma once

/// \file
/// A log-likelihood that gives its own derivatives, for `maximise`. Where it finds no maximum, it
/// is left to the general search to say why. docs/validation/speed.md gives the gain.

#include <latewood/detail/linear/eigen_matrix.ipp>
#include <latewood/detail/optimise/maximise.hpp>
#include <latewood/detail/optimise/maximise.ipp>
#include <latewood/estimation/detail/solvers/jet.ipp>
#include <latewood/estimation/maximum_likelihood.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A sum of jets, each in some of its variables.
struct jet_sum {
    double value = 0;
    std::vector<double> gradient;
    matrix curvature;  // the negative Hessian

    jet_sum() = default;

    /// Starts from a jet in the first variables of `size`.
    template <std::size_t N>
    explicit jet_sum(const jet<N>& term, std::size_t size = N)
        : gradient(size), curvature(size, size) {
        std::array<std::size_t, N> first{};
        std::iota(first.begin(), first.end(), std::size_t{0});
        add(term, first);
    }

    template <std::size_t N>
    void add(const jet<N>& term, const std::array<std::size_t, N>& variables) {
        value += term.value;
        for (std::size_t i = 0; i < N; ++i) {
            gradient[variables[i]] += term.gradient[i];
            for (std::size_t j = 0; j < N; ++j) {
                curvature(variables[i], variables[j]) -= term.hessian[i * N + j];
            }
        }
    }
};

/// In every coordinate of such a likelihood, 1 is a long way.
class exact_derivatives {
public:
    using function = std::function<jet_sum(std::span<const double>)>;

    /// Converged is within 5e-5 standard errors, before a last step that squares this. A step that
    /// is halved 30 times is below 1e-9. Where rounding stalls the search, 1e-3 standard errors do.
    search_settings settings{.most_iterations = 0,
                             .most_halvings = 30,
                             .decrement = 2e-9,
                             .stalled_decrement = 1e-6,
                             .last_step = 1e-4};

    exact_derivatives(function f, int most_iterations) : f_(std::move(f)) {
        settings.most_iterations = most_iterations;
    }

    double value(const std::vector<double>& point) {
        last_ = f_(point);
        return std::isfinite(last_.value) ? last_.value : -infinity;
    }

    [[nodiscard]] static double longest_unitless(std::span<const double> step) {
        double longest = 0;
        for (const double move : step) {
            longest = std::fmax(longest, std::abs(move));
        }
        return longest;
    }

    /// No step is doubled, so the point that was accepted is the one last evaluated.
    LATEWOOD_LAZY const quadratic_model* expand(const std::vector<double>& /*point*/,
                                                double /*value*/, double /*length*/) {
        constexpr double least_damping = 1e-6;  // of the diagonal; less would hardly turn the step
        model_ = damped_model(last_.gradient, last_.curvature, least_damping, 0);
        return model_ ? &*model_ : nullptr;
    }

private:
    function f_;
    jet_sum last_;
    std::optional<quadratic_model> model_;
};

LATEWOOD_LAZY inline maximum maximise_exactly(exact_derivatives::function f,
                                              std::vector<double> start, int most_iterations) {
    exact_derivatives source(std::move(f), most_iterations);
    return maximise(source, std::move(start));
}

/// A maximum in the parameters that `values_at(point)` gives, by the delta method. `constant` is
/// what was left out of the log-likelihood.
LATEWOOD_LAZY likelihood_maximum in_parameters(
    const maximum& optimum,
    const std::function<std::vector<double>(std::span<const double>)>& values_at, double constant) {
    constexpr double step = 0x1p-16;  // balances a central difference's two errors, at 1e-10
    const std::size_t size = optimum.point.size();
    matrix slopes(size, size);  // of the values, along one coordinate to a row
    for (std::size_t k = 0; k < size; ++k) {
        std::vector<double> beside = optimum.point;
        beside[k] += step;
        add_times(slopes.row(k), 0.5 / step, values_at(beside));
        beside[k] -= 2 * step;
        add_times(slopes.row(k), -0.5 / step, values_at(beside));
    }
    const matrix root = product(optimum.axes, slopes);
    return {values_at(optimum.point), optimum.value + constant,
            to_eigen(product(transposed(root), root))};
}

}  // namespace latewood::detail
