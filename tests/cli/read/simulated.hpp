#pragma once

/// \file
/// Simulated strengths, and what the reader makes of files that hold them.

#include "app/flags.hpp"
#include "read/specimens.hpp"

#include <cmath>
#include <random>

namespace latewood::test {

/// Draws that are the same everywhere, which those of the standard distributions are not.
struct seeded_draws {
    std::mt19937_64 engine;

    explicit seeded_draws(std::uint64_t seed) : engine(seed) {}
    double uniform() { return (static_cast<double>(engine() >> 12U) + 0.5) * 0x1p-52; }
    std::size_t below(std::size_t count) { return static_cast<std::size_t>(engine() % count); }
    double weibull(double shape) { return std::pow(-std::log(uniform()), 1 / shape); }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(6.283185307179586 * uniform());
    }
    template <class Value>
    Value one_of(std::initializer_list<Value> values) {
        return values.begin()[below(values.size())];
    }
};

/// A value with this many decimals, or rounded to tens for -1.
inline std::string with_decimals(double value, int decimals = 1) {
    const double scale = std::pow(10.0, decimals);
    const std::string text = std::to_string(std::round(value * scale) / scale);
    return text.substr(0,
                       text.find('.') + static_cast<std::size_t>(decimals > 0 ? decimals + 1 : 0));
}

/// The pieces in a text, by the column MOR unless another is named.
inline cli::data_set loaded(const std::string& text, cli::source from = {}) {
    from.strength = from.strength.empty() ? "MOR" : from.strength;
    return cli::load(from, text);
}

/// The refusal, or else the warnings, as a terminal shows them.
inline std::string told_of(const std::string& text, const cli::source& from = {}) {
    std::string told;
    try {
        for (const std::string& warning : loaded(text, from).warnings) {
            told += warning;
        }
    } catch (const cli::input_error& error) {
        told = std::string("refused: ") + error.what();
    }
    return cli::spelled(told, cli::as_flag);
}

/// A source with options for reading, and further columns.
inline cli::source source_with(cli::read_options reading,
                               std::vector<cli::further_column> further = {}) {
    cli::source from;
    from.reading = std::move(reading);
    from.further = std::move(further);
    return from;
}

/// A source with one column named.
inline cli::source source_with(std::string cli::source::* role, const std::string& name) {
    cli::source from;
    from.*role = name;
    return from;
}

}  // namespace latewood::test
