#pragma once

/// \file
/// The failure probability of an assembly without sampling.

#include <latewood/reliability/assembly.hpp>
#include <latewood/reliability/detail/exact/assembly_resistance.hpp>
#include <latewood/reliability/member.hpp>

namespace latewood {

/// The probability that the assembly fails under a fixed or random total load, without sampling.
///
/// The rule must fail at the first break, as `weakest_link` and `first_break` do; the second takes
/// up to 50 members. The relative error holds for probabilities down to 1e-40. To ask about several
/// loads, keep the assembly's `capacity`.
template <class Model, class Rule, class Load>
[[nodiscard]] probability_estimate failure_probability(const assembly<Model, Rule>& structure,
                                                       const Load& total_load,
                                                       const quadrature& method = {}) {
    if constexpr (detail::check_solvable<Rule>() && detail::check_load<Load>() &&
                  load_model<Load> && detail::solvable_rule<Rule>) {
        const double tolerance = detail::checked_tolerance(method);
        detail::check_total_load(total_load);
        return detail::under_load(detail::assembly_resistance<Model, Rule>(structure, tolerance),
                                  detail::as_distribution(total_load, "the total load"), tolerance);
    } else {
        return {};
    }
}

}  // namespace latewood
