#pragma once

/// \file
/// Coordinates in which a fit's parameters are 0, uncorrelated, and have standard errors of 1.

#include <latewood/detail/linear/matrix.hpp>
#include <latewood/inference/quantity.hpp>

#include <cstddef>
#include <vector>

namespace latewood::detail {

class standard_coordinates {
public:
    /// Parameters without variance stay where they are.
    LATEWOOD_CORE standard_coordinates(const std::vector<domain>& ranges,
                                       const likelihood_maximum& optimum);

    [[nodiscard]] std::size_t size() const { return free_.size(); }

    /// The parameter values as a function of the point, with axes that run straight in a
    /// parametrisation.
    LATEWOOD_CORE [[nodiscard]] vector_map values_through(const parametrisation& map) const;

    /// The gradient at the estimate. Its length is the standard error of `f` by the delta method.
    /// If not `precise`, it takes half as many values of `f` and has about five digits.
    LATEWOOD_CORE [[nodiscard]] std::vector<double> gradient(const objective& f,
                                                             bool precise) const;

private:
    struct free_parameter {
        std::size_t index;
        domain range;
        double origin;
        double slope;
    };

    /// A step for differences: small beside a standard error, and beside 1 in a logarithm.
    LATEWOOD_CORE [[nodiscard]] double step_along(std::size_t j) const;

    LATEWOOD_CORE [[nodiscard]] std::vector<double> values_along(std::size_t j,
                                                                 double distance) const;

    std::vector<double> estimates_;
    std::vector<free_parameter> free_;
    matrix axes_;  // one to a row
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/intervals/standard_coordinates.ipp>
#endif
