#pragma once

/// \file
/// Progress reports and cancellation for long work, and the loop that runs it.

#include <latewood/random/executors.hpp>

#include <atomic>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>

namespace latewood {

/// Tells long work to end early. Not every standard library has `std::stop_token` yet, so this
/// takes either that or an atomic flag.
class stop_token {
public:
    /// Never asks to stop.
    stop_token() = default;

    /// Asks to stop once `flag` is true. The flag must outlive the work.
    stop_token(const std::atomic<bool>& flag)  // NOLINT(*-explicit-*)
        : requested_([&flag] { return flag.load(); }) {}

    /// A temporary flag would not outlive the work.
    stop_token(const std::atomic<bool>&&) = delete;

    /// Follows a `std::stop_token`, or anything else with `stop_requested()`.
    template <class Token>
        requires requires(const Token& token) { token.stop_requested(); }
    stop_token(Token token)  // NOLINT(*-explicit-*)
        : requested_([held = std::move(token)] { return held.stop_requested(); }) {}

    /// Whether the work should end.
    [[nodiscard]] bool stop_requested() const { return requested_ && requested_(); }

private:
    std::function<bool()> requested_;
};

/// Called on the caller's thread, between batches, with the units of work done and planned.
/// An exception from it ends the work and reaches the caller; under MPI every rank then throws.
using progress_callback = std::function<void(std::uint64_t done, std::uint64_t total)>;

/// Work was stopped before it had a result to give.
class cancelled : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace latewood

#include <latewood/random/detail/control.hpp>
