#pragma once

// Reads the tidy CSV files of published figures.

#include <cstddef>
#include <fstream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace papers {

/// One row, by column name.
struct row : std::map<std::string, std::string> {
    [[nodiscard]] double number(const std::string& column) const { return std::stod(at(column)); }
};

inline std::vector<std::string> split(const std::string& line) {
    std::vector<std::string> fields(1);
    for (const char c : line) {
        if (c == ',') {
            fields.emplace_back();
        } else if (c != '"' && c != '\r') {
            fields.back() += c;
        }
    }
    return fields;
}

/// The rows under the header. Lines that start with # are comments.
inline std::vector<row> read_table(const std::string& path) {
    std::ifstream file(path);
    if (!file) {
        throw std::runtime_error("cannot read " + path);
    }
    std::vector<std::string> header;
    std::vector<row> rows;
    for (std::string line; std::getline(file, line);) {
        if (line.empty() || line.front() == '#') {
            continue;
        }
        const std::vector<std::string> fields = split(line);
        if (header.empty()) {
            header = fields;
            continue;
        }
        rows.emplace_back();
        for (std::size_t i = 0; i < header.size(); ++i) {
            rows.back()[header[i]] = fields.at(i);
        }
    }
    return rows;
}

/// A file of tests/data.
inline std::vector<row> published(const std::string& name) {
    return read_table(LATEWOOD_PUBLISHED_DIR "/" + name);
}

}  // namespace papers
