#pragma once

/// \file
/// A member or an assembly under a load, as a limit state.

#include <latewood/distribution/draw.hpp>
#include <latewood/distribution/point_mass.hpp>
#include <latewood/reliability/assembly.hpp>
#include <latewood/reliability/detail/loaded.hpp>
#include <latewood/reliability/limit_state_model.hpp>
#include <latewood/reliability/member.hpp>

#include <utility>

namespace latewood {

/// A strength distribution or an assembly under a fixed or random load, as a limit state.
///
/// A member's safety margin is its strength less the load, and its variables are those two. An
/// assembly's is −1 or 1, since a rule says only whether it fails; its variables are the total
/// load, the stiffnesses and the strengths.
template <class Subject, class Load>
class loaded : public detail::loaded_subject<Subject, detail::as_distribution_t<Load>> {
public:
    /// `subject` under `load`, which for an assembly is the total.
    loaded(Subject subject, const Load& load)
        : detail::loaded_subject<Subject, detail::as_distribution_t<Load>>(
              std::move(subject), detail::checked_load<Subject>(load)) {}
};

}  // namespace latewood
