#pragma once

/// \file
/// Plain simulation of any limit state. The folder also holds what all samplers and searches share.

#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/detail/sampling/limit_state_view.hpp>

#include <cstdint>

namespace latewood {
struct monte_carlo;
}  // namespace latewood

namespace latewood::detail {

/// A limit state's own way to draw `count` samples from `first` on, and count those that fail.
using failure_count = function_ref<std::uint64_t(std::uint64_t first, std::uint64_t count)>;

LATEWOOD_CORE system_probability sample_plainly(const limit_state_view& state,
                                                failure_count count_failures,
                                                const monte_carlo& method,
                                                const executor_view& where);

}  // namespace latewood::detail
