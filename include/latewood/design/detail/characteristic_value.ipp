#pragma once

#include <latewood/design/characteristic_value.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

/// The least sd of logarithms, or CV (3.2.2). One source: Tarea-de-Maderas.
inline constexpr double least_characteristic_cv = 0.05;

/// The k of the nonparametric method. One source, which names no edition:
/// Sawn-Timber-Lamellae-Analysis.
inline double nonparametric_factor(double n) {
    return (0.49 * n + 17) / (0.28 * n + 7.1);
}

/// Welford's running mean and standard deviation.
struct running_moments {
    double count = 0;
    double mean = 0;
    double squares = 0;

    void add(double x) {
        const double step = x - mean;
        mean += step / ++count;
        squares += step * (x - mean);
    }

    [[nodiscard]] double sd() const { return std::sqrt(squares / (count - 1)); }
};

LATEWOOD_LAZY characteristic_estimate unchecked_characteristic(std::span<const double> values,
                                                               percentile_method method) {
    // 5% at 75% confidence. Two sources: Tarea-de-Maderas; Weidenhiller and others.
    const tolerance wanted{0.95, 0.75};
    if (method == percentile_method::order_statistic) {
        return {tolerance_limit<nonparametric>(values, wanted),
                static_cast<double>(tolerance_rank(values.size(), wanted))};
    }
    const bool logarithmic = method == percentile_method::lognormal_fit;
    const double unit = *std::max_element(values.begin(), values.end());  // keeps squares finite
    running_moments sample;
    for (const double x : values) {
        sample.add(logarithmic ? std::log(x / unit) : x / unit);
    }
    if (method == percentile_method::sample_percentile) {
        const double k = nonparametric_factor(sample.count);
        return {nonparametric_quantile(values, 1 - wanted.content) *
                    (1 - k * sample.sd() / sample.mean / std::sqrt(sample.count)),
                k};
    }
    const double k = tolerance_factor(values.size(), wanted);
    const double least_sd = least_characteristic_cv * (logarithmic ? 1 : sample.mean);
    const double bound = sample.mean - k * (std::max)(sample.sd(), least_sd);
    return {unit * (logarithmic ? std::exp(bound) : bound), k, sample.sd() < least_sd};
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(characteristic_estimate, characteristic_value,
                (std::span<const double> values, percentile_method method), (values, method)) {
    detail::require_each(
        "the values", values, [](double x) { return x > 0 && x < detail::infinity; },
        "be positive and finite");
    if (values.size() < 2) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "a characteristic value needs at least 2 pieces");
    }
    const characteristic_estimate found = detail::unchecked_characteristic(values, method);
    if (!(found.value > 0)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "the values scatter so widely that this method's bound is not positive");
    }
    return found;
}

}  // namespace latewood
