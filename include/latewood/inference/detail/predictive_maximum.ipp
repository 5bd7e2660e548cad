#pragma once

#include <latewood/inference/detail/predictive_tail.ipp>
#include <latewood/inference/predictive_maximum.hpp>

namespace latewood {

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_maximum& load, probability_below what, const confidence& wanted),
                (load, what, wanted)) {
    return detail::probability_interval(parts_of(load), what.load, wanted);
}

LATEWOOD_DEFINE(interval_estimate, confidence_interval,
                (const predictive_maximum& load, quantile_at what, const confidence& wanted),
                (load, what, wanted)) {
    return detail::quantile_interval(parts_of(load), what.probability, wanted);
}

}  // namespace latewood
