#pragma once

/// \file
/// The library's one matrix type and its one factorisation, for up to a few hundred rows. Eigen's
/// factorisations would add seconds to the compilation of every file that includes the library.

#include <latewood/core/config.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A dense matrix, stored by rows.
class matrix {
public:
    matrix() = default;

    /// A matrix of zeros.
    matrix(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), entries_(rows * columns) {}

    static matrix identity(std::size_t size) {
        matrix unit(size, size);
        for (std::size_t i = 0; i < size; ++i) {
            unit(i, i) = 1;
        }
        return unit;
    }

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }

    double& operator()(std::size_t i, std::size_t j) { return entries_[i * columns_ + j]; }
    double operator()(std::size_t i, std::size_t j) const { return entries_[i * columns_ + j]; }

    [[nodiscard]] std::span<double> row(std::size_t i) {
        return entries().subspan(i * columns_, columns_);
    }
    [[nodiscard]] std::span<const double> row(std::size_t i) const {
        return entries().subspan(i * columns_, columns_);
    }

    /// All rows, one after the other.
    [[nodiscard]] std::span<double> entries() { return entries_; }
    [[nodiscard]] std::span<const double> entries() const { return entries_; }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> entries_;
};

inline double dot(std::span<const double> x, std::span<const double> y) {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        sum += x[i] * y[i];
    }
    return sum;
}

/// Adds factor · y to x.
inline void add_times(std::span<double> x, double factor, std::span<const double> y) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] += factor * y[i];
    }
}

/// A · x.
LATEWOOD_CORE std::vector<double> product(const matrix& a, std::span<const double> x);

/// A · B.
inline matrix product(const matrix& a, const matrix& b) {
    matrix result(a.rows(), b.columns());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t k = 0; k < a.columns(); ++k) {
            add_times(result.row(i), a(i, k), b.row(k));
        }
    }
    return result;
}

inline matrix transposed(const matrix& a) {
    matrix result(a.columns(), a.rows());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t j = 0; j < a.columns(); ++j) {
            result(j, i) = a(i, j);
        }
    }
    return result;
}

/// The factorisation A = L · Lᵀ of a symmetric, positive definite matrix.
class cholesky {
public:
    /// Factorises `a`, of which only the lower triangle is read. Nothing, unless every pivot L²ᵢᵢ
    /// is clear of rounding error and above `least_pivot`.
    LATEWOOD_CORE static std::optional<cholesky> of(matrix a, double least_pivot = 0);

    [[nodiscard]] std::size_t size() const { return lower_.rows(); }

    /// L, with zeros above the diagonal.
    [[nodiscard]] const matrix& lower() const { return lower_; }

    /// Replaces z by L · z, which gives independent standard normals the covariance A.
    void multiply_lower(std::span<double> z) const {
        for (std::size_t i = size(); i-- > 0;) {
            z[i] = dot(lower_.row(i).first(i + 1), z);
        }
    }

    /// Replaces b by L⁻¹ · b.
    void solve_lower(std::span<double> b) const {
        for (std::size_t i = 0; i < size(); ++i) {
            b[i] = (b[i] - dot(lower_.row(i).first(i), b)) / lower_(i, i);
        }
    }

    /// Replaces b by L⁻ᵀ · b.
    void solve_upper(std::span<double> b) const {
        for (std::size_t i = size(); i-- > 0;) {
            b[i] /= lower_(i, i);
            add_times(b.first(i), -b[i], lower_.row(i));
        }
    }

    /// Replaces b by A⁻¹ · b.
    void solve(std::span<double> b) const {
        solve_lower(b);
        solve_upper(b);
    }

    /// L⁻¹. Its rows are orthonormal under A.
    [[nodiscard]] matrix inverse_lower() const {
        matrix result = matrix::identity(size());
        for (std::size_t i = 0; i < size(); ++i) {
            solve_upper(result.row(i));
        }
        return result;
    }

    /// A⁻¹, exactly symmetric.
    [[nodiscard]] matrix inverse() const {
        const matrix root = inverse_lower();
        return product(transposed(root), root);
    }

    /// ln det A.
    [[nodiscard]] double log_determinant() const {
        double sum = 0;
        for (std::size_t i = 0; i < size(); ++i) {
            sum += std::log(lower_(i, i));
        }
        return 2 * sum;
    }

private:
    explicit cholesky(matrix lower) : lower_(std::move(lower)) {}

    matrix lower_;
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/linear/matrix.ipp>
#endif
