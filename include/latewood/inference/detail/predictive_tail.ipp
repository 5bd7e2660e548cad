#pragma once

#include <latewood/inference/predictive_tail.hpp>

#include <cmath>
#include <limits>

namespace latewood::detail {

/// The same as `miss_of`, but short of 1 where a tiny level rounds to that.
inline double open_miss_of(const confidence& wanted) {
    return std::fmin(miss_of(wanted), 1 - std::numeric_limits<double>::epsilon());
}

LATEWOOD_LAZY interval_estimate probability_interval(const tail_model& tail, double load,
                                                     const confidence& wanted) {
    const double miss = open_miss_of(wanted);
    require_finite("the load", load);
    return {{wanted.side == sides::upper ? 0 : tail.probability_limit(load, {false, miss}),
             wanted.side == sides::lower ? 1 : tail.probability_limit(load, {true, miss})},
            std::exp(tail.log_cdf(load)),
            tail.warning};
}

LATEWOOD_LAZY interval_estimate quantile_interval(const tail_model& tail, double p,
                                                  const confidence& wanted) {
    const double miss = open_miss_of(wanted);
    require_open_probability("the quantile's probability", p);
    return {{wanted.side == sides::upper ? 0 : tail.value_limit(p, {true, miss}),
             wanted.side == sides::lower ? infinity : tail.value_limit(p, {false, miss})},
            tail.value(std::log(p), std::log1p(-p)),
            tail.warning};
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_tail& tail, probability_below what, const confidence& wanted),
                (tail, what, wanted)) {
    const detail::tail_model& parts = parts_of(tail);
    interval_estimate found = detail::probability_interval(parts, what.load, wanted);
    const detail::observed_pieces seen =
        detail::observed_under(parts, [&](double x) { return x < what.load ? 1.0 : 0.0; });
    found.warning = detail::gravest(found.warning, what.load > parts.proof_load,
                                    detail::contradicts(seen, found));
    return found;
}

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_tail& tail, quantile_at what, const confidence& wanted),
                (tail, what, wanted)) {
    const detail::tail_model& parts = parts_of(tail);
    interval_estimate found = detail::quantile_interval(parts, what.probability, wanted);
    // A lower limit that the tests reached stands, wherever the estimate lies.
    const double claimed = wanted.side == sides::lower ? found.lower : found.estimate;
    found.warning = detail::gravest(found.warning, claimed > parts.proof_load, false);
    return found;
}

LATEWOOD_DEFINE(interval_estimate, tolerance_limit,
                (const predictive_tail& tail, const tolerance& wanted), (tail, wanted)) {
    detail::check(wanted);
    return confidence_interval(tail, quantile_at{1 - wanted.content},
                               {wanted.confidence, sides::lower});
}

}  // namespace latewood
