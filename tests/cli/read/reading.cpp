#include "cli/read/reading.hpp"

#include "app/flags.hpp"

#include <doctest/doctest.h>

#include <array>
#include <charconv>
#include <utility>

namespace latewood::test {
namespace {

template <class Value, class Show>
std::string list(const cli::column<Value>& read, Show show) {
    std::string text;
    std::size_t missing = 0;
    for (const auto& value : read.values) {
        text.append(text.empty() ? "" : " ").append(value ? show(*value) : "NA");
        missing += value ? 0U : 1U;
    }
    CHECK(read.missing == missing);
    return text;
}

std::string shortest(double value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string list(cli::table& file, std::string_view which, cell_kind kind) {
    if (kind == cell_kind::labels) {
        const cli::label_column read = file.labels(which);
        return list(read, [&](std::size_t index) { return read.labels.at(index) + ';'; });
    }
    if (kind == cell_kind::status) {
        return list(file.status(which), [](bool failed) { return failed ? "F" : "S"; });
    }
    if (kind == cell_kind::counts) {
        return list(file.counts(which), [](std::uint64_t count) { return std::to_string(count); });
    }
    return list(kind == cell_kind::numbers ? file.numbers(which) : file.positive_numbers(which),
                shortest);
}

}  // namespace

std::string read_column(std::string bytes, std::string_view which, cli::read_options options,
                        cell_kind kind) {
    options.wanted.emplace_back(which);
    try {
        cli::table file(std::move(bytes), std::move(options));
        std::string text = list(file, which, kind);
        for (const std::string& warning : file.warnings()) {
            text.append(" ! ").append(warning);
        }
        return cli::spelled(text, cli::as_flag);
    } catch (const cli::input_error& error) {
        return std::string("refused: ") + cli::spelled(error.what(), cli::as_flag);
    }
}

void check_message(const std::string& text, std::string_view start, std::string_view part) {
    INFO(text, "\n  should start with: ", std::string(start), "\n  and hold: ", std::string(part));
    CHECK((text.starts_with(start) && text.find(part, start.size()) != std::string::npos));
}

}  // namespace latewood::test
