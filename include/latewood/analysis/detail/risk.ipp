#pragma once

#include <latewood/analysis/detail/limit_curve.hpp>
#include <latewood/analysis/risk.hpp>
#include <latewood/inference/detail/predictive_tail.ipp>
#include <latewood/random/detail/executor_view.ipp>

#include <cstddef>

namespace latewood::detail {

LATEWOOD_CORE risk_estimate risk_of(const predictive_tail& tail, const risk_options& options,
                                    function_ref<double()> estimate,
                                    function_ref<double(cdf_limit)> bound, real_function factor,
                                    const executor_view& where) {
    const double miss = open_miss_of(options.bounds);
    const sides side = options.bounds.side;
    if (options.target) {
        require_target(*options.target);
    }
    risk_estimate risk;
    risk.warning = tail.warning();
    run_all(where, 4, [&](std::size_t part) {
        if (part == 0) {
            risk.estimate = estimate();
        } else if (part == 1) {
            risk.lower = side == sides::upper ? 0 : bound({false, miss});
        } else if (part == 2) {
            risk.upper = side == sides::lower ? 1 : bound({true, miss});
        } else if (options.target) {
            risk.load_factor = attempt([&] { return factor(*options.target); });
        }
    });
    return risk;
}

/// `resistance` is the load that the structure can carry.
LATEWOOD_LAZY inline risk_estimate exact_risk(const predictive_tail& tail,
                                              const any_distribution& resistance,
                                              const any_distribution& load,
                                              const risk_options& options, const quadrature& method,
                                              function_ref<double(cdf_limit)> bound,
                                              const executor_view& where) {
    return risk_of(
        tail, options, [&] { return failure_probability(resistance, load, method).value; }, bound,
        [&](double target) { return load_factor_at_probability(resistance, load, target, method); },
        where);
}

LATEWOOD_CORE risk_estimate member_risk(const predictive_tail& strength,
                                        const any_distribution& load, const risk_options& options,
                                        const executor_view& where) {
    const interval range{load.quantile(0), load.quantile(1)};
    const auto bound = [&](cdf_limit limit) {
        return range.lower == range.upper
                   ? probability_limit(parts_of(strength), range.lower, limit)
                   : failure_probability(band_edge(strength, limit), load, risk_quadrature).value;
    };
    return exact_risk(strength, strength, load, options, {}, bound, where);
}

LATEWOOD_CORE risk_estimate assembly_risk(
    const predictive_tail& strength,
    function_ref<any_distribution(const any_distribution&)> carried, const any_distribution& load,
    const risk_options& options, const executor_view& where) {
    const auto bound = [&](cdf_limit limit) {
        return failure_probability(carried(band_edge(strength, limit)), load, risk_quadrature)
            .value;
    };
    return exact_risk(strength, carried(strength), load, options, risk_quadrature, bound, where);
}

}  // namespace latewood::detail
