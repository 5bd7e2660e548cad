#pragma once

#include <latewood/detail/special/beta.hpp>

#include <latewood/detail/special/policy.ipp>

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

#include <algorithm>
#include <cmath>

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

/// Gives `more(k, P(k))` each count from 0, for as long as it asks for more.
template <class More>
void walk_counts(const clustered_count& of, More more) {
    // With θ = 1/(α + β) the ratios hold for the binomial too, where θ is 0.
    constexpr double most_alike = 1 - 1e-9;
    const double alike =
        std::clamp((of.effect - 1) / std::fmax(of.trials - 1, 1.0), 0.0, most_alike);
    const double theta = alike / (1 - alike);
    double log_mass = 0;
    for (double i = 0; i < of.trials; ++i) {
        log_mass += std::log1p(-of.p / (1 + i * theta));
    }
    for (double k = 0; more(k, std::exp(log_mass)) && k < of.trials; ++k) {
        log_mass += std::log((of.trials - k) * (of.p + k * theta) /
                             ((k + 1) * (1 - of.p + (of.trials - k - 1) * theta)));
    }
}

LATEWOOD_CORE double clustered_count::at_most(double count) const {
    double sum = 0;
    walk_counts(*this, [&](double k, double mass) {
        sum += k <= count ? mass : 0;
        return k < count;
    });
    return std::fmin(sum, 1.0);
}

LATEWOOD_CORE double clustered_count::at_least(double count) const {
    return clustered_count{trials, 1 - p, effect}.at_most(trials - count);
}

LATEWOOD_CORE double clustered_count::reached_with(double probability) const {
    double reached = 0;
    double short_of = 0;
    walk_counts(*this, [&](double k, double mass) {
        reached = k;
        short_of += mass;
        return short_of <= 1 - probability;
    });
    return reached;
}

LATEWOOD_CORE std::vector<double> clustered_count::masses() const {
    std::vector<double> all;
    walk_counts(*this, [&](double /*count*/, double mass) {
        all.push_back(mass);
        return true;
    });
    return all;
}

LATEWOOD_CORE double critical_t(double freedom, double miss) {
    return -boost_beta<double>::student_quantile(freedom, miss);
}

}  // namespace latewood::detail
