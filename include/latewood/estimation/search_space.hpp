#pragma once

/// \file
/// The map between a family's parameters and the unconstrained coordinates that a search moves in.

#include <latewood/core/covariance_matrix.hpp>
#include <latewood/estimation/family.hpp>

#include <string>

namespace latewood {

/// A parameter that is held at a known value.
struct fixed_parameter {
    std::string name;  ///< The parameter's name in its family.
    double value = 0;  ///< Its value.
};

}  // namespace latewood

#include <latewood/estimation/detail/search_space.hpp>

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/estimation/detail/search_space.ipp>
#endif
