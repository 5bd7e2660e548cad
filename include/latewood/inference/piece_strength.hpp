#pragma once

/// \file
/// The strength of one piece whose predictors are known.

#include <latewood/core/regularity.hpp>
#include <latewood/detail/never_emptied.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/estimation/strength_relation.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace latewood {

class strength_predictor;

namespace detail {

/// A distribution of residuals that is a broken line on Weibull paper, and goes on straight at both
/// ends. Both lists rise strictly, and have two entries or more.
struct residual_line {
    std::vector<double> log_hazards;  // ln(−ln(1 − p))
    std::vector<double> residuals;

    static double log_hazard_of(double p) { return std::log(-std::log1p(-p)); }

    [[nodiscard]] double residual(double log_hazard) const {
        return along(log_hazards, residuals, log_hazard).first;
    }
    /// With its derivative.
    [[nodiscard]] std::pair<double, double> log_hazard(double residual) const {
        return along(residuals, log_hazards, residual);
    }

private:
    static std::pair<double, double> along(const std::vector<double>& from,
                                           const std::vector<double>& to, double x) {
        const auto next = static_cast<std::size_t>(
            std::upper_bound(from.begin() + 1, from.end() - 1, x) - from.begin());
        const double slope = (to[next] - to[next - 1]) / (from[next] - from[next - 1]);
        return {to[next - 1] + slope * (x - from[next - 1]), slope};
    }
};

}  // namespace detail

/// What a `strength_predictor` gives for a piece: the distribution of exp(location + scale · ε). It
/// serves wherever a strength does, and outlives its predictor.
class piece_strength {
public:
    /// Whether the piece lies outside what was tested, so that this is an extrapolation.
    [[nodiscard]] bool outside_tests() const { return outside_; }

    /// P(X ≤ x).
    [[nodiscard]] double cdf(double x) const { return -std::expm1(log_survival(x)); }
    /// P(X > x).
    [[nodiscard]] double survival(double x) const { return std::exp(log_survival(x)); }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const { return -std::exp(log_hazard(x).first); }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const {
        constexpr double linear = -40;  // below this the hazard is the probability, to every digit
        const double w = log_hazard(x).first;
        return w < linear ? w : detail::log_complement(-std::exp(w));
    }

    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const {
        const auto [w, slope] = log_hazard(x);
        return std::isfinite(w) ? w - std::exp(w) + std::log(slope / scale_) - std::log(x)
                                : -detail::infinity;
    }

    /// The x with P(X ≤ x) = p: the piece's lower bound at that probability.
    [[nodiscard]] double quantile(double p) const {
        return value(detail::residual_line::log_hazard_of(detail::require_probability("p", p)));
    }
    /// The x with P(X > x) = q.
    [[nodiscard]] double upper_quantile(double q) const {
        return value(std::log(-std::log(detail::require_probability("q", q))));
    }
    /// The x whose normal score is z.
    [[nodiscard]] double from_normal_score(double z) const {
        return value(detail::gauss::log_hazard(detail::require_number("z", z)));
    }

    /// The least and greatest values.
    [[nodiscard]] static interval support() { return {0, detail::infinity}; }

    /// Its density jumps at each tabulated residual.
    [[nodiscard]] latewood::regularity regularity() const {
        constexpr double rounding = 1e-11;  // of ln x, times a steep shape
        latewood::regularity known{.relative_error = rounding};
        for (const double w : line_->log_hazards) {
            if (const double x = value(w); std::isnormal(x)) {
                known.kinks.push_back(x);
            }
        }
        return known;
    }

private:
    friend strength_predictor;

    piece_strength(std::shared_ptr<const detail::residual_line> line, location_and_spread at,
                   bool outside)
        : line_(std::move(line)), location_(at.location), scale_(std::exp(at.log_scale)),
          outside_(outside) {}

    [[nodiscard]] std::pair<double, double> log_hazard(double x) const {
        const double log_x = detail::require_number("x", x) > 0 ? std::log(x) : -detail::infinity;
        return line_->log_hazard((log_x - location_) / scale_);
    }

    [[nodiscard]] double value(double w) const {
        return std::exp(location_ + scale_ * line_->residual(w));
    }

    detail::never_emptied<std::shared_ptr<const detail::residual_line>> line_;
    double location_;
    double scale_;
    bool outside_;
};

}  // namespace latewood
