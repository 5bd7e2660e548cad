#pragma once

#include <latewood/inference/predictive_tail.hpp>

#include <limits>

namespace latewood::detail {

/// The same as `miss_of`, but short of 1 where a tiny level rounds to that.
inline double open_miss_of(const confidence& wanted) {
    return std::fmin(miss_of(wanted), 1 - std::numeric_limits<double>::epsilon());
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_tail& tail, probability_below what, const confidence& wanted),
                (tail, what, wanted)) {
    const double miss = detail::open_miss_of(wanted);
    const double load = detail::require_finite("the load", what.load);
    const auto limit = [&](bool upper) {
        return detail::probability_limit(parts_of(tail), load, {upper, miss});
    };
    return {{wanted.side == sides::upper ? 0 : limit(false),
             wanted.side == sides::lower ? 1 : limit(true)},
            tail.cdf(load),
            tail.warning()};
}

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_tail& tail, quantile_at what, const confidence& wanted),
                (tail, what, wanted)) {
    const double miss = detail::open_miss_of(wanted);
    const double p =
        detail::require_open_probability("the quantile's probability", what.probability);
    const auto where = [&](bool upper) {
        return detail::strength_limit(parts_of(tail), p, {upper, miss});
    };
    return {{wanted.side == sides::upper ? 0 : where(true),
             wanted.side == sides::lower ? detail::infinity : where(false)},
            tail.quantile(p),
            tail.warning()};
}

LATEWOOD_DEFINE(interval_estimate, tolerance_limit,
                (const predictive_tail& tail, const tolerance& wanted), (tail, wanted)) {
    detail::check(wanted);
    return confidence_interval(tail, quantile_at{1 - wanted.content},
                               {wanted.confidence, sides::lower});
}

}  // namespace latewood
