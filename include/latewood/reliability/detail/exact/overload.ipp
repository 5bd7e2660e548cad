#pragma once

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/reliability/detail/exact/overload.hpp>
#include <latewood/reliability/detail/exact/overload_curve.ipp>

#include <algorithm>
#include <cmath>

namespace latewood::detail {

LATEWOOD_CORE probability_estimate probability_of_overload(const shared_table& resistance,
                                                           const shared_table& load,
                                                           double tolerance) {
    return with_known_digit(overload_curve(resistance, load, tolerance)(1));
}

LATEWOOD_CORE double typical_level(real_function load_at) {
    double level = 0;
    for (const double score : {2.0, 4.0, 8.0}) {
        level = level > 0 ? level : load_at(score);
    }
    return require_positive("the load", level);
}

LATEWOOD_CORE double log_factor_where(real_function excess, double tolerance, double probability) {
    constexpr double first_step = 0.2;  // about how far off a first guess is
    constexpr double farthest = 100;
    const double root = increasing_root(excess, 0, first_step, tolerance, farthest);
    if (std::isinf(root)) {
        throw no_estimate(no_estimate::cause::out_of_range,
                          "no positive load has a failure probability of " + to_text(probability) +
                              (root < 0 ? ": it is higher even without load, as when a normal "
                                          "strength can be negative"
                                        : ": it is lower under every load"));
    }
    return root;
}

LATEWOOD_CORE double exact_factor(const shared_table& resistance, const shared_table& load,
                                  double tolerance, double probability, double capacity,
                                  real_function load_at) {
    constexpr double resolution = 1e-12;
    // A table that can be separated is too costly for a quantile of it to be worked out.
    const double bulk = std::fmin(load->plan().bulk.upper, load->plan().support.upper);
    const double guess =
        capacity / (load->plan().separate && bulk > 0 ? bulk : typical_level(load_at));
    overload_curve<> curve(resistance, load, tolerance);
    const auto excess = [&, wanted = gauss::quantile(probability)](double log_factor) {
        return gauss::quantile(curve(guess * std::exp(log_factor)).value) - wanted;
    };
    // Where the probability jumps past the target, this is the safe side of the jump.
    const double factor =
        guess * std::exp(log_factor_where(excess, resolution, probability) - 2 * resolution);
    static_cast<void>(with_known_digit({probability, curve(factor).error}));
    return factor;
}

LATEWOOD_CORE bool is_at_atom(const regularity& known, double level, double epsilon) {
    return std::any_of(known.atoms.begin(), known.atoms.end(), [&](double atom) {
        return std::abs(atom - level) <= epsilon * std::abs(level);
    });
}

LATEWOOD_CORE probability_estimate with_error(double value, const regularity& known,
                                              bool is_in_support) {
    return {value, value * std::fmax(cdf_accuracy, eased_in_far_tail(known.relative_error, value)) +
                       (is_in_support ? known.lower_tail_error : 0)};
}

}  // namespace latewood::detail
