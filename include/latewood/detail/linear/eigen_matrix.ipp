#pragma once

/// \file
/// Between the matrices of the public interface, which are Eigen's, and the one that computes.
/// Entries are reached by row and column alone, because a program may change Eigen's storage order.

#include <latewood/core/covariance_matrix.hpp>
#include <latewood/detail/linear/matrix.hpp>

#include <Eigen/Core>

#include <cstddef>

namespace latewood::detail {

LATEWOOD_LAZY inline Eigen::Index eigen_index(std::size_t i) {
    return static_cast<Eigen::Index>(i);
}

LATEWOOD_LAZY inline covariance_matrix to_eigen(const matrix& a) {
    covariance_matrix result(eigen_index(a.rows()), eigen_index(a.columns()));
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t j = 0; j < a.columns(); ++j) {
            result(eigen_index(i), eigen_index(j)) = a(i, j);
        }
    }
    return result;
}

template <class EigenMatrix>
matrix from_eigen(const EigenMatrix& a) {
    matrix result(static_cast<std::size_t>(a.rows()), static_cast<std::size_t>(a.cols()));
    for (std::size_t i = 0; i < result.rows(); ++i) {
        for (std::size_t j = 0; j < result.columns(); ++j) {
            result(i, j) = a(eigen_index(i), eigen_index(j));
        }
    }
    return result;
}

}  // namespace latewood::detail
