#pragma once

/// \file
/// UTF-8 text: comparing it as people do, and showing it safely.

#include "mention.hpp"

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli {

/// `text` as valid UTF-8 that cannot steer a terminal: control characters, marks of writing
/// direction and stray bytes are written as escapes.
[[nodiscard]] std::string printable(std::string_view text);

/// What is compared when names or labels are matched: `text` without its spaces, in lower case,
/// and with one spelling for each accented or full-width letter.
[[nodiscard]] std::string match_key(std::string_view text);

namespace reading {

/// Stands for a byte that starts no UTF-8 character.
inline constexpr char32_t malformed = 0xFFFFFFFF;

/// Removes the first character of a text that is not empty, or one byte if that is `malformed`.
char32_t take_character(std::string_view& text);

/// Appends a character as UTF-8.
void append_character(std::string& text, char32_t character);

/// `text` without the spaces, of any kind, around it.
[[nodiscard]] std::string_view trim(std::string_view text);

/// `text` without an ending in brackets: "MOR" for "MOR (MPa)".
[[nodiscard]] std::string_view without_brackets(std::string_view text);

/// Whether `word` is in a `list` in which a space stands before and after each word.
[[nodiscard]] bool is_among(std::string_view word, std::string_view list);

/// Whether any of the parts occurs in `text`.
[[nodiscard]] bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts);

/// Whether `character` is one of 0 to 9.
[[nodiscard]] constexpr bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/// Whether `text` is one or more digits.
[[nodiscard]] bool is_digits(std::string_view text);

/// Whether every byte of `text` is ASCII.
[[nodiscard]] bool is_ascii(std::string_view text);

/// A cell as a message shows it: printable, shortened and in quotes.
[[nodiscard]] std::string shown(std::string_view text);

/// The first few texts as `shown` gives them, and how many more there are.
[[nodiscard]] std::string shown_list(const std::vector<std::string>& texts);

/// A piece of a message: text, or a count.
struct piece {
    // NOLINTBEGIN(*-explicit-constructor, *-explicit-conversions): listed in braces
    piece(const char* words) : text(words) {}
    piece(const std::string& words) : text(words) {}
    piece(std::string_view words) : text(words) {}
    piece(std::size_t count) : number(count), is_number(true) {}
    // NOLINTEND(*-explicit-constructor, *-explicit-conversions)

    std::string_view text;
    std::size_t number = 0;
    bool is_number = false;
};

/// The pieces, one after another.
[[nodiscard]] std::string message(std::initializer_list<piece> pieces);

/// Throws the pieces as an `input_error`.
[[noreturn]] void refuse(std::initializer_list<piece> pieces);

/// "line 4", "lines 4 and 9" or "lines 4 to 12", up to five such and how many more lines there are.
[[nodiscard]] std::string name_lines(const std::vector<std::size_t>& lines);

/// Ascending lines as the option that skips them takes them: "4,9-12".
[[nodiscard]] std::string line_list(const std::vector<std::size_t>& lines);

}  // namespace reading
}  // namespace latewood::cli
