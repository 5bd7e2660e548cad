#pragma once

#include <latewood/copula/survival_gumbel.hpp>

namespace latewood {

LATEWOOD_PUBLIC double survival_gumbel_copula::from_conditional_score(double z, double x) const {
    if (std::isinf(z) || delta_ == 1) {
        return z;
    }
    const double log_a = detail::gauss::log_hazard(x);
    const double wanted = detail::gauss::log_hazard(z);
    // Either term of the hazard alone bounds L from above. The hazard's logarithm is convex in
    // ln L, so from there Newton's steps fall straight to the root. They need no bracket, which
    // makes a draw quicker than by the general root finder: see docs/validation/speed.md.
    constexpr double last_step = 1e-8;  // the error that is left is its square
    constexpr double rounding = 1e-14;  // of ln L, relative to its size
    double log_l = std::fmin(wanted - log_rest_, log_log1p(wanted - log_a) - std::log(delta_));
    for (double step = 1; step > last_step + rounding * std::abs(log_l);) {
        const double log_hazard = log_conditional_hazard(log_a, log_l);
        const double slope =
            delta_ * std::exp(log_a + log_l - log_hazard + delta_ * std::exp(log_l)) +
            std::exp(log_rest_ + log_l - log_hazard);
        step = (log_hazard - wanted) / slope;
        log_l -= step;
    }
    return detail::score_of_log_hazard(log_a + delta_ * log_expm1(log_l));
}

}  // namespace latewood
