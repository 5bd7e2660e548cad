#pragma once

#include <latewood/detail/simd/fits.hpp>
#include <latewood/estimation/detail/solvers/exact_derivatives.ipp>
#include <latewood/estimation/detail/solvers/gaussian_weibull.hpp>
#include <latewood/estimation/detail/solvers/standardised.ipp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

/// The coordinates are μ and ln σ in standardised units, those of `standardised_logs`, and artanh
/// ρ.
LATEWOOD_LAZY class gaussian_weibull_likelihood {
    using number = jet<5>;

public:
    /// Nothing, if the data have no fit. The general search then says why.
    static std::optional<gaussian_weibull_likelihood> of(const paired_sample& pairs,
                                                         interval limits) {
        const interval stiffness = simd::least_and_greatest(pairs.stiffness());
        const interval strength = simd::least_and_greatest(pairs.strength());
        const double width = stiffness.upper - stiffness.lower;
        if (pairs.size() < least_solver_pieces || !std::isnormal(width) ||
            !standardised_logs::suits(strength)) {
            return std::nullopt;
        }
        return gaussian_weibull_likelihood(pairs, limits, width, strength);
    }

    /// The moments of the data, taken as a whole mill run.
    [[nodiscard]] std::vector<double> start() const {
        const auto [u, v] = l_.start();
        return {0, 0, u, v,
                std::atanh(std::clamp(x_.correlation(l_), -largest_starting_correlation,
                                      largest_starting_correlation))};
    }

    /// The family's parameters at a point.
    [[nodiscard]] std::vector<double> values(std::span<const double> at) const {
        return {x_.mean + x_.deviation * at[0], x_.deviation * std::exp(at[1]), l_.shape(at[2]),
                l_.scale(at[3]), std::tanh(at[4])};
    }

    /// Whether ρ is far enough from ±1 for the sum of squares to keep its digits.
    static bool accurate(std::span<const double> at) {
        constexpr double largest_angle = 7;  // terms of cosh² 7 = 3e5 then cancel
        return std::abs(at[4]) < largest_angle;
    }

    /// What `operator()` leaves out.
    [[nodiscard]] double constant() const {
        return l_.log_jacobian() +
               static_cast<double>(size_) * (gauss::log_pdf(0.0) - std::log(x_.deviation));
    }

    /// The log-likelihood in the standardised units, where Σx = Σl = 0 and Σx² = n.
    number operator()(std::span<const double> at) {
        const auto [mean, log_deviation, log_shape, log_scale, angle] = number::variables(at);
        const auto n = static_cast<double>(size_);
        const number shape = exp(log_shape);
        const number intercept = -1.0 * (shape * log_scale);
        const auto [hazards, y, yy, xy] = sums(shape, intercept);
        const number strength = n * (log_shape + intercept) - hazards;

        // With ρ = tanh(angle), the standardised residual is (x − μ)·cosh/σ − y·sinh.
        const double c = std::cosh(angle.value);
        const double s = std::sinh(angle.value);
        const number precision = exp(-1.0 * log_deviation);
        const number on_x = precision * angle.apply(c, s, c);
        const number on_y = angle.apply(s, c, s);
        const number squares = n * on_x * on_x * (1 + mean * mean) + on_y * on_y * yy -
                               2 * on_x * on_y * (xy - mean * y);
        const number stiffness = n * log(on_x) - 0.5 * squares;

        return strength + stiffness - n * log_yield(mean, precision);
    }

    /// ln P(stiffness within the limits), for the mean μ and the precision 1/σ.
    [[nodiscard]] number log_yield(const number& mean, const number& precision) const {
        return log_normal_between((limits_.lower - mean) * precision,
                                  (limits_.upper - mean) * precision);
    }

    /// The standardised stiffness of piece i.
    [[nodiscard]] double stiffness(std::size_t i) const { return x_.values[i]; }

    /// The normal score of its strength, at the point last evaluated, for t = shape·l + intercept.
    template <std::size_t N>
    [[nodiscard]] jet<N> score(std::size_t i, const jet<N>& shape, const jet<N>& intercept) const {
        const jet<N> t = l_.values[i] * shape + intercept;
        const double y = scores_[i];
        const double first = std::exp(t.value - hazards_[i] - gauss::log_pdf(y));
        return t.apply(y, first, first * (1 - hazards_[i] + y * first));
    }

private:
    gaussian_weibull_likelihood(const paired_sample& pairs, interval limits, double width,
                                interval strength)
        : size_(pairs.size()), x_({pairs.stiffness().begin(), pairs.stiffness().end()}, width),
          l_(pairs.strength(), strength),
          limits_{(limits.lower - x_.mean) / x_.deviation, (limits.upper - x_.mean) / x_.deviation},
          hazards_(size_), scores_(size_) {}

    /// Σeᵗ, Σy, Σy² and Σxy.
    std::array<number, 4> sums(const number& shape, const number& intercept) {
        simd::hazards_and_scores(l_.values, shape.value, intercept.value, hazards_, scores_);
        const auto all =
            simd::score_sums(l_.values, shape.value, intercept.value, hazards_, scores_, x_.values);
        // Each is expanded in the changes a of the shape and b of the intercept.
        const number a = -shape.value + shape;
        const number b = -intercept.value + intercept;
        const auto expanded = [&](const simd::derivative_sums& s) {
            return s[0] + (a * (s[1] + (s[3] / 2 * a + s[4] * b)) + b * (s[2] + s[5] / 2 * b));
        };
        return {expanded(all[0]), expanded(all[1]), expanded(all[2]), expanded(all[3])};
    }

    std::size_t size_;
    standardised_values x_;
    standardised_logs l_;
    interval limits_;
    std::vector<double> hazards_;
    std::vector<double> scores_;
};

LATEWOOD_CORE std::optional<likelihood_maximum> solve_gaussian_weibull(const paired_sample& pairs,
                                                                       interval limits) {
    auto mill = gaussian_weibull_likelihood<>::of(pairs, limits);
    if (!mill) {
        return std::nullopt;
    }
    constexpr int most_iterations = 200;    // a narrow grade has a long, curved ridge
    constexpr double least_log_yield = -7;  // one piece in a thousand is no longer a grade
    const maximum optimum =
        maximise_exactly([&](std::span<const double> at) { return jet_sum((*mill)(at)); },
                         mill->start(), most_iterations);
    const std::vector<double>& end = optimum.point;
    if (optimum.outcome == maximum::kind::found && mill->accurate(end)) {
        return in_parameters(
            optimum, [&](std::span<const double> at) { return mill->values(at); },
            mill->constant());
    }
    if (mill->log_yield({.value = end[0]}, {.value = std::exp(-end[1])}).value < least_log_yield) {
        throw no_estimate(
            no_estimate::cause::boundary,
            "the fit has no maximum: it levels off as the grade becomes a vanishing "
            "part of the mill run; fix stiffness_mean and stiffness_standard_deviation");
    }
    return std::nullopt;
}

}  // namespace latewood::detail
