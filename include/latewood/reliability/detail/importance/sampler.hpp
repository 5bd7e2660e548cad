#pragma once

/// \file
/// Importance sampling of any limit state. This is the entry to the folder, and `pilot.ipp` leads
/// to the rest.

#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/detail/sampling/limit_state_view.hpp>

#include <cstddef>
#include <memory>
#include <span>
#include <utility>

namespace latewood {
struct importance_sampling;
}  // namespace latewood

namespace latewood::detail {

/// The members at some points, as a limit state's `members_at` gives them.
class weakened_members {
public:
    virtual ~weakened_members() = default;
    /// Whether each chosen point fails with its members weakened by the factor.
    virtual void fail(std::span<const std::size_t> chosen, double factor,
                      std::span<bool> fails) const = 0;
    [[nodiscard]] virtual double capacity(std::size_t point, std::size_t member) const = 0;
};

/// What a limit state that consists of members offers besides. `at` is null for any other.
struct members_view {
    member_layout layout = {};
    std::unique_ptr<const weakened_members> (*at)(const void* state,
                                                  std::span<const double> points) = nullptr;
};

template <class State>
class members_in final : public weakened_members {
public:
    members_in(const State& state, std::span<const double> points)
        : members_(state.members_at(points)) {}

    void fail(std::span<const std::size_t> chosen, double factor,
              std::span<bool> fails) const override {
        members_.fail(chosen, factor, fails);
    }
    [[nodiscard]] double capacity(std::size_t point, std::size_t member) const override {
        return members_.capacity(point, member);
    }

private:
    decltype(std::declval<const State&>().members_at(std::span<const double>())) members_;
};

template <class State>
members_view members_of(const State& state) {
    if constexpr (has_members<State>) {
        return {state.layout(), [](const void* erased, std::span<const double> points) {
                    return std::unique_ptr<const weakened_members>(
                        new members_in<State>(*static_cast<const State*>(erased), points));
                }};
    } else {
        return {};
    }
}

LATEWOOD_CORE system_probability sample_by_importance(const limit_state_view& state,
                                                      const members_view& members,
                                                      const importance_sampling& method,
                                                      const executor_view& where);

}  // namespace latewood::detail
