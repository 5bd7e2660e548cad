#pragma once

#include <latewood/detail/linear/eigen_matrix.ipp>
#include <latewood/inference/percentile_ratio.hpp>

#include <cmath>
#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE likelihood_maximum joined(const likelihood_maximum& first,
                                        const likelihood_maximum& second) {
    const std::size_t size = first.parameters.size() + second.parameters.size();
    matrix covariance(size, size);
    std::size_t corner = 0;
    for (const matrix& part : {from_eigen(first.covariance), from_eigen(second.covariance)}) {
        for (std::size_t i = 0; i < part.rows(); ++i) {
            add_times(covariance.row(corner + i).subspan(corner, part.rows()), 1, part.row(i));
        }
        corner += part.rows();
    }
    return {joined(first.parameters, second.parameters),
            first.log_likelihood + second.log_likelihood, to_eigen(covariance)};
}

LATEWOOD_CORE interval_problem ratio_of(const interval_problem& first,
                                        const interval_problem& second) {
    for (const interval_problem* part : {&first, &second}) {
        if (!std::isfinite(part->target.of(part->optimum.parameters))) {
            throw no_estimate(no_estimate::cause::out_of_range,
                              "no ratio exists: a fitted percentile is not positive");
        }
    }
    const auto split = static_cast<std::ptrdiff_t>(first.ranges.size());
    const auto combined = [split](const objective& left, double sign, const objective& right) {
        return [=](const std::vector<double>& values) {
            return left({values.begin(), values.begin() + split}) +
                   sign * right({values.begin() + split, values.end()});
        };
    };
    const auto side_by_side = [split](const vector_map& left, const vector_map& right) {
        return [=](const std::vector<double>& all) {
            return joined(left({all.begin(), all.begin() + split}),
                          right({all.begin() + split, all.end()}));
        };
    };
    return {joined(first.ranges, second.ranges),
            {side_by_side(first.map.coordinates, second.map.coordinates),
             side_by_side(first.map.values, second.map.values)},
            joined(first.optimum, second.optimum),
            combined(first.log_likelihood, 1, second.log_likelihood),
            {combined(first.target.of, -1, second.target.of), domain::positive},
            worse_of(first.data, second.data)};
}

}  // namespace latewood::detail
