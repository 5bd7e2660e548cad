#pragma once

/// \file
/// A progress bar for a terminal.

#include <cstdint>
#include <ostream>
#include <string>

namespace latewood::cli {

/// Redraws one line as work advances, and wipes it when the work ends, however it ends.
class progress_bar {
public:
    explicit progress_bar(std::ostream& terminal) : terminal_(terminal) {}
    progress_bar(const progress_bar&) = delete;
    progress_bar& operator=(const progress_bar&) = delete;

    ~progress_bar() {
        if (shown_ != nothing_shown) {
            terminal_ << '\r' << std::string(length + 7, ' ') << '\r' << std::flush;
        }
    }

    /// Shows that `done` of `total` units are done.
    void show(std::uint64_t done, std::uint64_t total) {
        const auto share = static_cast<std::size_t>(100 * done / total);
        if (share != shown_) {
            shown_ = share;
            const std::size_t filled = length * share / 100;
            terminal_ << "\r[" << std::string(filled, '#') << std::string(length - filled, '.')
                      << "] " << share << '%' << std::flush;
        }
    }

private:
    static constexpr std::size_t length = 40;
    static constexpr std::size_t nothing_shown = 101;  // no percentage
    std::ostream& terminal_;
    std::size_t shown_ = nothing_shown;
};

}  // namespace latewood::cli
