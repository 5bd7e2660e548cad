#pragma once

/// \file
/// What the words in and above a column of statuses say.

#include <string_view>

namespace latewood::cli::reading {

/// A yes, a no or a tick answers the column's name. F is "failed" beside S, but "false" beside T.
enum class meaning : unsigned char { unknown, failed, censored, yes, no, tick, letter_f, blank };

/// The meaning of a cell that is not missing.
[[nodiscard]] meaning meaning_of(std::string_view cell);

/// What a column's name asks.
enum class question : unsigned char {
    unknown,
    broke,
    survived,  ///< Under "censored", some programs write 1 for a failure and others for a survivor.
    status,    ///< By custom, 1 is a failure.
};

/// The question in a name.
[[nodiscard]] question question_of(std::string_view name);

/// Whether a name asks that of the piece under test, and not of a knot or anything else.
[[nodiscard]] bool names_status(std::string_view name);

}  // namespace latewood::cli::reading
