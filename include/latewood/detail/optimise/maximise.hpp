#pragma once

/// \file
/// The library's one optimiser: Newton's method with a line search, for log-likelihoods of a few
/// parameters.
///
/// It takes its derivatives from a source: differences (differences.hpp), BFGS updates (bfgs.ipp)
/// or a likelihood's own formulas. A source has
/// - `settings`, a `search_settings`;
/// - `value(point)`, which is finite, or −∞ where the function is undefined;
/// - `expand(point, value, length)`, which gives a pointer to the `quadratic_model` about the point
///   that was last accepted, or null if it has none. The point was reached by `length` times the
///   Newton step of the model before, and `length` is 0 at the start;
/// - `longest_unitless(step)`, the largest change in a coordinate for which 1 is a long way, such
///   as a logarithm.
///
/// A point counts as a maximum only if the curvature there is negative in every direction and the
/// Newton step has vanished.

#include <latewood/core/errors.hpp>
#include <latewood/detail/linear/matrix.hpp>

#include <functional>
#include <vector>

namespace latewood::detail {

/// A function that sums over a whole sample, so that one indirect call costs nothing.
using objective = std::function<double(const std::vector<double>&)>;

struct maximum {
    enum class kind {
        found,
        level,  ///< The function has stopped rising, but has no peak: a plateau or an asymptote.
        unsettled,  ///< It was still rising when the search ended.
    };
    kind outcome = kind::unsettled;
    std::vector<double> point;
    double value = -infinity;
    matrix axes = {};  ///< Those of the quadratic model, if a maximum was found.

    /// The inverse of the negative Hessian.
    [[nodiscard]] matrix covariance() const { return product(transposed(axes), axes); }
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/detail/optimise/maximise.ipp>
#endif
