#pragma once

#include <latewood/distribution/quantile_band.hpp>

#include <algorithm>

namespace latewood {

LATEWOOD_CORE quantile_band::quantile_band(double lower, double upper)
    : quantile_band(interval{
          detail::gauss::quantile(detail::require_probability("the band's lower end", lower)),
          detail::gauss::quantile(detail::require_probability("the band's upper end", upper))}) {}

LATEWOOD_PUBLIC quantile_band quantile_band::from_normal_scores(double lower, double upper) {
    return quantile_band(interval{lower, upper});
}

LATEWOOD_CORE quantile_band::quantile_band(interval scores)
    : scores_(scores), log_probability_(detail::gauss::log_between(scores.lower, scores.upper)) {
    if (!(log_probability_ > -660)) {  // leaves room to draw from the band without underflow
        const auto text = [](double p) { return detail::to_text(std::round(p * 1e12) / 1e12); };
        throw invalid_input("the band from quantile " + text(lower()) + " to " + text(upper()) +
                            " is empty, but must hold some probability");
    }
}

}  // namespace latewood

namespace latewood::detail {

LATEWOOD_CORE double score_from_band(const quantile_band& band, double z) {
    const auto [low, high] = band.normal_scores();
    if (std::isinf(z)) {
        return z < 0 ? low : high;
    }
    const auto log_tail = [&](double end, double within) {
        return log_add(gauss::log_cdf(end), gauss::log_cdf(within) + band.log_probability());
    };
    return std::clamp(gauss::score_of_tails(log_tail(low, z), [&] { return log_tail(-high, -z); }),
                      low, high);
}

}  // namespace latewood::detail
