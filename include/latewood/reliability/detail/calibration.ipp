#pragma once

#include <latewood/detail/optimise/roots.hpp>
#include <latewood/reliability/detail/calibration.hpp>

#include <cmath>
#include <optional>

namespace latewood::detail {

/// Narrows a bracket until its ends have one sign and a like size. Each step halves the powers of
/// ten between them, or beside zero doubles those that have been tried.
LATEWOOD_LAZY void narrow_to_one_scale(real_function rising, probe& low, probe& high) {
    constexpr double like_size = 8;
    for (double divisor = 2; high.f != 0;) {
        const double least = std::fmin(std::abs(low.x), std::abs(high.x));
        const double large = std::abs(low.x) > std::abs(high.x) ? low.x : high.x;
        double middle = std::copysign(std::sqrt(least) * std::sqrt(std::abs(large)), large);
        if (low.x <= 0 && high.x >= 0) {
            middle = large / divisor;
            divisor *= divisor;
        } else if (std::abs(large) <= like_size * least) {
            return;
        }
        if (middle == 0) {
            return;
        }
        const probe at = probe_at(rising, middle);
        (at.f < 0 ? low : high) = at;
    }
}

LATEWOOD_CORE double parameter_without_excess(function_ref<index_excess(double)> excess_at,
                                              double target, interval range) {
    require_finite("the target index", target);
    require_finite("the lower end of the parameter's range", range.lower);
    require(range.upper > range.lower && std::isfinite(range.upper),
            "the upper end of the parameter's range", range.upper, "be finite and above the lower");
    constexpr int most_failures = 24;  // twice the steps that halve all of double's powers of ten
    int failures = 0;
    std::optional<no_estimate> failure;
    index_excess latest;
    double root = 0;
    const auto excess = [&](double parameter) {
        latest = excess_at(root = parameter);
        if (latest.failure) {
            failure.emplace(
                latest.failure->reason(),
                "with the parameter at " + to_text(parameter) + ", " + latest.failure->what());
            if (++failures > most_failures) {
                throw no_estimate(*failure);
            }
        }
        return latest.is_met ? 0 : latest.excess;
    };
    const double at_lower = excess(range.lower);
    const double at_upper = at_lower == 0 ? 0 : excess(range.upper);
    if (at_upper != 0) {
        if ((at_lower < 0) == (at_upper < 0)) {
            throw failure.value_or(
                no_estimate(no_estimate::cause::out_of_range,
                            "the reliability index goes from " + to_text(target + at_lower) +
                                " to " + to_text(target + at_upper) +
                                " over the parameter's range, and so does not cross the target"));
        }
        const double sign = at_lower < 0 ? 1 : -1;
        probe low{range.lower, sign * at_lower};
        probe high{range.upper, sign * at_upper};
        const auto rising = [&](double parameter) {
            const double value = sign * excess(parameter);
            (value < 0 ? low : high) = {parameter, value};
            return value;
        };
        narrow_to_one_scale(rising, low, high);
        constexpr double resolution = 1e-11;  // of the bracket; only a jump takes the search so far
        root_between(rising, low, high, resolution * (high.x - low.x));
        if (!latest.is_met && failure && (std::isinf(low.f) || std::isinf(high.f))) {
            throw no_estimate(*failure);
        }
    }
    if (!latest.doubt.empty()) {
        throw no_estimate(no_estimate::cause::too_few_data,
                          "the probability near the target is not trustworthy: " + latest.doubt);
    }
    if (!latest.is_met) {
        throw no_estimate(
            no_estimate::cause::not_converged,
            "the reliability index jumps over the target at " + to_text(root) +
                ". If the limit state does not jump there, a way to fail was found on one "
                "side only: use importance sampling as the method");
    }
    return root;
}

}  // namespace latewood::detail
