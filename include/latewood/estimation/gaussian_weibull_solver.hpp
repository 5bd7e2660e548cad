#pragma once

/// \file
/// The Gaussian–Weibull likelihood maximum for a mill run or one machine grade, by Newton's method
/// with exact derivatives.
///
/// Let t = β·ln(w/θ) be the log hazard of a strength w, and y its normal score. Given y, stiffness
/// is normal with mean μ + ρσy and variance σ²(1 − ρ²). So the data enter only through four sums,
/// of eᵗ, y, y² and x·y, which one pass on vector registers gives with their derivatives.

#include <latewood/estimation/margin_scores.hpp>
#include <latewood/estimation/maximum_likelihood.hpp>
#include <latewood/numeric/jet.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail::inline LATEWOOD_SIMD {

/// Values as distances from their mean, in standard deviations, padded with zeros to whole packs.
struct standardised_values {
    std::vector<double> values;
    double mean = 0;
    double deviation = 0;

    /// The first `count` of `raw` are data. `width` is of the order of their range.
    standardised_values(std::vector<double> raw, std::size_t count, double width)
        : values(std::move(raw)) {
        const auto centre = [&](double origin, double unit) {
            values.resize(count);
            values.resize((count + lanes - 1) / lanes * lanes, origin);
            pack sum{};
            pack squares{};
            for (std::size_t i = 0; i < values.size(); i += lanes) {
                const pack x = (load(&values[i]) - origin) * (1 / unit);
                store(&values[i], x);
                sum += x;
                squares += x * x;
            }
            const double shift = sum_of_lanes(sum) / static_cast<double>(count);
            return std::array{shift, std::sqrt(sum_of_lanes(squares) / static_cast<double>(count) -
                                               shift * shift)};
        };
        const double first = values.front();
        const auto [shift, spread] = centre(first, width);
        centre(shift, spread);
        mean = first + width * shift;
        deviation = width * spread;
    }
};

class gaussian_weibull_solver {
    using number = jet<5>;
    using point = std::array<double, 5>;

public:
    /// Nothing, if the data are unfit or no peak is found. The general search then says why.
    static std::optional<likelihood_maximum> solve(const paired_sample& pairs, interval limits) {
        const interval stiffness = range_of(pairs.stiffness());
        const interval strength = range_of(pairs.strength());
        if (pairs.size() < 5 || !std::isnormal(stiffness.upper - stiffness.lower) ||
            !(strength.lower > 0 && strength.upper > strength.lower * (1 + 1e-9))) {
            return std::nullopt;
        }
        return gaussian_weibull_solver(pairs, limits, stiffness, strength).climb();
    }

private:
    gaussian_weibull_solver(const paired_sample& pairs, interval limits, interval stiffness,
                            interval strength)
        : size_(pairs.size()), strongest_(strength.upper),
          x_({pairs.stiffness().begin(), pairs.stiffness().end()}, size_,
             stiffness.upper - stiffness.lower),
          l_(log_ratios(pairs.strength(), strength.lower, strength.upper, 0), size_, 1),
          limits_{(limits.lower - x_.mean) / x_.deviation, (limits.upper - x_.mean) / x_.deviation},
          work_(3 * x_.values.size()) {}

    std::optional<likelihood_maximum> climb() {
        const auto peak =
            maximise_jet([this](const point& at) { return log_likelihood(at); }, start(), 200);
        const auto [mean, log_deviation, log_shape, log_scale, angle] = peak.point;
        if (!peak.found) {
            if (log_yield({.value = mean}, {.value = std::exp(-log_deviation)}).value < -7) {
                throw no_estimate(no_estimate::cause::boundary,
                                  "the fit has no maximum: it levels off as the grade becomes a "
                                  "vanishing part of the mill run; fix stiffness_mean or "
                                  "stiffness_standard_deviation");
            }
            return std::nullopt;
        }
        const double deviation = x_.deviation * std::exp(log_deviation);
        const double shape = std::exp(log_shape) / l_.deviation;
        const double scale = strongest_ * std::exp(l_.mean + l_.deviation * log_scale);
        const point slope{x_.deviation, deviation, shape, scale * l_.deviation,
                          std::pow(std::cosh(angle), -2)};
        Eigen::MatrixXd covariance(5, 5);
        for (std::size_t i = 0; i < 5; ++i) {
            point column{};
            column[i] = slope[i];
            cholesky_solve(peak.factor, column);
            for (std::size_t j = 0; j < 5; ++j) {
                covariance.data()[5 * i + j] = slope[j] * column[j];
            }
        }
        const double log_unit = std::log(x_.deviation * l_.deviation) + std::log(strongest_) +
                                l_.mean - gauss::log_pdf(0.0);
        return likelihood_maximum{
            {x_.mean + x_.deviation * mean, deviation, shape, scale, std::tanh(angle)},
            peak.value - static_cast<double>(size_) * log_unit,
            std::move(covariance)};
    }

    /// The moments of a mill run, with a shape under which no hazard is huge.
    [[nodiscard]] point start() const {
        const auto n = static_cast<double>(size_);
        const double shape = std::fmin(1.28, (2 + std::log(n)) * l_.deviation / -l_.mean);
        pack products{};
        for (std::size_t i = 0; i < x_.values.size(); i += lanes) {
            products += load(&x_.values[i]) * load(&l_.values[i]);
        }
        const double correlation = std::clamp(sum_of_lanes(products) / n, -0.99, 0.99);
        return {0, 0, std::log(shape), 0.45, std::atanh(correlation)};
    }

    /// Σ g(t), and its derivatives in the slope and intercept of t = slope·l + intercept.
    struct hazard_sum {
        std::array<pack, 6> sums{};

        LATEWOOD_INLINE void add(pack l, pack g, pack first, pack second) {
            sums[0] += g;
            sums[1] += first * l;
            sums[2] += first;
            sums[3] += second * l * l;
            sums[4] += second * l;
            sums[5] += second;
        }

        /// The sum as a function of the changes `a` in the slope and `b` in the intercept.
        [[nodiscard]] number expanded(const number& a, const number& b) const {
            const auto s = [&](std::size_t i) { return sum_of_lanes(sums[i]); };
            return s(0) + (a * (s(1) + (s(3) / 2 * a + s(4) * b)) + b * (s(2) + s(5) / 2 * b));
        }
    };

    /// Σeᵗ, Σy, Σy² and Σxy.
    std::array<number, 4> sums(const number& slope, const number& intercept) {
        const std::size_t padded = x_.values.size();
        const std::span<double> logs(work_.data(), padded);
        const std::span<double> hazards(work_.data() + padded, padded);
        const std::span<double> scores(work_.data() + 2 * padded, padded);
        for (std::size_t i = 0; i < padded; i += lanes) {
            store(&logs[i], slope.value * load(&l_.values[i]) + intercept.value);
        }
        hazards_and_scores(logs, hazards, scores);
        for (std::size_t i = size_; i < padded; ++i) {  // padding adds nothing to any sum
            logs[i] = -1000;
            hazards[i] = scores[i] = 0;
        }
        std::array<hazard_sum, 4> all{};
        for (std::size_t i = 0; i < padded; i += lanes) {
            const pack l = load(&l_.values[i]);
            const pack x = load(&x_.values[i]);
            const pack hazard = load(&hazards[i]);
            const pack y = load(&scores[i]);
            // Φ(y) = 1 − exp(−eᵗ) gives y′ = exp(t − eᵗ)/φ(y).
            const pack first =
                pack_exp(load(&logs[i]) - hazard + 0.5 * y * y - gauss::log_pdf(0.0));
            const pack second = first * (1.0 - hazard + y * first);
            all[0].add(l, hazard, hazard, hazard);
            all[1].add(l, y, first, second);
            all[2].add(l, y * y, 2.0 * y * first, 2.0 * (first * first + y * second));
            all[3].add(l, x * y, x * first, x * second);
        }
        const number a = -slope.value + slope;
        const number b = -intercept.value + intercept;
        return {all[0].expanded(a, b), all[1].expanded(a, b), all[2].expanded(a, b),
                all[3].expanded(a, b)};
    }

    /// ln P(stiffness within the limits).
    [[nodiscard]] number log_yield(const number& mean, const number& precision) const {
        const double log_inside =
            gauss::log_between((limits_.lower - mean.value) * precision.value,
                               (limits_.upper - mean.value) * precision.value);
        const auto change_in_cdf = [&](double limit) {  // relative to the probability inside
            if (std::isinf(limit)) {
                return number{};
            }
            const number z = (limit - mean) * precision;
            const double density = std::exp(gauss::log_pdf(z.value) - log_inside);
            return z.apply(0, density, -z.value * density);
        };
        return log_inside + log(1 + (change_in_cdf(limits_.upper) - change_in_cdf(limits_.lower)));
    }

    /// The log-likelihood but for a constant, in the standardised units, where Σx = Σl = 0.
    number log_likelihood(const point& at) {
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

    std::size_t size_;
    double strongest_;
    standardised_values x_;  // stiffness
    standardised_values l_;  // ln(strength / strongest_)
    interval limits_;
    std::vector<double> work_;
};

}  // namespace latewood::detail::inline LATEWOOD_SIMD
