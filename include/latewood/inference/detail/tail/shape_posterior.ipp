#pragma once

/// \file
/// What a censored sample leaves unknown about a Weibull shape β.
///
/// With t = ln(x/c) for the censoring point c, and S(β) = Σ e^(βt) over all pieces, a prior that is
/// flat in log shape and log scale gives ln β the weight βʳ⁻¹ · exp(β Σ t) / S(β)ʳ, where the sum
/// is over the r failures. Given β, the cumulative hazard at c is a gamma variable of shape r over
/// S. This is also the conditional law of Lawless, "Statistical Models and Methods for Lifetime
/// Data". A normal prior on ln β multiplies that weight.

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/detail/simd/fits.hpp>
#include <latewood/detail/special/log_arithmetic.hpp>
#include <latewood/detail/table/chebyshev.ipp>
#include <latewood/inference/detail/tail/tail_split.ipp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace latewood::detail {

/// One value of the shape.
struct shape_node {
    double shape;
    double log_sum;     // ln S
    double log_weight;  // 0 at the mode

    /// ln u, for u = (x/c)^β / S and t = ln(x/c).
    [[nodiscard]] double log_u(double t) const { return shape * t - log_sum; }
};

/// A normal prior on ln β, which is flat if it has no precision.
struct log_shape_prior {
    double mean = 0;
    double precision = 0;  // 1 over its variance
};

/// Shapes are named by their offset, ln(β / the mode).
LATEWOOD_LAZY class shape_posterior {
public:
    shape_posterior(const tail_split& data, log_shape_prior prior)
        : prior_(prior), failures_(data.failures), pieces_(data.pieces),
          at_censoring_point_(data.pieces) {
        for (std::size_t i = 0; i < data.last; ++i) {
            const load_tally& row = data.rows[i];
            const double t = log_ratio(row.load, data.censoring_point());
            const double count = row.broken + row.survived;
            sum_of_logs_ += row.broken * t;
            at_censoring_point_ -= count;
            if (count == 1) {
                singles_.push_back(t);
            } else {
                groups_.push_back({t, count});
            }
        }
        constexpr double rounding = 1e-14;  // of a logarithm near 0
        if (!(sum_of_logs_ < -rounding)) {
            throw no_estimate(no_estimate::cause::no_spread,
                              "a predictive tail needs failures that differ, but all in the tail "
                              "are at " +
                                  to_text(data.censoring_point()));
        }
        find_mode();
        interpolate();
    }

    [[nodiscard]] double failures() const { return failures_; }
    [[nodiscard]] double pieces() const { return pieces_; }
    [[nodiscard]] double prior_precision() const { return prior_.precision; }
    [[nodiscard]] double mode() const { return mode_; }
    /// The standard deviation of ln β, from the curvature at the mode.
    [[nodiscard]] double deviation() const { return deviation_; }

    [[nodiscard]] shape_node at(double offset) const {
        const double change = series_ && std::abs(offset) <= series_reach_
                                  ? (*series_)(offset / series_reach_)
                                  : log_sum_change(offset);
        return {mode_ * std::exp(offset), log_sum_at_mode_ + change,
                (failures_ - 1) * offset + mode_ * std::expm1(offset) * sum_of_logs_ -
                    failures_ * change - offset * (prior_slope_ + prior_.precision * offset / 2)};
    }

private:
    struct group {
        double t;
        double count;
    };

    /// S and its first two derivatives.
    [[nodiscard]] std::array<double, 3> sums(double shape) const {
        const std::array<double, 4> of_singles = simd::moments_of_powers(singles_, shape);
        std::array<double, 3> all{of_singles[0] + at_censoring_point_, of_singles[1],
                                  of_singles[2]};
        for (const auto [t, count] : groups_) {
            double term = count * std::exp(shape * t);
            for (double& sum : all) {
                sum += term;
                term *= t;
            }
        }
        return all;
    }

    [[nodiscard]] double log_sum_change(double offset) const {
        return std::log(sums(mode_ * std::exp(offset))[0] / sum_at_mode_);
    }

    /// How fast the prior's log density falls with ln β.
    [[nodiscard]] double prior_slope(double shape) const {
        return prior_.precision > 0 ? prior_.precision * (std::log(shape) - prior_.mean) : 0;
    }

    void find_mode() {
        constexpr double tolerance = 1e-12;
        const double least = (failures_ - 1) / -sum_of_logs_;  // the mode if S were constant
        const auto falling = [&](double offset) {
            const double shape = least * std::exp(offset);
            const std::array<double, 3> s = sums(shape);
            return shape * (failures_ * s[1] / s[0] - sum_of_logs_) - (failures_ - 1) +
                   prior_slope(shape);
        };
        mode_ = least * std::exp(increasing_root(falling, 0, 0.25, tolerance));
        prior_slope_ = prior_slope(mode_);
        const auto [s0, s1, s2] = sums(mode_);
        sum_at_mode_ = s0;
        log_sum_at_mode_ = std::log(s0);
        const double variance = s2 / s0 - (s1 / s0) * (s1 / s0);
        deviation_ = 1 / std::sqrt(std::fmax(failures_ - 1 - prior_slope_, 0.0) +
                                   failures_ * mode_ * mode_ * variance + prior_.precision);
    }

    /// In a large sample S is costly and the shape is well known, so a polynomial stands in for it.
    void interpolate() {
        constexpr std::size_t least_terms = 100;  // fewer are summed about as fast
        constexpr double deviations = 50;         // beyond lies no probability that `double` holds
        constexpr double widest = 1.5;            // that one polynomial usually spans
        constexpr double tolerance = 1e-13;       // just above the rounding of a long sum
        if (singles_.size() + groups_.size() >= least_terms) {
            series_reach_ = std::fmin(deviations * deviation_, widest);
            const auto change = [&](double u) { return log_sum_change(u * series_reach_); };
            series_ = chebyshev_series<>::fit(change, change(-1), change(1), tolerance);
        }
    }

    log_shape_prior prior_;
    double prior_slope_ = 0;  // at the mode
    double failures_;
    double pieces_;
    double at_censoring_point_;    // the pieces with t = 0
    std::vector<double> singles_;  // the other t that one piece has
    std::vector<group> groups_;
    double sum_of_logs_ = 0;
    double mode_ = 0;
    double deviation_ = 0;
    double sum_at_mode_ = 0;
    double log_sum_at_mode_ = 0;
    double series_reach_ = 0;
    std::optional<chebyshev_series<>> series_;
};

}  // namespace latewood::detail
