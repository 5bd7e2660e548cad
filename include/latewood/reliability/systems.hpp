#pragma once

/// \file
/// Several criteria of failure on the same variables.

#include <latewood/reliability/detail/systems.hpp>
#include <latewood/reliability/limit_state_model.hpp>

#include <ranges>
#include <utility>

namespace latewood {

/// The function of a `limit_state` that fails if any of its parts does. A part is a function of all
/// the variables, a vector of such functions, or another system.
template <class... Parts>
class series_system : public detail::system_of<true, Parts...> {
public:
    /// The system of these parts.
    explicit series_system(Parts... parts)
        : detail::system_of<true, Parts...>(std::move(parts)...) {}
};

/// The function of a `limit_state` that fails if all of its parts do. They are as for
/// `series_system`.
template <class... Parts>
class parallel_system : public detail::system_of<false, Parts...> {
public:
    /// The system of these parts.
    explicit parallel_system(Parts... parts)
        : detail::system_of<false, Parts...>(std::move(parts)...) {}
};

}  // namespace latewood
