#pragma once

#include <latewood/inference/critical_values.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace latewood::detail {

/// The coefficients of a polynomial, from the constant up, for the levels 0.10, 0.05 and 0.01.
using by_significance = std::array<std::array<double, 5>, 3>;

inline double published(const by_significance& table, double significance, double x) {
    constexpr double rounding = 1e-9;  // 1 − 0.95 is a level too
    const auto is = [=](double level) { return std::abs(significance - level) < rounding; };
    require(is(0.1) || is(0.05) || is(0.01), "the significance", significance,
            "be 0.1, 0.05 or 0.01");
    const std::array<double, 5>& c = table[is(0.1) ? 0 : (is(0.05) ? 1 : 2)];
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
}

/// Adds the terms in n, which two and three parameters share, to the limits of A² and √n·D.
inline critical_values edf_critical_values(double n, double significance, double a_limit,
                                           double d_limit) {
    constexpr by_significance d_terms{{{0, -0.199103}, {0, -0.221577}, {0, -0.282595}}};
    const double root = std::sqrt(n);
    return {a_limit / (1 + 0.2 / root),
            (d_limit + published(d_terms, significance, 1 / root)) / root, std::nullopt, 0};
}

/// The limits of A², √n·D, R²w and R²we for three parameters, as polynomials in the shape.
inline constexpr std::array<by_significance, 4> limits_for_any_shape{{
    {{{0.55138780}, {0.6513147}, {0.88711011}}},
    {{{0.77946799}, {0.84427004}, {0.97673771}}},
    {{{0.99885011}, {0.99877755}, {0.99910494}}},
    {{{0.99411418}, {0.99229032}, {0.98757887}}},
}};

inline constexpr std::array<by_significance, 4> limits_by_shape{{
    {{{0.66187219, -0.0535362, 0.005775685},
      {0.77169857, -0.0575924, 0.006105963},
      {1.07062855, -0.0880853, 0.009381216}}},
    {{{0.83249052, -0.02551, 0.00272591},
      {0.90395920, -0.028543, 0.0030243},
      {1.06649581, -0.0443486, 0.004908494}}},
    {{{0.98340421, 0.008294643, -0.00101228},
      {0.97726385, 0.01150321, -0.00139732},
      {0.95877564, 0.02112679, -0.00250893}}},
    {{{0.98706289, 0.003971786, -0.000508929},
      {0.98677107, 0.00348, -0.000492187},
      {0.989386299, 0.0006810714, -0.000299107}}},
}};

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(critical_values, weibull_critical_values, (whole_count pieces, double significance),
                (pieces, significance)) {
    const std::size_t size = pieces.value;
    detail::require(size >= 10 && size <= 400, "the number of pieces", size,
                    "lie between 10 and 400");
    constexpr detail::by_significance a_limits{{{0.637}, {0.757}, {1.038}}};
    constexpr detail::by_significance d_limits{{{0.82645983}, {0.89820336}, {1.04550210}}};
    constexpr detail::by_significance log_correlations{{
        {0.99550280, -3.46422, 61.17125245, -706.629, 3047.57446},
        {0.99373844, -4.69737, 91.36608058, -1093.48, 4804.52152},
        {0.98826584, -8.82798, 205.65876975, -2548.8, 11329.68065},
    }};
    const auto n = static_cast<double>(size);
    critical_values result =
        detail::edf_critical_values(n, significance, detail::published(a_limits, significance, 0),
                                    detail::published(d_limits, significance, 0));
    result.log_correlation = detail::published(log_correlations, significance, 1 / n);
    return result;
}

LATEWOOD_DEFINE(critical_values, weibull3_critical_values,
                (whole_count pieces, double significance, std::optional<double> shape),
                (pieces, significance, shape)) {
    const std::size_t size = pieces.value;
    detail::require(size >= 20 && size <= 200, "the number of pieces", size,
                    "lie between 20 and 200");
    const double a = shape.value_or(2);
    detail::require(a >= 2 && a <= 5.2, "the shape", a, "lie between 2 and 5.2");
    constexpr detail::by_significance correlation_terms{
        {{0, -1.45389, 7.25250378}, {0, -1.77495, 8.67291150}, {0, -2.66292, 12.86169089}}};
    constexpr detail::by_significance log_correlation_terms{
        {{0, -1.81407, 12.38547217}, {0, -2.24194, 16.33414042}, {0, -3.37283, 26.99680370}}};
    const auto& limits = shape ? detail::limits_by_shape : detail::limits_for_any_shape;
    const auto limit = [&](std::size_t which) {
        return detail::published(limits[which], significance, a);
    };
    const auto n = static_cast<double>(size);
    critical_values result = detail::edf_critical_values(n, significance, limit(0), limit(1));
    result.correlation = limit(2) + detail::published(correlation_terms, significance, 1 / n);
    result.log_correlation =
        limit(3) + detail::published(log_correlation_terms, significance, 1 / n);
    return result;
}

}  // namespace latewood
