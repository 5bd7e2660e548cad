#include "render/format.hpp"

#include "read/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <locale>
#include <sstream>

namespace latewood::cli {
namespace {

std::string written(double value, std::chars_format form, int precision) {
    if (std::isnan(value)) {
        return "-";
    }
    std::array<char, 400> buffer{};  // the largest double has 309 digits
    std::string text(
        buffer.data(),
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, form, precision).ptr);
    if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) {
        text.erase(0, 1);
    }
    return text;
}

std::string scientific(double value, int digits) {
    return written(value, std::chars_format::scientific, digits - 1);
}

}  // namespace

std::optional<double> read_number(const std::string& text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    double value = 0;
    return stream >> value && stream.eof() && std::isfinite(value) ? std::optional(value)
                                                                   : std::nullopt;
}

std::string fixed(double value, int decimals) {
    return written(value, std::chars_format::fixed, decimals);
}

std::string number(double value, int digits) {
    if (value == 0 || !std::isfinite(value)) {
        return brief(value);
    }
    const std::string rounded = scientific(value, digits);
    const int exponent = std::stoi(rounded.substr(rounded.find('e') + 1));
    return exponent < -3 || exponent > 8 ? rounded
                                         : fixed(value, (std::max)(0, digits - 1 - exponent));
}

std::string brief(double value) {
    return written(value, std::chars_format::general, 9);
}

std::string chance(double value) {
    return number(value, 3);
}

std::string rough_chance(double value) {
    std::string text = number(value, 2);
    const std::size_t padding = text.find("e-0");
    return padding == std::string::npos ? text : text.erase(padding + 2, 1);
}

std::string p_value(double value) {
    return value < 1e-4 ? "<0.0001" : fixed(value, value < 1e-3 ? 4 : value < 0.1 ? 3 : 2);
}

std::string expected(double count) {
    if (count > 0 && count < 0.005) {
        return "<0.01";
    }
    return fixed(count, count < 1 ? 2 : count < 1000 ? 1 : 0);
}

std::string percent(double share) {
    return written(100 * share, std::chars_format::general, 6) + "%";
}

std::string range(interval ends, int digits) {
    return number(ends.lower, digits) + " to " + number(ends.upper, digits);
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i) {
        text += i == 0 ? "" : i + 1 == items.size() ? " and " : ", ";
        text += items[i];
    }
    return text;
}

std::vector<std::string> split_labels(const std::vector<std::string>& lists,
                                      const std::vector<std::string>& known) {
    std::vector<std::string> labels;
    for (const std::string& list : lists) {
        const bool whole = std::ranges::any_of(
            known, [&](const std::string& label) { return match_key(label) == match_key(list); });
        std::istringstream items(list);
        for (std::string item; std::getline(items, item, whole ? '\0' : ',');) {
            labels.push_back(item);
        }
    }
    return labels;
}

std::string capitalised(std::string text) {
    if (!text.empty() && text.front() >= 'a' && text.front() <= 'z') {
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    }
    return text;
}

std::string sentence(std::string text) {
    if (!text.ends_with('.')) {
        text += '.';
    }
    return capitalised(std::move(text));
}

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char letter : printable(text)) {
        switch (letter) {
            case '&': safe += "&amp;"; break;
            case '<': safe += "&lt;"; break;
            case '>': safe += "&gt;"; break;
            case '"': safe += "&quot;"; break;
            case '\'': safe += "&#39;"; break;
            default: safe += letter;
        }
    }
    return safe;
}

}  // namespace latewood::cli
