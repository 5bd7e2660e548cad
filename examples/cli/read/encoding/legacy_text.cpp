#include "read/encoding/decode.hpp"

#include "read/units.hpp"

#include <algorithm>
#include <array>

namespace latewood::cli::reading {
namespace {

constexpr unsigned western_page = 1252;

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

/// Whether a word is spelt with the letters of one language that uses the page. A word of accented
/// letters alone is in another script.
bool is_word_of(std::u32string_view word, unsigned page) {
    using list = std::initializer_list<std::u32string_view>;
    const list western{
        U"àâçéèêëîïôùûœÀÂÇÉÈÊÎÔ",    U"äöüßéÄÖÜ",     U"åäöæøéÅÄÖÆØ",      U"áéíóúñüºªÁÉÍÓÚÑ",
        U"áàâãçéêíóôõúÁÀÂÃÇÉÊÍÓÔÕÚ", U"àèéìòùÀÈÉÌÒÙ", U"áéíóúþæöðÁÉÍÓÚÞÆÖ"};
    const list central{U"ąćęłńóśźżĄĆĘŁŃÓŚŹŻ", U"áäčďéěíĺľňóôŕřšťúůýžÁČĎÉĚÍĽŇÓŘŠŤÚŮÝŽ",
                       U"áéíóöőúüűÁÉÍÓÖŐÚÜŰ", U"ăâîşţĂÂÎŞŢ", U"čćđšžČĆĐŠŽ"};
    const auto accented =
        static_cast<std::size_t>(std::ranges::count_if(word, [](char32_t c) { return c >= 0x80; }));
    const bool is_western = page == western_page || page == 850;
    return (accented < word.size() || accented < (is_western ? 2U : 4U)) &&
           std::ranges::any_of(is_western ? western : central, [&](std::u32string_view letters) {
               return std::ranges::all_of(
                   word, [&](char32_t c) { return c < 0x80 || letters.find(c) != letters.npos; });
           });
}

/// Whether a page makes words of a text, and the first word that another page would read otherwise.
struct trial_reading {
    bool has_words = true;
    std::string doubtful;

    trial_reading(std::string_view text, unsigned page) {
        constexpr std::u32string_view signs = U"°µ²×±§·€‰–—‘’“”„«»…\u00A0";
        constexpr std::u32string_view undisputed = U"éáíóúäöüßÉÄÖÜ";
        std::u32string word;
        for (const char* start = text.data(); !text.empty();) {
            const char* end = text.data();
            const char32_t own = take_character(text);
            // ³ is also the Polish ł, and a sign only in a unit like kg/m³.
            const bool is_sign =
                signs.find(own) != signs.npos || (own == U'³' && is_known_unit({start, end})) ||
                (word.empty() && std::u32string_view(U"¼½¾©®").find(own) != signs.npos);
            if (own >= 0x80 ? !is_sign : (own | 0x20U) >= 'a' && (own | 0x20U) <= 'z') {
                word += own;
                continue;
            }
            has_words = has_words && is_word_of(word, page);
            const auto is_disputed = [&](char32_t c) {
                return c >= 0x80 && (page != western_page || undisputed.find(c) == signs.npos);
            };
            if (doubtful.empty() && std::ranges::any_of(word, is_disputed)) {
                doubtful.assign(start, end);
            }
            word.clear();
            start = text.data();
        }
    }
};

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
            (page != western_page || trial_reading(from_windows1252(lines), page).has_words)) {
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
    return valid > 0 && trial_reading(telling_lines(text), western_page).has_words &&
                   4 * valid >= stray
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
    // Turkish and Baltic letters look like Czech and Icelandic ones, which come with acute accents.
    const std::string western = from_windows1252(lines);
    const bool is_foreign = holds_any(western, {"þ", "Þ", "ð", "Ð", "ý", "Ý"}) &&
                            !holds_any(western, {"á", "é", "í", "ó", "ú", "š", "ž"});
    for (const unsigned page : {named, western_page, 1250U, 28592U, 850U}) {
        const auto sample =
            page == 0 || (is_foreign && page != named) ? std::nullopt : converted(lines, page);
        const trial_reading tried(sample.value_or(""), page);
        if (auto text = sample && (page == named || tried.has_words) ? converted(bytes, page)
                                                                     : std::nullopt) {
            if (!tried.doubtful.empty()) {
                warn(page, tried.doubtful);
            }
            return {.text = std::move(*text), .encoding = name_of_code_page(page)};
        }
    }
    warn(western_page, trial_reading(western, 0).doubtful);
    return {.text = from_windows1252(bytes), .encoding = "unknown", .is_garbled = true};
}

}  // namespace latewood::cli::reading
