#pragma once

/// \file
/// The one place that decides where a distribution is not smooth, and how far its tails can be
/// trusted.

#include <latewood/core/regularity.hpp>
#include <latewood/distribution/detail/tables/regularity.hpp>
#include <latewood/distribution/functions.hpp>

#include <memory>

namespace latewood {

inline namespace functions {

/// `regularity_of(d)`: its atoms and kinks in ascending order, with the finite ends of its support,
/// and the errors of its functions. If the type does not declare them they are searched for, which
/// takes some thousands of calls.
inline constexpr detail::regularity_point regularity_of{};

}  // namespace functions

}  // namespace latewood
