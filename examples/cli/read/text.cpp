#include "read/text.hpp"

#include "read/options.hpp"

#include <algorithm>
#include <array>

namespace latewood::cli {
namespace {

constexpr bool between(char32_t character, char32_t first, char32_t last) {
    return character >= first && character <= last;
}

constexpr bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Spaces of every width, and the padding that exports leave: NUL, Ctrl-Z, a byte-order mark.
constexpr bool is_space(char32_t c) {
    if (c < 0x80) {
        return c == ' ' || between(c, '\t', '\r') || c == 0 || c == 0x1A;
    }
    return c == 0xA0 || between(c, 0x2000, 0x200B) || c == 0x200E || c == 0x200F || c == 0x202F ||
           c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF;
}

constexpr bool steers_terminal(char32_t c) {
    return c < 0x20 || between(c, 0x7F, 0x9F) || c == 0x61C || c == 0x200E || c == 0x200F ||
           between(c, 0x2028, 0x202E) || between(c, 0x2066, 0x2069);
}

/// Lower case for the Latin, Greek and Cyrillic alphabets.
constexpr char32_t lower_case(char32_t c) {
    if (between(c, 'A', 'Z') || (between(c, 0xC0, 0xDE) && c != 0xD7) || between(c, 0x391, 0x3AB) ||
        between(c, 0x410, 0x42F)) {
        return c + 0x20;
    }
    if (between(c, 0x400, 0x40F)) {
        return c + 0x50;
    }
    if (between(c, 0x100, 0x12F) || between(c, 0x132, 0x137) || between(c, 0x14A, 0x177) ||
        between(c, 0x218, 0x21B)) {
        return c | 1U;
    }
    if (between(c, 0x139, 0x148) || between(c, 0x179, 0x17E)) {
        return c + (c & 1U);
    }
    return c == 0x3C2 ? 0x3C3 : c;  // The final sigma.
}

/// Appends an accented letter as its plain letter and a combining mark, as macOS writes it.
void append_decomposed(std::string& key, char32_t character) {
    struct accent {
        char32_t mark;
        std::u32string_view accented;
        std::u32string_view plain;
    };
    static constexpr std::array<accent, 14> accents{{
        {0x300, U"àèìòù", U"aeiou"},
        {0x301, U"áéíóúýćĺńŕśź", U"aeiouyclnrsz"},
        {0x302, U"âêîôûŵŷ", U"aeiouwy"},
        {0x303, U"ãñõĩũ", U"anoiu"},
        {0x304, U"āēīōū", U"aeiou"},
        {0x306, U"ăğŭй", U"aguи"},
        {0x307, U"ċėġż", U"cegz"},
        {0x308, U"äëïöüÿё", U"aeiouyе"},
        {0x30A, U"åů", U"au"},
        {0x30B, U"őű", U"ou"},
        {0x30C, U"čďěľňřšťž", U"cdelnrstz"},
        {0x326, U"șț", U"st"},
        {0x327, U"çģķļņşţ", U"cgklnst"},
        {0x328, U"ąęįų", U"aeiu"},
    }};
    for (const accent& each : accents) {
        if (const auto at = each.accented.find(character); at != std::u32string_view::npos) {
            reading::append_character(key, each.plain[at]);
            reading::append_character(key, each.mark);
            return;
        }
    }
    reading::append_character(key, character);
}

void append_escape(std::string& text, char32_t code) {
    constexpr std::string_view digits = "0123456789abcdef";
    text += code > 0xFF ? "\\u" : "\\x";
    for (unsigned bits = code > 0xFF ? 16 : 8; bits > 0; bits -= 4) {
        text += digits[(code >> (bits - 4)) & 0xFU];
    }
}

/// The index of the last line in the unbroken run that starts at `first`.
std::size_t end_of_run(const std::vector<std::size_t>& lines, std::size_t first) {
    while (first + 1 < lines.size() && lines[first + 1] == lines[first] + 1) {
        ++first;
    }
    return first;
}

}  // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto first_byte = static_cast<unsigned char>(text.front());
        const char32_t character = reading::take_character(text);
        if (character == reading::malformed) {
            append_escape(result, first_byte);
        } else if (steers_terminal(character)) {
            append_escape(result, character);
        } else {
            reading::append_character(result, character);
        }
    }
    return result;
}

std::string match_key(std::string_view text) {
    constexpr char32_t full_width_offset = 0xFEE0;
    std::string key;
    while (!text.empty()) {
        const char first_byte = text.front();
        char32_t character = reading::take_character(text);
        if (between(character, '!' + full_width_offset, '~' + full_width_offset)) {
            character -= full_width_offset;
        }
        if (is_space(character)) {
            continue;
        }
        if (character == reading::malformed) {
            key += first_byte;
        } else if (character < 0x80) {
            key += static_cast<char>(lower_case(character));
        } else {
            append_decomposed(key, lower_case(character));
        }
    }
    return key;
}

namespace reading {

char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) {
        return lead;
    }
    const std::size_t more = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (lead < 0xC2 || lead > 0xF4 || text.size() < more) {
        return malformed;
    }
    char32_t character = lead & (0x3FU >> more);
    for (const char byte : text.substr(0, more)) {
        if (!continues_character(byte)) {
            return malformed;
        }
        character = (character << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
    if (!between(character, least.at(more - 1), 0x10FFFF) || between(character, 0xD800, 0xDFFF)) {
        return malformed;
    }
    text.remove_prefix(more);
    return character;
}

void append_character(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    unsigned more = 1U + (character >= 0x800 ? 1U : 0U) + (character >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xFF80U >> more) | (character >> (6 * more)));
    while (more-- > 0) {
        text += static_cast<char>(0x80U | ((character >> (6 * more)) & 0x3FU));
    }
}

std::string_view trim(std::string_view text) {
    const auto is_visible = [](char byte) { return byte > ' ' && byte <= '~'; };
    while (!text.empty() && !is_visible(text.front())) {
        std::string_view rest = text;
        if (!is_space(take_character(rest))) {
            break;
        }
        text = rest;
    }
    while (!text.empty() && !is_visible(text.back())) {
        std::size_t start = text.size() - 1;
        while (start > 0 && continues_character(text[start])) {
            --start;
        }
        std::string_view last = text.substr(start);
        if (!is_space(take_character(last)) || !last.empty()) {
            break;
        }
        text = text.substr(0, start);
    }
    return text;
}

std::string_view without_brackets(std::string_view text) {
    if (!text.ends_with(')') && !text.ends_with(']')) {
        return text;
    }
    return trim(text.substr(0, text.rfind(text.back() == ')' ? '(' : '[')));
}

bool is_among(std::string_view word, std::string_view list) {
    if (word.empty() || word.find(' ') != std::string_view::npos) {
        return false;
    }
    for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list[at + word.size()] == ' ') {
            return true;
        }
    }
    return false;
}

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](auto part) { return text.find(part) != text.npos; });
}

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

std::string shown(std::string_view text) {
    constexpr int most_characters = 40;
    std::string_view rest = text;
    for (int count = 0; count < most_characters && !rest.empty(); ++count) {
        take_character(rest);
    }
    text.remove_suffix(rest.size());
    return message({"\"", printable(text), rest.empty() ? "\"" : "...\""});
}

std::string shown_list(const std::vector<std::string>& texts) {
    constexpr std::size_t most_listed = 12;
    std::string list;
    for (std::size_t i = 0; i < (std::min)(texts.size(), most_listed); ++i) {
        list += message({i == 0 ? "" : i + 1 == texts.size() ? " and " : ", ", shown(texts[i])});
    }
    return texts.size() > most_listed
               ? message({list, " and ", texts.size() - most_listed, " more"})
               : list;
}

std::string message(std::initializer_list<piece> pieces) {
    std::string text;
    for (const piece& each : pieces) {
        text += each.is_number ? std::to_string(each.number) : std::string(each.text);
    }
    return text;
}

void refuse(std::initializer_list<piece> pieces) {
    throw input_error(message(pieces));
}

std::string name_lines(const std::vector<std::size_t>& lines) {
    constexpr std::size_t most_named = 5;
    std::string text = lines.size() == 1 ? "line " : "lines ";
    std::size_t next = 0;
    for (std::size_t named = 0; named < most_named && next < lines.size(); ++named) {
        const std::size_t run = end_of_run(lines, next);
        const std::size_t last = run - next < most_named ? next : run;
        text += message({named == 0                 ? ""
                         : last + 1 == lines.size() ? " and "
                                                    : ", ",
                         lines[next], last > next ? message({" to ", lines[last]}) : ""});
        next = last + 1;
    }
    return next == lines.size() ? text : message({text, " and ", lines.size() - next, " more"});
}

std::string line_list(const std::vector<std::size_t>& lines) {
    std::string text;
    for (std::size_t first = 0; first < lines.size();) {
        const std::size_t last = end_of_run(lines, first);
        text += message(
            {first > 0 ? "," : "", lines[first], last > first ? message({"-", lines[last]}) : ""});
        first = last + 1;
    }
    return text;
}

}  // namespace reading
}  // namespace latewood::cli
