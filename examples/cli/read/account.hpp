#pragma once

/// \file
/// What the reader has to tell about a file.

#include "read/text.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// Lines below the header that are no pieces of their own.
struct omission {
    std::vector<std::size_t> lines;  ///< Ascending.
    std::string reason;
};

/// What was done to read a file. Every text is safe to print.
struct account {
    std::vector<std::string> warnings;  ///< What the user should check.
    std::vector<std::string> notes;     ///< What was understood beyond doubt.
    std::vector<omission> omissions;

    /// Adds a warning, once.
    void warn(std::string text) { add_once(warnings, std::move(text)); }

    /// Adds a warning on some lines, if there are any.
    void warn(const std::vector<std::size_t>& lines, std::string_view text) {
        if (!lines.empty()) {
            warn(reading::message({reading::name_lines(lines), ": ", text}));
        }
    }

    /// Adds a note, once.
    void note(std::string text) { add_once(notes, std::move(text)); }

    /// Records that some lines, if there are any, were left out.
    void omit(std::vector<std::size_t> lines, std::string reason) {
        if (!lines.empty()) {
            omissions.push_back({std::move(lines), std::move(reason)});
        }
    }

private:
    static void add_once(std::vector<std::string>& texts, std::string text) {
        if (std::ranges::find(texts, text) == texts.end()) {
            texts.push_back(std::move(text));
        }
    }
};

}  // namespace latewood::cli
