#pragma once

#include <latewood/detail/linear/matrix.hpp>

namespace latewood::detail {

/// The Euclidean length, free of overflow and underflow.
inline double length_of(std::span<const double> x) {
    double length = 0;
    for (const double entry : x) {
        length = std::hypot(length, entry);
    }
    return length;
}

/// x + factor · y.
inline std::vector<double> plus_times(std::vector<double> x, double factor,
                                      std::span<const double> y) {
    add_times(x, factor, y);
    return x;
}

/// factor · x.
LATEWOOD_LAZY inline std::vector<double> times(double factor, std::span<const double> x) {
    std::vector<double> scaled(x.begin(), x.end());
    for (double& entry : scaled) {
        entry *= factor;
    }
    return scaled;
}

LATEWOOD_CORE std::vector<double> product(const matrix& a, std::span<const double> x) {
    std::vector<double> result(a.rows());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        result[i] = dot(a.row(i), x);
    }
    return result;
}

/// Aᵀ · x: the sum of the rows, weighted by x.
LATEWOOD_LAZY inline std::vector<double> transposed_product(const matrix& a,
                                                            std::span<const double> x) {
    std::vector<double> result(a.columns());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        add_times(result, x[i], a.row(i));
    }
    return result;
}

LATEWOOD_CORE std::optional<cholesky> cholesky::of(matrix a, double least_pivot) {
    // A singular matrix can leave, in place of zero, a pivot of some tens of rounding errors
    // for each term of its sum.
    constexpr double rounding_per_row = 1e-14;
    const double rounding = rounding_per_row * static_cast<double>(a.rows());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            a(i, j) = (a(i, j) - dot(a.row(i).first(j), a.row(j))) / a(j, j);
            a(j, i) = 0;
        }
        const double pivot = a(i, i) - dot(a.row(i).first(i), a.row(i));
        if (!(pivot > least_pivot && pivot > rounding * std::abs(a(i, i)))) {
            return std::nullopt;
        }
        a(i, i) = std::sqrt(pivot);
    }
    return cholesky(std::move(a));
}

}  // namespace latewood::detail
