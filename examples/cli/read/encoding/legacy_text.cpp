#include "read/encoding/legacy_text.hpp"

#include "read/encoding/code_pages.hpp"

#include <algorithm>
#include <array>

namespace latewood::cli::reading {
namespace {

constexpr unsigned western_page = 1252;

bool is_ascii_letter(char32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_one_of(char32_t character, std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
}

char32_t western_character(char byte) {
    constexpr std::u32string_view beyond_latin1 =
        U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    static_assert(beyond_latin1.size() == 0x20);
    const char32_t code = static_cast<unsigned char>(byte);
    return code >= 0x80 && code < 0xA0 ? beyond_latin1[code - 0x80] : code;
}

std::optional<std::string> converted(std::string_view bytes, unsigned page) {
    return page == western_page ? from_windows1252(bytes) : from_code_page(bytes, page);
}

/// The first lines that hold more than ASCII.
std::string telling_lines(std::string_view bytes) {
    constexpr std::size_t enough_bytes = std::size_t{1} << 15U;
    std::string lines;
    while (!bytes.empty() && lines.size() < enough_bytes) {
        const std::string_view line = bytes.substr(0, bytes.find('\n'));
        if (!is_ascii(line)) {
            lines.append(line.substr(0, enough_bytes)).append("\n");
        }
        bytes.remove_prefix((std::min)(bytes.size(), line.size() + 1));
    }
    return lines;
}

/// Whether a character can stand between these two in a language with the Latin alphabet.
bool fits_between(char32_t before, char32_t character, char32_t after) {
    const bool follows = is_ascii_letter(before);
    const bool leads = is_ascii_letter(after);
    if (is_one_of(character, U"¹²³")) {
        return is_one_of(before, U"mnt") ? !(after >= 'a' && after <= 'z') : !follows && !leads;
    }
    if (is_one_of(character, U"„‚“”†‡‰€±©®™«»¡¿§…")) {
        return !(follows && leads);
    }
    if (is_one_of(character, U"¼½¾£¥¦¯¶¬¤¢¨¸ˆ˜ƒˇ˘˙˛˝÷")) {
        return !follows && !leads;
    }
    const bool is_capital = (character >= 0xC0 && character <= 0xDE && character != 0xD7) ||
                            is_one_of(character, U"ŠŽŒŸ");
    const bool is_control_or_drawing =
        (character >= 0x80 && character < 0xA0) || character >= 0x2500;
    return !is_control_or_drawing && !(is_capital && before >= 'a' && before <= 'z');
}

/// Whether a letter stands where the Western languages put it. Windows-1250 has other letters in
/// the place of these, such as ř for ø and č for è.
bool is_spelled_western(char32_t before, char32_t letter, char32_t after) {
    constexpr std::u32string_view vowels = U"aeiouáéíóúAEIOU";
    switch (letter) {
        case U'ø': return !is_one_of(before, vowels) && !is_one_of(after, U"aíáéì");
        case U'è':
        case U'È': return !is_one_of(before, U"aeoáí") && !is_one_of(after, U"aeiouáíìk");
        case U'ì':
        case U'ù': return !is_ascii_letter(after);
        case U'ñ': return is_one_of(after, vowels);
        case U'œ':
        case U'Œ': return is_one_of(after, U"uiUIdnsl");
        case U'û': return !is_one_of(before, U"zyZY") && !is_one_of(after, U"szk");
        default: return true;
    }
}

/// Whether a text in Windows-1252 has letters that are likelier Turkish or Baltic ones. Czech and
/// Icelandic have ý too, but then other acute accents.
bool has_borrowed_letters(std::string_view text) {
    return holds_any(text, {"þ", "Þ", "ð", "Ð", "ý", "Ý"}) &&
           !holds_any(text, {"á", "é", "í", "ó", "ú", "š", "ž"});
}

/// False for a sign within a word, or for a word of accented letters alone: another script.
bool reads_as_latin(std::string_view text, bool is_western = false) {
    constexpr std::size_t longest_accented_run = 4;  // as in Polish and Czech
    char32_t before = ' ';
    char32_t character = ' ';
    std::size_t run = 0;
    bool has_plain = false;
    while (!text.empty()) {
        const char32_t after = take_character(text);
        if (character >= 0x80 && (!fits_between(before, character, after) ||
                                  (is_western && !is_spelled_western(before, character, after)))) {
            return false;
        }
        const bool is_accented = after >= 0xC0 && after < 0x250;
        const bool ends_word = !is_accented && !is_ascii_letter(after);
        if (run > longest_accented_run || (ends_word && !has_plain && run > 1)) {
            return false;
        }
        run = is_accented ? run + 1 : 0;
        // Other scripts have their letters where Windows-1252 has those of Latin-1.
        has_plain = !ends_word && (has_plain || !is_accented || (is_western && after > 0xFF));
        before = character;
        character = after;
    }
    return true;
}

/// The first word with a character that another common code page would read otherwise.
std::string_view doubtful_word(std::string_view text, bool is_western) {
    constexpr std::u32string_view undisputed = U"éáíóúäöüßÉÄÖÜ°µ²³×±§·€‰–—‘’“”„«»…\u00A0";
    constexpr std::string_view ends = " \t\n,;|\"";
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t at = text.size() - rest.size();
        const char32_t character = take_character(rest);
        if (character >= 0x80 && !(is_western && is_one_of(character, undisputed))) {
            const std::size_t start = text.find_last_of(ends, at) + 1;
            return text.substr(start, text.find_first_of(ends, at) - start);
        }
    }
    return {};
}

/// The first page in which the text holds each name, beyond ASCII, that the user has typed.
unsigned page_of_names(std::string_view lines, const read_options& options) {
    std::vector<std::string> names = options.wanted;
    for (const condition& each : options.where) {
        names.insert(names.end(), {each.column, each.value});
    }
    std::erase_if(names, [](const std::string& name) { return is_ascii(name); });
    constexpr std::array<unsigned, 16> pages{1252, 1250, 1251, 1253, 1254, 1257, 28592, 932,
                                             936,  949,  950,  850,  852,  866,  20866, 10000};
    for (const unsigned page : pages) {
        const std::string key = names.empty() ? "" : match_key(converted(lines, page).value_or(""));
        const auto is_held = [&](const std::string& name) {
            return key.find(match_key(name)) != std::string::npos;
        };
        if (!key.empty() && std::ranges::all_of(names, is_held) &&
            (page != western_page || reads_as_latin(from_windows1252(lines)))) {
            return page;
        }
    }
    return 0;
}

/// Keeps what is UTF-8, if much is: two files were joined. Other scripts are UTF-8 only by chance.
std::optional<std::string> from_mixture(std::string_view bytes) {
    std::string text;
    std::size_t valid = 0;
    std::size_t stray = 0;
    while (!bytes.empty()) {
        const char first = bytes.front();
        const char32_t character = take_character(bytes);
        stray += character == malformed ? 1U : 0U;
        valid += character != malformed && character >= 0x80 ? 1U : 0U;
        append_character(text, character == malformed ? western_character(first) : character);
    }
    return valid > 0 && reads_as_latin(telling_lines(text)) && 4 * valid >= stray
               ? std::optional(std::move(text))
               : std::nullopt;
}

}  // namespace

std::string from_windows1252(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    for (const char byte : bytes) {
        append_character(text, western_character(byte));
    }
    return text;
}

decoded_text guess_code_page(std::string_view bytes, std::size_t line, const read_options& options,
                             account& told) {
    const auto warn = [&](unsigned page, std::string_view example) {
        told.warn(message(
            {"line ", line, ": text that is not UTF-8 was read as ", name_of_code_page(page),
             example.empty() ? "" : ", which gives ", example.empty() ? "" : shown(example),
             ". If names look wrong, give ",
             option("encoding") + " with the file's code page, or save it as CSV in UTF-8"}));
    };
    if (auto text = from_mixture(bytes)) {
        warn(western_page, "");
        return {.text = std::move(*text), .encoding = "utf-8 and windows-1252"};
    }
    const std::string lines = telling_lines(bytes);
    const unsigned named = page_of_names(lines, options);
    for (const unsigned page : {named, western_page, 1250U, 28592U, 850U}) {
        const auto sample = page == 0 ? std::nullopt : converted(lines, page);
        if (!sample || (page != named && !reads_as_latin(*sample, page == western_page))) {
            continue;
        }
        if (page == western_page && page != named && has_borrowed_letters(*sample)) {
            break;
        }
        if (auto text = converted(bytes, page)) {
            if (const auto word = doubtful_word(*sample, page == western_page); !word.empty()) {
                warn(page, word);
            }
            return {.text = std::move(*text), .encoding = name_of_code_page(page)};
        }
    }
    warn(western_page, doubtful_word(from_windows1252(lines), false));
    return {.text = from_windows1252(bytes), .encoding = "unknown", .is_garbled = true};
}

}  // namespace latewood::cli::reading
