#pragma once

/// \file
/// Numbers and lists as a reader sees them. Nothing here depends on the locale.

#include <latewood/core/interval.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::cli {

/// The number that is all of `text`, if it is one and finite.
std::optional<double> read_number(const std::string& text);

/// `value` with this many digits after the point.
std::string fixed(double value, int decimals);

/// `value` with this many significant digits, and an exponent only if it is very large or small.
std::string number(double value, int digits = 4);

/// `value` as someone would type it: no trailing zeros.
std::string brief(double value);

/// A probability with three digits, and an exponent below 0.001.
std::string chance(double value);

/// A probability with two digits, and a short exponent below 0.001.
std::string rough_chance(double value);

/// A p-value with two digits.
std::string p_value(double value);

/// An expected number of pieces.
std::string expected(double count);

/// 0.2 as "20%".
std::string percent(double share);

/// "1.23 to 4.56".
std::string range(interval ends, int digits = 4);

/// "1 piece", "2 pieces".
std::string counted(std::uint64_t count, std::string_view noun);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& items);

/// The items of lists like "A,B,C". A list that is itself one of the `known` labels is one item.
std::vector<std::string> split_labels(const std::vector<std::string>& lists,
                                      const std::vector<std::string>& known);

/// The text with its first letter in upper case.
std::string capitalised(std::string text);

/// The text with a capital and a full stop.
std::string sentence(std::string text);

/// Text that stays text in HTML and SVG, between tags or quotes.
std::string escaped(std::string_view text);

}  // namespace latewood::cli
