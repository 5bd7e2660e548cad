#pragma once

/// \file
/// A Weibull tail averaged over its `shape_posterior`, and its bounds. With u = (x/c)^β / S(β),
///
///     P(X ≤ x) = E[1 − (1 + u)⁻ʳ]
///     P(the true cumulative hazard at x is below h) = E[P(r, h/u)]
///
/// where P is the regularised lower gamma function. Strengths are given as t = ln(x/c). The least
/// of n values that share their unknown parameters has n times the hazard, and so n·u in place of
/// u.

#include <latewood/core/interval.hpp>
#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/special/gamma.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/inference/detail/tail/shape_posterior.ipp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

LATEWOOD_LAZY class averaged_weibull {
public:
    /// That of the least of so many values.
    averaged_weibull(const tail_split& data, log_shape_prior prior, double values = 1)
        : shape_(data, prior), log_values_(std::log(values)), step_(lattice_step()),
          first_(std::floor(reach(-1, log_kept_weight) / step_)) {
        const double last = reach(1, log_kept_weight) / step_;
        for (std::size_t i = 0; first_ + static_cast<double>(i) <= last; ++i) {
            kept_.push_back(node_at((first_ + static_cast<double>(i)) * step_));
        }
        log_total_ = log_lattice_sum(0, [](const shape_node& /*any*/) { return 0.0; });
    }

    /// The most probable shape.
    [[nodiscard]] double shape() const { return shape_.mode(); }

    /// ln P(X ≤ x), for t ≤ 0.
    [[nodiscard]] double log_cdf(double t) const {
        const double r = shape_.failures();
        const auto term = [=](const shape_node& node) {
            constexpr double linear = -80;  // below this ln u the probability is r·u
            const double log_u = node.log_u(t);
            return log_u < linear ? std::log(r) + log_u
                                  : std::log(-std::expm1(-r * std::log1p(std::exp(log_u))));
        };
        return log_lattice_sum(t, term) - log_total_;
    }

    /// ln P(X > x), for t ≤ 0. It keeps its digits where that probability is small.
    [[nodiscard]] double log_survival(double t) const {
        const double r = shape_.failures();
        const auto term = [=](const shape_node& node) {
            return -r * std::log1p(std::exp(node.log_u(t)));
        };
        return log_lattice_sum(0, term) - log_total_;
    }

    /// The logarithm of the density of t, for t ≤ 0.
    [[nodiscard]] double log_density(double t) const {
        const double r = shape_.failures();
        const auto term = [=](const shape_node& node) {
            const double log_u = node.log_u(t);
            return std::log(r * node.shape) + log_u - (r + 1) * std::log1p(std::exp(log_u));
        };
        return log_lattice_sum(t, term) - log_total_;
    }

    /// The t of a probability up to that at c.
    [[nodiscard]] double quantile_of_log(double log_p) const {
        const double guess = std::fmin(0.0, (log_p - log_hazard_at_mode(0)) / shape());
        const auto excess = [&](double t) {
            return t > 0 ? t * shape() : log_cdf(t) - log_p;  // so the root is at most 0
        };
        constexpr double tolerance = 1e-14;  // of ln p
        const double step = spread_of_log_hazard(guess) / shape();
        return std::fmin(0.0, increasing_root(excess, guess, step, tolerance / shape(), farthest));
    }

    /// The log cumulative hazard at t that the true one is below with the probability Φ(z).
    [[nodiscard]] double log_hazard_limit(double t, double z) const {
        const interval range = range_for(z);
        const double spread = spread_of_log_hazard(t);
        return increasing_root([&](double y) { return confidence_score(t, y, z, range) - z; },
                               log_hazard_at_mode(t) + z * spread, spread / 2, limit_tolerance);
    }

    /// The t at which `log_hazard_limit(t, z)` is y.
    [[nodiscard]] double strength_limit(double y, double z) const {
        const interval range = range_for(z);
        const double centre = (y - log_hazard_at_mode(0)) / shape();
        const double spread = spread_of_log_hazard(centre) / shape();
        return increasing_root([&](double t) { return z - confidence_score(t, y, z, range); },
                               centre - z * spread, spread / 2, limit_tolerance / shape(),
                               farthest + std::abs(centre - z * spread));
    }

private:
    /// A term below this share of the largest does not change a sum in `double`.
    static constexpr double log_negligible = -38;
    /// Nodes of less weight are worked out when needed: for probabilities below about 1e-25.
    static constexpr double log_kept_weight = -100;
    /// No two values of `double` have logarithms farther apart.
    static constexpr double farthest = 1500;
    /// Of a log hazard, and so the relative error of a bound on a small probability.
    static constexpr double limit_tolerance = 1e-10;

    /// The trapezoid rule has full precision for an analytic integrand once its step is below the
    /// width of the weight, and that of the rise of the probability, which censoring sharpens.
    [[nodiscard]] double lattice_step() const {
        return 1 /
               std::hypot(1.5 / shape_.deviation(),
                          4 * (1 + std::log(shape_.pieces() / shape_.failures()) + log_values_));
    }

    [[nodiscard]] shape_node node_at(double offset) const {
        shape_node node = shape_.at(offset);
        node.log_sum -= log_values_;
        return node;
    }

    /// The offset to one side at which the weight has fallen to `log_weight`.
    [[nodiscard]] double reach(double side, double log_weight) const {
        const double width = shape_.deviation();
        const auto fallen = [&](double distance) {
            return log_weight - shape_.at(side * std::fmax(distance, 0.0)).log_weight;
        };
        return side * increasing_root(fallen, width * std::sqrt(-log_weight), width, width / 4);
    }

    [[nodiscard]] shape_node lattice_node(double index) const {
        const double place = index - first_;
        return place >= 0 && place < static_cast<double>(kept_.size())
                   ? kept_[static_cast<std::size_t>(place)]
                   : node_at(index * step_);
    }

    /// ln Σ weight · exp(log_term). The product is log-concave in β, so it has one peak. For a low
    /// strength that lies at a small shape, where the weight alone is negligible. The sum therefore
    /// starts where the peak would be if S were constant, and runs outwards.
    template <class LogTerm>
    [[nodiscard]] double log_lattice_sum(double t, LogTerm log_term) const {
        const double start = std::round(
            -std::log1p(-t * shape() / (shape_.failures() - 1 + shape_.prior_precision())) / step_);
        double top = -infinity;
        double sum = 0;
        for (const double direction : {1.0, -1.0}) {
            for (double index = direction > 0 ? start : start - 1;; index += direction) {
                const shape_node node = lattice_node(index);
                const double value = node.log_weight + log_term(node);
                if (!(value > top + log_negligible)) {
                    break;
                }
                sum = value > top ? sum * std::exp(top - value) + 1 : sum + std::exp(value - top);
                top = std::fmax(top, value);
            }
        }
        return top + std::log(sum);
    }

    [[nodiscard]] double log_hazard_at_mode(double t) const {
        return std::log(shape_.failures()) + lattice_node(0).log_u(t);
    }

    /// Roughly its standard deviation, which sets the steps of a search.
    [[nodiscard]] double spread_of_log_hazard(double t) const {
        return std::hypot(1 / std::sqrt(shape_.failures()), shape() * t * shape_.deviation());
    }

    /// The offsets that matter to a probability of Φ(−|z|).
    [[nodiscard]] interval range_for(double z) const {
        constexpr double log_share = -25;  // 1e-11 of it is left out
        const double log_weight = gauss::log_cdf(-std::abs(z)) + log_share;
        return {reach(-1, log_weight), reach(1, log_weight)};
    }

    /// Φ⁻¹ of the probability that the true log hazard at t is below y, from the tail in which `z`
    /// lies. Far from the data the integrand is nearly a step, so this quadrature is adaptive.
    [[nodiscard]] double confidence_score(double t, double y, double z, interval range) const {
        constexpr double wanted_error = 1e-8;
        constexpr double accepted_error = 1e-5;      // far below what a level is stated to
        constexpr double negligible_exponent = 200;  // in Chernoff's bound on the gamma's tail
        const double r = shape_.failures();
        const double sign = z < 0 ? 1 : -1;
        const auto log_integrand = [&](double offset) {
            const shape_node node = node_at(offset);
            const double excess = y - node.log_u(t) - std::log(r);  // ln of h/u over its mean
            if (r * (std::expm1(excess) - excess) > negligible_exponent) {
                return sign * excess > 0 ? node.log_weight : -infinity;
            }
            const double x = r * std::exp(excess);
            return node.log_weight + std::log(gamma_tail(r, x, !(sign > 0)));
        };
        const double bulk = 3 * shape_.deviation();
        const log_integral found = integrate_log(
            log_integrand, breaks_within(range.lower, range.upper, {-bulk, 0, bulk}), wanted_error);
        const double log_p = std::fmin(0.0, found.log_value - log_total_ - std::log(step_));
        if (found.relative_error > accepted_error &&
            log_p > gauss::log_cdf(-std::abs(z)) + std::log(accepted_error)) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "the bounds of a predictive tail did not converge");
        }
        return sign * gauss::quantile_of_log(log_p);
    }

    shape_posterior<> shape_;
    double log_values_;
    double step_;
    double first_;  // the index of the first node that is kept
    std::vector<shape_node> kept_;
    double log_total_ = 0;
};

}  // namespace latewood::detail
