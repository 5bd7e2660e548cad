#pragma once

#include <latewood/detail/special/gamma.hpp>
#include <latewood/detail/special/policy.ipp>

#include <boost/math/special_functions/gamma.hpp>

namespace latewood::detail {

template <class Real>
Real gamma_tail(Real shape, Real x, bool upper) {
    return upper ? boost::math::gamma_q(shape, x, own_precision<Real>{})
                 : boost::math::gamma_p(shape, x, own_precision<Real>{});
}

template <class Real>
Real inverse_gamma_tail(Real shape, Real p, bool upper) {
    return upper ? boost::math::gamma_q_inv(shape, p, own_precision<Real>{})
                 : boost::math::gamma_p_inv(shape, p, own_precision<Real>{});
}

template <class Real>
Real gamma_less_one(Real x) {
    return boost::math::tgamma1pm1(x, own_precision<Real>{});
}

#ifdef LATEWOOD_SEPARATE_COMPILATION
template double gamma_tail(double, double, bool);
template double inverse_gamma_tail(double, double, bool);
template double gamma_less_one(double);
template long double gamma_tail(long double, long double, bool);
template long double inverse_gamma_tail(long double, long double, bool);
template long double gamma_less_one(long double);
#endif

}  // namespace latewood::detail
