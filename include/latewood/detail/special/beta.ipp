#pragma once

#include <latewood/detail/special/beta.hpp>
#include <latewood/detail/special/policy.ipp>

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace latewood::detail {

template <class Real>
struct boost_beta {
    static Real tail(Real a, Real b, Real x, bool upper) {
        return upper ? boost::math::ibetac(a, b, x, own_precision<Real>{})
                     : boost::math::ibeta(a, b, x, own_precision<Real>{});
    }
    static Real density(Real a, Real b, Real x) {
        return boost::math::ibeta_derivative(a, b, x, own_precision<Real>{});
    }
    static Real student_quantile(Real freedom, Real p) {
        return boost::math::quantile(
            boost::math::students_t_distribution<Real, own_precision<Real>>(freedom), p);
    }
};

LATEWOOD_CORE double beta_tail(double a, double b, double x, bool upper) {
    return boost_beta<double>::tail(a, b, x, upper);
}

LATEWOOD_CORE double binomial_exactly(double count, double trials, double p) {
    return boost_beta<double>::density(count + 1, trials - count + 1, p) / (trials + 1);
}

LATEWOOD_CORE double binomial_at_least(double count, double trials, double p) {
    if (count <= 0 || count >= trials + 1) {
        return count <= 0 ? 1 : 0;
    }
    return beta_tail(count, trials - count + 1, p, false);
}

LATEWOOD_CORE double binomial_at_most(double count, double trials, double p) {
    if (count < 0 || count >= trials) {
        return count < 0 ? 0 : 1;
    }
    return beta_tail(count + 1, trials - count, p, true);
}

LATEWOOD_CORE double critical_t(double freedom, double miss) {
    return -boost_beta<double>::student_quantile(freedom, miss);
}

}  // namespace latewood::detail
