#pragma once

/// \file
/// What an interval can be asked for, and the one form in which the methods see it.

#include <latewood/estimation/maximum_likelihood.hpp>

namespace latewood {

/// The p-quantile of a fitted distribution.
struct quantile_at {
    double probability;  ///< p, strictly between 0 and 1.
};

/// The probability that a fitted distribution fails under a fixed load.
struct probability_below {
    double load;  ///< The load.
};

/// Any smooth function of a fitted model.
template <class Function>
struct quantity {
    Function of;  ///< `of(model)` is the value.
    /// Its possible values. Wald and bootstrap limits are taken on the scale that stretches these
    /// over all numbers: the logarithm, the log odds or Fisher's z.
    domain range = domain::real;
};

/// `quantity{function}`.
template <class Function>
quantity(Function) -> quantity<Function>;

/// `quantity{function, domain::positive}`.
template <class Function>
quantity(Function, domain) -> quantity<Function>;

}  // namespace latewood

#include <latewood/inference/detail/quantity.hpp>
