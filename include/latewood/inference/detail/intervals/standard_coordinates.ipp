#pragma once

#include <latewood/detail/linear/eigen_matrix.ipp>
#include <latewood/detail/linear/matrix.ipp>
#include <latewood/detail/optimise/derivative.hpp>
#include <latewood/estimation/detail/search_space.ipp>
#include <latewood/inference/detail/intervals/standard_coordinates.hpp>

#include <cmath>
#include <utility>

namespace latewood::detail {

LATEWOOD_CORE standard_coordinates::standard_coordinates(const std::vector<domain>& ranges,
                                                         const likelihood_maximum& optimum)
    : estimates_(optimum.parameters) {
    const matrix covariance = from_eigen(optimum.covariance);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
        if (covariance(i, i) != 0) {
            free_.push_back({i, ranges[i], to_coordinate(ranges[i], estimates_[i]),
                             coordinate_slope(ranges[i], estimates_[i])});
        }
    }
    matrix of_coordinates(size(), size());
    for (std::size_t i = 0; i < size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            of_coordinates(i, j) =
                covariance(free_[i].index, free_[j].index) / free_[i].slope / free_[j].slope;
        }
    }
    const auto factor = cholesky::of(std::move(of_coordinates));
    if (!factor) {
        throw no_estimate(no_estimate::cause::flat_likelihood,
                          "no interval exists: the fit's covariance is singular");
    }
    axes_ = transposed(factor->lower());
}

LATEWOOD_CORE vector_map standard_coordinates::values_through(const parametrisation& map) const {
    constexpr double share_of_step =
        0.01;  // a parametrisation may be far more curved than a quantity
    matrix axes(size(), estimates_.size());
    for (std::size_t j = 0; j < size(); ++j) {
        const double step = share_of_step * step_along(j);
        const std::vector<double> change = plus_times(map.coordinates(values_along(j, step)), -1,
                                                      map.coordinates(values_along(j, -step)));
        add_times(axes.row(j), 0.5 / step, change);
    }
    return [axes, origin = map.coordinates(estimates_),
            values = map.values](const std::vector<double>& point) {
        return values(plus_times(transposed_product(axes, point), 1, origin));
    };
}

LATEWOOD_CORE std::vector<double> standard_coordinates::gradient(const objective& f,
                                                                 bool precise) const {
    std::vector<double> slopes(size());
    for (std::size_t j = 0; j < size(); ++j) {
        const double step = step_along(j);
        const auto along = [&](double distance) { return f(values_along(j, distance)); };
        slopes[j] =
            precise ? derivative(along, 0, step) : (along(step / 2) - along(-step / 2)) / step;
    }
    return slopes;
}

LATEWOOD_CORE double standard_coordinates::step_along(std::size_t j) const {
    constexpr double in_standard_errors = 0.02;
    constexpr double in_logarithms = 0.005;
    double step = in_standard_errors;
    for (std::size_t k = 0; k < size(); ++k) {
        if (free_[k].range != domain::real) {
            step = std::fmin(step, in_logarithms / std::abs(axes_(j, k)));
        }
    }
    return step;
}

LATEWOOD_CORE std::vector<double> standard_coordinates::values_along(std::size_t j,
                                                                     double distance) const {
    std::vector<double> all = estimates_;
    for (std::size_t k = 0; k < size(); ++k) {
        all[free_[k].index] =
            from_coordinate(free_[k].range, free_[k].origin + distance * axes_(j, k));
    }
    return all;
}

}  // namespace latewood::detail
