#pragma once

/// \file
/// How a message names an option without spelling it. The terminal shows a flag, and a page shows
/// words.

#include <string>
#include <string_view>

namespace latewood::cli {

/// Unicode keeps these three characters for a program's own use.
inline constexpr std::string_view mention_start = "\xEF\xB7\x90";
inline constexpr std::string_view mention_value = "\xEF\xB7\x91";
inline constexpr std::string_view mention_end = "\xEF\xB7\x92";

/// A part of a message that stands for an option, like `option("last line", "30")`.
inline std::string option(std::string_view name, std::string_view value = {}) {
    return std::string(mention_start)
        .append(name)
        .append(mention_value)
        .append(value)
        .append(mention_end);
}

/// Writes an option for a reader, from its name and its value, which may be empty.
using option_speller = std::string (*)(std::string_view name, std::string_view value);

/// The text with each of its options written out.
inline std::string spelled(std::string_view text, option_speller spell) {
    std::string plain;
    for (;;) {
        const std::size_t start = text.find(mention_start);
        const std::size_t middle = text.find(mention_value, start);
        const std::size_t end = text.find(mention_end, middle);
        if (end == std::string_view::npos) {
            return plain.append(text);
        }
        const std::size_t name = start + mention_start.size();
        const std::size_t value = middle + mention_value.size();
        plain.append(text.substr(0, start));
        plain += spell(text.substr(name, middle - name), text.substr(value, end - value));
        text.remove_prefix(end + mention_end.size());
    }
}

}  // namespace latewood::cli
