#pragma once

#include <latewood/copula/multivariate_gaussian.hpp>
#include <latewood/detail/linear/eigen_matrix.ipp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood {

LATEWOOD_CORE multivariate_gaussian_copula::multivariate_gaussian_copula(
    Eigen::MatrixXd correlation)
    : correlation_(std::move(correlation)), factor_(factorised()) {}

LATEWOOD_PUBLIC double multivariate_gaussian_copula::log_pdf(std::span<const double> u) const {
    detail::require(u.size() == dimension(), "the number of coordinates", u.size(),
                    "equal the copula's dimension");
    detail::require_each(
        "u", u, [](double p) { return p > 0 && p < 1; }, "lie strictly between 0 and 1");
    std::vector<double> x(u.size());
    std::transform(u.begin(), u.end(), x.begin(), detail::gauss::quantile<double>);
    std::vector<double> z = x;
    factor_.solve_lower(z);
    double total = -factor_.log_determinant() / 2;
    for (std::size_t i = 0; i < z.size(); ++i) {
        total += (x[i] - z[i]) * (x[i] + z[i]) / 2;
    }
    return total;
}

LATEWOOD_PUBLIC Eigen::MatrixXd multivariate_gaussian_copula::draw_normal_scores(
    std::size_t count, random_stream stream) const {
    Eigen::MatrixXd scores(static_cast<Eigen::Index>(count), correlation_.cols());
    detail::matrix sums(dimension(), detail::block_size);  // a variable to a row
    detail::uniform_blocks<3> normals{};
    for (std::size_t first = 0; first < count; first += detail::block_size) {
        const std::size_t rows = (std::min)(detail::block_size, count - first);
        std::ranges::fill(sums.entries(), 0.0);
        for (std::size_t j = 0; j < dimension(); ++j) {
            if (j % 3 == 0) {
                normals.draw(stream, first, j / 3);
                normals.make_normal();
            }
            for (std::size_t i = j; i < dimension(); ++i) {
                detail::add_times(sums.row(i), factor_.lower()(i, j), normals.variable[j % 3]);
            }
            for (std::size_t row = 0; row < rows; ++row) {
                scores(detail::eigen_index(first + row), detail::eigen_index(j)) = sums(j, row);
            }
        }
    }
    return scores;
}

LATEWOOD_CORE detail::cholesky multivariate_gaussian_copula::factorised() const {
    constexpr double rounding = 1e-12;  // of correlations that were computed
    if (correlation_.rows() != correlation_.cols() || correlation_.size() == 0) {
        throw invalid_input("the correlation matrix is " + std::to_string(correlation_.rows()) +
                            " by " + std::to_string(correlation_.cols()) +
                            ", but must be square and not empty");
    }
    const detail::matrix given = detail::from_eigen(correlation_);
    for (std::size_t i = 0; i < dimension(); ++i) {
        for (std::size_t j = 0; j < dimension(); ++j) {
            const double entry = given(i, j);
            const double wanted = i == j ? 1 : given(j, i);
            const bool in_range = i == j || std::abs(entry) < 1;
            if (!in_range || std::isnan(entry) || std::abs(entry - wanted) > rounding) {
                const char* const rule =
                    in_range ? "equal its mirror image" : "lie strictly between -1 and 1";
                detail::reject("correlation(" + std::to_string(i) + ", " + std::to_string(j) + ")",
                               entry, i == j ? "be 1" : rule);
            }
        }
    }
    std::optional<detail::cholesky> factor = detail::cholesky::of(given);
    if (!factor) {
        throw invalid_input("the correlation matrix must be positive definite, but is not");
    }
    return std::move(*factor);
}

LATEWOOD_DEFINE(Eigen::MatrixXd, draw,
                (const multivariate_gaussian_copula& dependence, std::size_t count,
                 random_stream stream),
                (dependence, count, stream)) {
    Eigen::MatrixXd values = dependence.draw_normal_scores(count, stream);
    for (Eigen::Index j = 0; j < values.cols(); ++j) {
        for (Eigen::Index i = 0; i < values.rows(); ++i) {
            values(i, j) = detail::gauss::cdf(values(i, j));
        }
    }
    return values;
}

}  // namespace latewood
