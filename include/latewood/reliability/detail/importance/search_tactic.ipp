#pragma once

/// \file
/// What the search for ways to fail needs of a tactic.

#include <latewood/reliability/detail/importance/known_region.ipp>
#include <latewood/reliability/detail/sampling/counted_calls.ipp>

namespace latewood::detail {

struct found_failures {
    point_list points;
    /// If above 0, the points are draws from the model, though not independent ones, and stand for
    /// this probability. Otherwise they may lie anywhere among the failures.
    double probability = 0;
};

class search_tactic {
public:
    search_tactic() = default;
    search_tactic(const search_tactic&) = delete;
    search_tactic& operator=(const search_tactic&) = delete;
    virtual ~search_tactic() = default;

    /// Looks for failures outside the known region, which matter beside this failure probability.
    [[nodiscard]] virtual found_failures look(counted_calls& calls, const known_region& known,
                                              double probability) const = 0;
};

}  // namespace latewood::detail
