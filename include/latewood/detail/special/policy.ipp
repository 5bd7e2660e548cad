#pragma once

/// \file
/// How Boost.Math's special functions are called.

#include <latewood/core/config.hpp>

#include <boost/math/policies/policy.hpp>

#include <type_traits>

namespace latewood::detail {

/// `long double` is slow and gains nothing, and a result that overflows is infinite. The policy
/// names `Real` only so that it is not worked out in a file that does not use it.
template <class Real>
using own_precision = boost::math::policies::policy<
    boost::math::policies::promote_double<std::is_void_v<Real>>,
    boost::math::policies::overflow_error<boost::math::policies::ignore_error>>;

}  // namespace latewood::detail
