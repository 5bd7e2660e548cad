#include "read/encoding/decode.hpp"

#include "read/text.hpp"

#include <array>
#include <charconv>

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>

#include <cerrno>
#include <cstdint>
#endif

namespace latewood::cli::reading {
namespace {

/// Windows numbers part N of ISO 8859 as this plus N.
constexpr unsigned iso_8859 = 28590;
constexpr unsigned last_iso_part = 15;

struct page_alias {
    std::string_view name;
    unsigned page;
};

constexpr std::array<page_alias, 11> page_aliases{{
    {"koi8-r", 20866},
    {"macintosh", 10000},
    {"macroman", 10000},
    {"latin1", 1252},
    {"latin2", iso_8859 + 2},
    {"shiftjis", 932},
    {"sjis", 932},
    {"gbk", 936},
    {"gb2312", 936},
    {"euckr", 949},
    {"big5", 950},
}};

std::string bare_name(std::string_view name) {
    std::string key = match_key(name);
    std::erase_if(key, [](char byte) { return byte == '-' || byte == '_'; });
    return key;
}

}  // namespace

unsigned code_page_named(std::string_view name) {
    const std::string key = bare_name(name);
    for (const page_alias& each : page_aliases) {
        if (key == bare_name(each.name)) {
            return each.page;
        }
    }
    for (const std::string_view start : {"iso8859", "windows", "win", "cp", "ibm", ""}) {
        if (!key.starts_with(start) || !is_digits(std::string_view(key).substr(start.size()))) {
            continue;
        }
        unsigned page = 0;
        std::from_chars(key.data() + start.size(), key.data() + key.size(), page);
        if (start == "iso8859") {  // Files that claim part 1 are in its superset.
            return page == 1 ? 1252 : page > 1 && page <= last_iso_part ? iso_8859 + page : 0;
        }
        constexpr std::string_view known = " 437 737 775 850 852 857 866 874 932 936 949 950 1250 "
                                           "1251 1252 1253 1254 1255 1256 1257 1258 ";
        return is_among(std::to_string(page), known) ? page : 0;
    }
    return 0;
}

std::string name_of_code_page(unsigned page) {
    constexpr unsigned first_named = 10000;
    if (page > iso_8859) {
        return "iso-8859-" + std::to_string(page - iso_8859);
    }
    for (const page_alias& each : page_aliases) {
        if (page >= first_named && page == each.page) {
            return std::string(each.name);
        }
    }
    return (page >= 1250 ? "windows-" : "cp") + std::to_string(page);
}

#ifdef _WIN32

std::optional<std::string> from_code_page(std::string_view bytes, unsigned page) {
    constexpr unsigned refuse_invalid = 8;  // MB_ERR_INVALID_CHARS
    std::wstring wide(bytes.size(), L'\0');
    const int size = static_cast<int>(bytes.size());
    const int made =
        MultiByteToWideChar(page, refuse_invalid, bytes.data(), size, wide.data(), size);
    if (made <= 0 && size > 0) {
        return std::nullopt;
    }
    wide.resize(static_cast<std::size_t>(made));
    std::string text;
    for (const wchar_t character : wide) {  // No legacy page reaches beyond 16 bits.
        append_character(text, character);
    }
    return text;
}

#else

std::optional<std::string> from_code_page(std::string_view bytes, unsigned page) {
    const iconv_t converter = iconv_open("UTF-8", name_of_code_page(page).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text;
    std::array<char, 4096> block{};
    char* from = const_cast<char*>(bytes.data());  // iconv only reads it
    std::size_t unread = bytes.size();
    bool is_sound = true;
    // A last call without input hands over a letter that waits for its accent.
    for (bool is_last = false; is_sound && !is_last;) {
        is_last = unread == 0;
        char* to = block.data();
        std::size_t room = block.size();
        const std::size_t done = iconv(converter, is_last ? nullptr : &from, &unread, &to, &room);
        is_sound = done != static_cast<std::size_t>(-1) || errno == E2BIG;
        text.append(block.data(), to);
    }
    iconv_close(converter);
    return is_sound ? std::optional(std::move(text)) : std::nullopt;
}

#endif

}  // namespace latewood::cli::reading
