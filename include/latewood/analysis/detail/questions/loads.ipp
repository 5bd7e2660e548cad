#pragma once

/// \file
/// Sums and multiples of loads. A fixed load stays a number, which the solvers take far quicker.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/scaled.hpp>

#include <optional>
#include <string>
#include <vector>

namespace latewood::detail::questions {

/// The quantile by which variable loads are customarily stated.
inline constexpr double customary_level = 0.98;

inline std::optional<double> fixed_level(const any_distribution& load) {
    const double least = load.quantile(0);
    return least == load.quantile(1) ? std::optional(least) : std::nullopt;
}

inline any_distribution plus(const any_distribution& first, const any_distribution& second) {
    const std::optional<double> one = fixed_level(first);
    const std::optional<double> other = fixed_level(second);
    if (one && other) {
        return *one + *other;
    }
    if (one == 0.0 || other == 0.0) {
        return one ? second : first;
    }
    return independent_sum<any_distribution, any_distribution>{first, second};
}

inline any_distribution times(const any_distribution& load, double multiple) {
    if (const auto level = fixed_level(load)) {
        return *level * multiple;
    }
    return multiple == 1 ? load : any_distribution(scaled<any_distribution>{load, multiple});
}

/// The sum of independent terms. With none, the load is 1.
inline any_distribution summed(const std::vector<any_distribution>& terms,
                               const std::string& name) {
    double fixed_part = terms.empty() ? 1 : 0;
    any_distribution sum = 0;
    for (const any_distribution& term : terms) {
        if (const auto level = fixed_level(term)) {
            fixed_part += *level;
        } else {
            sum = plus(sum, term);
        }
    }
    sum = plus(sum, fixed_part);
    constexpr double high_score = 2;  // a level that a random load reaches now and then
    require_positive(name, sum.from_normal_score(high_score));
    return sum;
}

inline void check_strength_left(double left) {
    require(left > 0 && left <= 1, "the fraction of strength that is left", left,
            "lie above 0, and be at most 1");
}

}  // namespace latewood::detail::questions
