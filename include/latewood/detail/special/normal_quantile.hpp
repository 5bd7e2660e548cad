#pragma once

/// \file
/// The standard normal quantile in `double`, by Wichura, "Algorithm AS 241: The Percentage Points
/// of the Normal Distribution". Boost.Math's would add two seconds to the compilation of every
/// file.

#include <latewood/core/config.hpp>

#include <array>
#include <cmath>

namespace latewood::detail::gauss {

/// A ratio of two polynomials, whose coefficients start with the constant.
struct rational_function {
    std::array<double, 8> above;
    std::array<double, 8> below;

    [[nodiscard]] double operator()(double x) const { return at(above, x) / at(below, x); }

    /// The terms are taken in pairs, which the processor works out side by side.
    static double at(const std::array<double, 8>& c, double x) {
        const double square = x * x;
        return (c[0] + c[1] * x) +
               square *
                   ((c[2] + c[3] * x) + square * ((c[4] + c[5] * x) + square * (c[6] + c[7] * x)));
    }
};

/// Φ⁻¹(p) for p strictly between 0 and 1, to a few units in the last place.
inline double quantile_in_double(double p) {
    static constexpr rational_function centre{
        {3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946,
         45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227},
        {1.0, 42.31333070160091, 687.1870074920579, 5394.196021424751, 21213.794301586597,
         39307.89580009271, 28729.085735721943, 5226.495278852854}};
    static constexpr rational_function tail{
        {1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045,
         1.2704582524523684, 0.2417807251774506, 0.022723844989269184, 0.0007745450142783414},
        {1.0, 2.053191626637759, 1.6763848301838038, 0.6897673349851, 0.14810397642748008,
         0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-09}};
    static constexpr rational_function far_tail{
        {6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487,
         0.026532189526576124, 0.0012426609473880784, 2.7115555687434876e-05,
         2.0103343992922881e-07},
        {1.0, 0.599832206555888, 0.1369298809227358, 0.014875361290850615, 0.0007868691311456133,
         1.8463183175100548e-05, 1.421511758316446e-07, 2.0442631033899397e-15}};
    const double q = p - 0.5;
    if (std::abs(q) <= 0.425) {
        return q * centre(0.180625 - q * q);
    }
    const double r = std::sqrt(-std::log(q < 0 ? p : 1 - p));
    return std::copysign(r <= 5 ? tail(r - 1.6) : far_tail(r - 5), q);
}

}  // namespace latewood::detail::gauss
