#pragma once

/// \file
/// The Gaussian copula of any number of variables.

#include <latewood/core/errors.hpp>
#include <latewood/random/stream.hpp>

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>

namespace latewood {

/// The dependence of variables whose normal scores are jointly normal.
class multivariate_gaussian_copula {
public:
    /// `correlation` must be symmetric and positive definite, with ones on its diagonal.
    template <class Derived>
    explicit multivariate_gaussian_copula(const Eigen::MatrixBase<Derived>& correlation)
        : correlation_(correlation) {
        check_entries();
        // Naming the type through `Derived` spares files that never build a copula the compile
        // time.
        using matrix = Eigen::Matrix<typename Derived::Scalar, Eigen::Dynamic, Eigen::Dynamic>;
        const Eigen::LLT<matrix> cholesky(correlation_);
        factor_ = cholesky.matrixL();
        // A singular matrix can leave a pivot of the size of rounding error in place of zero.
        const double rounding = 1e-15 * static_cast<double>(factor_.rows());
        if (cholesky.info() != Eigen::Success ||
            !(factor_.diagonal().minCoeff() > std::sqrt(rounding))) {
            throw invalid_input("the correlation matrix must be positive definite, but is not");
        }
    }

    /// The number of variables.
    [[nodiscard]] std::size_t dimension() const { return static_cast<std::size_t>(factor_.rows()); }

    /// The correlations of the normal scores.
    [[nodiscard]] const Eigen::MatrixXd& correlation() const { return correlation_; }

    /// The logarithm of the density at a point of the open unit cube.
    [[nodiscard]] double log_pdf(std::span<const double> u) const {
        detail::require(u.size() == dimension(), "the number of coordinates", u.size(),
                        "equal the copula's dimension");
        detail::require_each(
            "u", u, [](double p) { return p > 0 && p < 1; }, "lie strictly between 0 and 1");
        Eigen::VectorXd z(factor_.rows());
        double total = 0;
        for (Eigen::Index i = 0; i < z.size(); ++i) {
            const double x = detail::gauss::quantile(u[static_cast<std::size_t>(i)]);
            z(i) = (x - factor_.row(i).head(i).dot(z.head(i))) / factor_(i, i);
            total += (x - z(i)) * (x + z(i)) / 2 - std::log(factor_(i, i));
        }
        return total;
    }

    /// `count` draws as normal scores, one to a row. `from_normal_score` gives a column any margin.
    [[nodiscard]] Eigen::MatrixXd draw_normal_scores(std::size_t count,
                                                     random_stream stream) const {
        Eigen::MatrixXd scores =
            Eigen::MatrixXd::Zero(static_cast<Eigen::Index>(count), factor_.rows());
        detail::uniform_blocks<3> normals{};
        for (std::size_t first = 0; first < count; first += detail::block_size) {
            const auto rows =
                static_cast<Eigen::Index>((std::min)(detail::block_size, count - first));
            for (Eigen::Index j = 0; j < factor_.cols(); ++j) {
                const auto variable = static_cast<std::size_t>(j);
                if (variable % 3 == 0) {
                    normals.draw(stream, first, variable / 3);
                    normals.make_normal();
                }
                const Eigen::Map<const Eigen::VectorXd> z(normals.variable[variable % 3].data(),
                                                          rows);
                for (Eigen::Index i = j; i < factor_.rows(); ++i) {
                    scores.col(i).segment(static_cast<Eigen::Index>(first), rows) +=
                        factor_(i, j) * z;
                }
            }
        }
        return scores;
    }

private:
    void check_entries() const {
        if (correlation_.rows() != correlation_.cols() || correlation_.size() == 0) {
            throw invalid_input("the correlation matrix is " + std::to_string(correlation_.rows()) +
                                " by " + std::to_string(correlation_.cols()) +
                                ", but must be square and not empty");
        }
        for (Eigen::Index i = 0; i < correlation_.rows(); ++i) {
            for (Eigen::Index j = 0; j <= i; ++j) {
                const double wanted = i == j ? 1 : correlation_(j, i);
                if (!(std::abs(correlation_(i, j) - wanted) <= 1e-12)) {
                    detail::reject(
                        "correlation(" + std::to_string(i) + ", " + std::to_string(j) + ")",
                        correlation_(i, j),
                        i == j ? "be 1" : "be finite and equal its mirror image");
                }
            }
        }
    }

    Eigen::MatrixXd correlation_;
    Eigen::MatrixXd factor_;
};

/// `count` draws from the copula, one to a row, each column uniform on (0, 1).
[[nodiscard]] inline Eigen::MatrixXd draw(const multivariate_gaussian_copula& dependence,
                                          std::size_t count, random_stream stream) {
    return dependence.draw_normal_scores(count, stream).unaryExpr([](double z) {
        return detail::gauss::cdf(z);
    });
}

}  // namespace latewood
