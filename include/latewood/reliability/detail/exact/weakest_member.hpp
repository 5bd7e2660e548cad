#pragma once

/// \file
/// The total load at which the weakest of several equally loaded members breaks.

#include <latewood/distribution/detail/bases.hpp>
#include <latewood/distribution/regularity.hpp>
#include <latewood/distribution/scaled.hpp>

#include <cmath>
#include <utility>

namespace latewood::detail {

/// k times the least of k strengths: P(X > x) = (1 − F(x/k))ᵏ.
template <class Strength>
class weakest_member : public from_logarithms<weakest_member<Strength>> {
public:
    weakest_member(Strength strength, double members)
        : total_(std::move(strength), members), members_(members) {}

    [[nodiscard]] double log_survival(double x) const {
        return members_ * latewood::log_survival(total_, x);
    }

    [[nodiscard]] double log_cdf(double x) const {
        const double one = latewood::log_cdf(total_, x);
        if (one < log_negligible_overlap) {
            return one + std::log(members_);
        }
        return log_complement(one < -1 ? members_ * log_complement(one) : log_survival(x));
    }

    [[nodiscard]] double log_pdf(double x) const {
        const double others = members_ == 1 ? 0 : log_survival(x) * (1 - 1 / members_);
        return others == -infinity ? others
                                   : std::log(members_) + others + latewood::log_pdf(total_, x);
    }

    [[nodiscard]] double from_normal_score(double z) const {
        const double below = gauss::log_cdf(z);
        return total_.from_normal_score(
            below < log_negligible_overlap
                ? gauss::quantile_of_log(below - std::log(members_))
                : -gauss::quantile_of_log(gauss::log_cdf(-z) / members_));
    }

    [[nodiscard]] latewood::regularity regularity() const {
        latewood::regularity known = regularity_of(total_);
        known.relative_error *= std::fmin(members_, -log_negligible_overlap);
        known.lower_tail_error *= members_;
        return known;
    }

private:
    /// Below this, the chance that two members break is lost in the rounding of that of one.
    static constexpr double log_negligible_overlap = -50;

    scaled<Strength> total_;
    double members_;
};

}  // namespace latewood::detail
