#pragma once

#include <latewood/population/detail/laws.hpp>

namespace latewood::detail {

LATEWOOD_CORE appearance_law::appearance_law(const quantile_band& band, double g_with_x,
                                             double g_with_y, double x_with_y)
    : appearance_(band), x_on_g_(g_with_x), x_own_(std::sqrt((1 - g_with_x) * (1 + g_with_x))),
      y_on_g_(g_with_y), y_on_x_((x_with_y - g_with_x * g_with_y) / x_own_),
      y_own_(std::sqrt((1 - g_with_y) * (1 + g_with_y) - y_on_x_ * y_on_x_)), x_with_y_(x_with_y),
      y_given_x_(std::sqrt((1 - x_with_y) * (1 + x_with_y))) {
    if (!(x_own_ > 0 && y_own_ > 1e-7)) {
        throw invalid_input("the correlations of appearance with stiffness (" + to_text(g_with_x) +
                            ") and strength (" + to_text(g_with_y) +
                            "), and of stiffness with strength (" + to_text(x_with_y) +
                            "), must form a positive definite matrix, but do not");
    }
}

LATEWOOD_CORE void appearance_law::draw(uniform_blocks<dimension>& uniforms) const {
    auto& [first, second, third] = uniforms.variable;
    appearance_.from_uniforms(first);
    simd::to_normal_pairs(second, third);
    simd::correlate({x_on_g_, x_own_, y_on_g_, y_on_x_, y_own_}, first, second, third);
}

LATEWOOD_CORE interval appearance_law::stiffness_range(double score) const {
    const auto end = [&](double side) {  // both of its parts lie that far out
        const double g = appearance_.from_normal(x_on_g_ < 0 ? -side * score : side * score);
        const double apart = (x_on_g_ == 0 ? 0 : x_on_g_ * g) + side * x_own_ * score;
        // Nor can the grade have more beyond a score than the whole mill run has.
        const double overall =
            -gauss::quantile_of_log(gauss::log_cdf(-score) + band().log_probability());
        return score == 0 ? apart : side * std::fmin(side * apart, overall);
    };
    return {end(-1), end(1)};
}

}  // namespace latewood::detail
