#pragma once

/// \file
/// The Gaussian copula of any number of variables. Eigen holds the matrices and computes nothing,
/// which keeps this header quick to compile.

#include <latewood/core/errors.hpp>
#include <latewood/detail/linear/matrix.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/random/stream.hpp>

#include <Eigen/Core>

#include <cstddef>
#include <span>

namespace latewood {

/// The dependence of variables whose normal scores are jointly normal.
class multivariate_gaussian_copula {
public:
    /// `correlation` must be symmetric and positive definite, with ones on its diagonal.
    LATEWOOD_CORE explicit multivariate_gaussian_copula(Eigen::MatrixXd correlation);

    /// The number of variables.
    [[nodiscard]] std::size_t dimension() const {
        return static_cast<std::size_t>(correlation_.rows());
    }

    /// The correlations of the normal scores.
    [[nodiscard]] const Eigen::MatrixXd& correlation() const { return correlation_; }

    /// The logarithm of the density at a point of the open unit cube.
    [[nodiscard]] double log_pdf(std::span<const double> u) const;

    /// `count` draws as normal scores, one to a row. `from_normal_score` gives a column any margin.
    [[nodiscard]] Eigen::MatrixXd draw_normal_scores(std::size_t count, random_stream stream) const;

private:
    LATEWOOD_CORE [[nodiscard]] detail::cholesky factorised() const;

    Eigen::MatrixXd correlation_;
    detail::cholesky factor_;
};

/// `count` draws from the copula, one to a row, each column uniform on (0, 1).
[[nodiscard]] LATEWOOD_PUBLIC Eigen::MatrixXd draw(const multivariate_gaussian_copula& dependence,
                                                   std::size_t count, random_stream stream);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/copula/detail/multivariate_gaussian.ipp>
#endif
