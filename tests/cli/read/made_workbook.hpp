#pragma once

/// \file
/// Workbooks written byte by byte, after ECMA-376 and PKWARE's note on the zip format.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::test {

/// A file in an archive.
struct archived {
    std::string name;
    std::string bytes;
    std::uint32_t stated_size = 0;  ///< Of the unpacked file, if it is to be other than the truth.
};

/// An archive whose files are stored without compression.
inline std::string archive_of(const std::vector<archived>& files) {
    const auto put = [](std::string& to, std::size_t value, unsigned bytes) {
        for (unsigned i = 0; i < bytes; ++i) {
            to += static_cast<char>((value >> (8 * i)) & 0xFFU);
        }
    };
    std::string body;
    std::string contents;
    for (const auto& [name, bytes, stated_size] : files) {
        std::uint32_t crc = ~std::uint32_t{0};
        for (const char byte : bytes) {
            crc ^= static_cast<unsigned char>(byte);
            for (int bit = 0; bit < 8; ++bit) {
                crc = (crc >> 1U) ^ ((crc & 1U) * 0xEDB88320U);
            }
        }
        std::string fields = "\x14";
        fields.append(9, '\0');  // the rest of the version, flags, method, time and date
        put(fields, ~crc, 4);
        put(fields, bytes.size(), 4);
        put(fields, stated_size > 0 ? stated_size : bytes.size(), 4);
        put(fields, name.size(), 4);
        contents.append("PK\x01\x02\x14").append(1, '\0').append(fields).append(10, '\0');
        put(contents, body.size(), 4);
        contents += name;
        body.append("PK\x03\x04").append(fields).append(name).append(bytes);
    }
    std::string end = "PK\x05\x06";
    put(end, 0, 4);
    put(end, files.size(), 2);
    put(end, files.size(), 2);
    put(end, contents.size(), 4);
    put(end, body.size(), 4);
    put(end, 0, 2);
    return body + contents + end;
}

/// A sheet: its name, what stands within its `worksheet` element, and "hidden" or "visible".
struct made_sheet {
    std::string name;
    std::string xml;
    std::string state = "visible";
};

/// The files of a workbook. `strings` and `styles` stand within the root elements of their parts.
inline std::vector<archived> workbook_parts(const std::vector<made_sheet>& sheets,
                                            const std::string& strings = "",
                                            const std::string& styles = "") {
    std::vector<archived> parts;
    std::string links;
    std::string list;
    const auto add = [&](const std::string& file, const std::string& kind, const std::string& root,
                         const std::string& xml) {
        parts.push_back({"xl/" + file, "<" + root + ">" + xml + "</" + root + ">"});
        links += "<Relationship Id='" + file + "' Type='r/" + kind + "' Target='" + file + "'/>";
    };
    for (const auto& [name, xml, state] : sheets) {
        const std::string file = "sheet" + std::to_string(parts.size()) + ".xml";
        add(file, "worksheet", "worksheet", xml);
        list.append("<sheet name='").append(name).append("' state='").append(state);
        list.append("' r:id='").append(file).append("'/>");
    }
    add("strings.xml", "sharedStrings", "sst", strings);
    add("styles.xml", "styles", "styleSheet", styles);
    parts.push_back({"xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>"});
    parts.push_back({"xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>"});
    return parts;
}

/// Lines of cells between commas, as a sheet's data. A cell that starts with < is XML already, one
/// of digits, points and signs is a number, and any other an inline string.
inline std::string sheet_data(std::string_view text) {
    std::string xml = "<sheetData><row>";
    while (!text.empty()) {
        const std::string_view cell = text.substr(0, text.find_first_of(",\n"));
        if (cell.starts_with('<')) {
            xml += cell;
        } else if (cell.find_first_not_of("0123456789.-") == std::string_view::npos) {
            xml.append("<c><v>").append(cell).append("</v></c>");
        } else {
            xml.append("<c t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
        }
        text.remove_prefix(cell.size());
        xml += text.starts_with('\n') ? "</row><row>" : "";
        text.remove_prefix(text.empty() ? 0 : 1);
    }
    return xml + "</row></sheetData>";
}

}  // namespace latewood::test
