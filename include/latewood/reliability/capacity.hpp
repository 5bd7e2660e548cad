#pragma once

/// \file
/// The total load that an assembly can carry, as a distribution.

#include <latewood/distribution/any_distribution.hpp>
#include <latewood/reliability/assembly.hpp>
#include <latewood/reliability/detail/exact/assembly_resistance.hpp>
#include <latewood/reliability/member.hpp>

namespace latewood {

/// The distribution of the total load at which the first member breaks. It serves wherever a
/// strength does, and is tabulated as it is needed, so keep it to ask about several loads.
///
/// The rule must fail at the first break, as `weakest_link` and `first_break` do; the second takes
/// up to 50 members. The cdf keeps half the method's relative error down to 1e-40, and the survival
/// function down to an absolute error of 1e-9.
template <class Model, class Rule>
[[nodiscard]] any_distribution capacity(const assembly<Model, Rule>& structure,
                                        const quadrature& method = {}) {
    if constexpr (detail::check_solvable<Rule>() && detail::solvable_rule<Rule>) {
        return detail::assembly_resistance<Model, Rule>(structure,
                                                        detail::checked_tolerance(method))
            .distribution();
    } else {
        return 0;
    }
}

}  // namespace latewood
