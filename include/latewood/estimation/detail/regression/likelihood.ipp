#pragma once

/// \file
/// A regression's log-likelihood and its exact derivatives. With the design's columns X,
///
///     location = origin + unit · X β        log scale = ln(first scale) + X γ
///
/// and a point is β followed by γ, of which a constant spread has only the first.

#include <latewood/estimation/detail/regression/design.ipp>
#include <latewood/estimation/detail/solvers/exact_derivatives.ipp>
#include <latewood/estimation/regression.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

template <class... Empty>
class regression_likelihood {
public:
    regression_design<Empty...> design;
    std::size_t locations;  // the size of β
    std::size_t spreads;    // and that of γ
    location_and_spread origin;
    double unit = 0;
    std::vector<double> start;

    // Of each piece, at the point that was last evaluated.
    std::vector<double> location;
    std::vector<double> log_scale;
    piece_derivatives slopes;

    regression_likelihood(const regression_problem& problem, const regression& form)
        : design(problem.sample, form.curves), locations(design.columns.size()),
          spreads(form.varying_spread ? locations : 1), start(size()),
          location(problem.sample.size()), log_scale(location), slopes(location.size()),
          problem_(problem), precision_(size(), size()), weighted_(location) {
        require_failures(form);
        const double deviation = start_from_least_squares();
        if (form.shrinkage) {
            set_priors(deviation);
        }
    }

    [[nodiscard]] std::size_t size() const { return locations + spreads; }

    /// The log-likelihood alone.
    double move_to(std::span<const double> point) {
        std::fill(location.begin(), location.end(), origin.location + unit * point[0]);
        std::fill(log_scale.begin(), log_scale.end(), origin.log_scale + point[locations]);
        for (std::size_t j = 1; j < locations; ++j) {
            add_times(location, unit * point[j], design.columns[j].values);
            if (j < spreads) {
                add_times(log_scale, point[locations + j], design.columns[j].values);
            }
        }
        return problem_.log_likelihood(location, log_scale, slopes);
    }

    /// The log-likelihood with the priors.
    jet_sum operator()(std::span<const double> point) {
        jet_sum sum;
        sum.value = move_to(point);
        sum.gradient = times(-1, product(precision_, point));
        sum.value += dot(sum.gradient, point) / 2;
        sum.curvature = precision_;
        for (std::size_t j = 0; j < locations; ++j) {
            const std::vector<double>& column = design.columns[j].values;
            sum.gradient[j] += unit * simd::sum_of_products(slopes.m, column);
            subtract_products(sum.curvature, slopes.mm, unit * unit, j, j, 0, j + 1);
            if (j < spreads) {
                sum.gradient[locations + j] += simd::sum_of_products(slopes.s, column);
                subtract_products(sum.curvature, slopes.ms, unit, j, locations + j, 0, locations);
                subtract_products(sum.curvature, slopes.ss, 1, j, locations + j, locations, j + 1);
            }
        }
        return sum;
    }

    /// How a step changes one piece's line.
    [[nodiscard]] location_and_spread change(std::size_t piece,
                                             std::span<const double> step) const {
        location_and_spread sum;
        for (std::size_t j = 0; j < locations; ++j) {
            const double x = design.columns[j].values[piece];
            sum.location += unit * x * step[j];
            sum.log_scale += j < spreads ? x * step[locations + j] : 0;
        }
        return sum;
    }

    /// Adds to a gradient that of a function with these derivatives in one piece's line.
    void add_gradient(std::size_t piece, location_and_spread by, std::span<double> to) const {
        for (std::size_t j = 0; j < locations; ++j) {
            const double x = design.columns[j].values[piece];
            to[j] += unit * x * by.location;
            if (j < spreads) {
                to[locations + j] += x * by.log_scale;
            }
        }
    }

private:
    /// Takes factor · Σ second · Xⱼ · Xₖ, for the first `count` k, from one row and its mirror.
    void subtract_products(matrix& from, const std::vector<double>& second, double factor,
                           std::size_t j, std::size_t row, std::size_t first, std::size_t count) {
        for (std::size_t i = 0; j > 0 && i < weighted_.size(); ++i) {
            weighted_[i] = second[i] * design.columns[j].values[i];
        }
        for (std::size_t k = 0; k < count; ++k) {
            from(row, first + k) -= factor * simd::sum_of_products(j > 0 ? weighted_ : second,
                                                                   design.columns[k].values);
            from(first + k, row) = from(row, first + k);
        }
    }

    void require_failures(const regression& form) const {
        std::size_t failures = 0;
        for (const interval& known : problem_.on_axis) {
            failures += known.upper < infinity ? 1U : 0U;
        }
        const std::size_t least =
            form.shrinkage ? design.those(design_column::kind::curvature, false).size() + 1
                           : size();
        if (failures < least) {
            throw no_estimate(no_estimate::cause::too_few_data,
                              "this regression needs " + std::to_string(least) +
                                  " broken pieces, but has " + std::to_string(failures));
        }
    }

    /// Censored pieces count at their loads here. It returns the deviation about that first fit.
    double start_from_least_squares() {
        std::vector<double> left;
        left.reserve(location.size());
        double last = 0;
        for (const auto [lower, upper] : problem_.on_axis) {
            last = upper < infinity ? upper : (lower > -infinity ? lower : last);
            left.push_back(last);
        }
        const interval ends = simd::least_and_greatest(left);
        unit = ends.upper - ends.lower;
        if (!std::isnormal(unit)) {
            throw_no_spread();
        }
        const auto pieces = static_cast<double>(left.size());
        simd::shift_and_scale(left, ends.lower, unit);
        const auto straight = design.those(design_column::kind::curvature, false);
        std::vector<double> fitted;
        for (const design_column* column : straight) {
            fitted.push_back(simd::sum_of_products(column->values, left) / pieces);
        }
        design.factorised(straight).solve(fitted);
        for (std::size_t j = 0; j < straight.size(); ++j) {
            start[static_cast<std::size_t>(straight[j] - design.columns.data())] = fitted[j];
            add_times(left, -fitted[j], straight[j]->values);
        }
        const double deviation = std::sqrt(simd::sum_of_products(left, left) / pieces);
        constexpr double least_deviation = 1e-7;  // of the range; less is the rounding of a formula
        if (!(deviation > least_deviation)) {
            throw no_estimate(no_estimate::cause::no_spread,
                              "the strengths follow exactly from the predictors");
        }
        // The scale matches the quartiles of a normal, unless a piece would then lie far out.
        constexpr double normal_quartiles = 1.349;
        constexpr double farthest = 8;
        const auto [low, median, high] = problem_.quartiles;
        const double scale = std::fmax(normal_quartiles * deviation / (high - low),
                                       simd::least_and_greatest(left).upper / farthest);
        origin = {ends.lower - unit * scale * median, std::log(unit * scale)};
        return deviation;
    }

    /// Over one standard deviation of a number, the log scale changes by about 0.3, and its slope
    /// by 0.2; the location's slope changes by 0.3 residual deviations. A level's log scale lies
    /// about 0.3 from the mean of all levels, whichever comes first. docs/validation/pieces.md has
    /// the evidence.
    void set_priors(double deviation) {
        constexpr double usual = 10;
        constexpr double of_spread_curvature = 30;
        using enum design_column::kind;
        for (std::size_t j = 1; j < locations; ++j) {
            const design_column& column = design.columns[j];
            if (column.role == curvature) {
                precision_(j, j) = usual / (deviation * deviation);
            }
            if (j >= spreads) {
                continue;
            }
            const std::span<double> row = precision_.row(locations + j).subspan(locations);
            row[j] = column.role == curvature ? of_spread_curvature : usual;
            const auto is_fellow = [&](const design_column& other) {
                return other.role == level && other.predictor == column.predictor;
            };
            const auto levels = static_cast<double>(
                1 + std::count_if(design.columns.begin(), design.columns.end(), is_fellow));
            for (std::size_t k = 1; k < spreads; ++k) {
                row[k] -= is_fellow(design.columns[k]) ? usual / levels : 0;
            }
        }
    }

    const regression_problem& problem_;
    matrix precision_;  // of the priors
    std::vector<double> weighted_;
};

}  // namespace latewood::detail
