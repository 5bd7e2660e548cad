#pragma once

/// \file
/// The private part of `inference/intervals.hpp`.

#include <latewood/inference/confidence.hpp>
#include <latewood/inference/detail/intervals/standard_coordinates.hpp>
#include <latewood/inference/quantity.hpp>

#include <vector>

namespace latewood {
struct wald;
struct profile_likelihood;
}  // namespace latewood

namespace latewood::detail {

/// A quantity to the first order at the estimate, on its scale.
struct linearised {
    standard_coordinates coordinates;
    double estimate;
    std::vector<double> gradient;
    double error;

    LATEWOOD_CORE explicit linearised(const interval_problem& problem);
};

/// The interval whose ends on the quantity's scale are `limit(−1)` and `limit(1)`.
template <class Limit>
interval_estimate interval_from(domain range, double estimate, sides side,
                                inference_warning warning, Limit limit) {
    return {{from_coordinate(range, side == sides::upper ? -infinity : limit(-1.0)),
             from_coordinate(range, side == sides::lower ? infinity : limit(1.0))},
            from_coordinate(range, estimate),
            warning};
}

LATEWOOD_CORE interval_estimate interval_of(const interval_problem& problem,
                                            const confidence& wanted, wald /*method*/);

LATEWOOD_CORE interval_estimate interval_of(const interval_problem& problem,
                                            const confidence& wanted,
                                            profile_likelihood /*method*/);

}  // namespace latewood::detail
