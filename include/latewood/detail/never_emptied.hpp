#pragma once

/// \file
/// A member that keeps its value when its owner is moved from.

#include <latewood/core/config.hpp>

#include <utility>

namespace latewood::detail {

/// A pointer, function or vector that is copied where it would be moved. A wrapper that holds its
/// content in one still gives the same answers after it was moved from.
template <class Held>
class never_emptied : public Held {
public:
    using Held::Held;
    never_emptied() = default;
    never_emptied(Held held) : Held(std::move(held)) {}  // NOLINT(*-explicit-*)
    never_emptied(const never_emptied&) = default;
    never_emptied& operator=(const never_emptied&) = default;
    ~never_emptied() = default;
};

}  // namespace latewood::detail
