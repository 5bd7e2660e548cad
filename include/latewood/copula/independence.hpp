#pragma once

/// \file
/// The copula of independent variables.

#include <latewood/copula/gaussian.hpp>

namespace latewood {

/// No dependence: the Gaussian copula of correlation 0, with nothing to fit.
struct independence_copula : gaussian_copula {
    independence_copula() : gaussian_copula(0) {}
};

}  // namespace latewood
