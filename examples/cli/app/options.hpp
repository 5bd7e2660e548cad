#pragma once

/// \file
/// The kinds of option that the commands have.

#include "render/format.hpp"

#include <latewood/core/errors.hpp>

#include <CLI/App.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace latewood::cli::syntax {

/// The values that an option was given.
using words = std::vector<std::string>;

/// Which numbers an option takes.
struct rule {
    const char* name;
    const char* demand;
    bool (*holds)(double);
};

inline constexpr rule positive{"X", "be a number above 0", [](double x) { return x > 0; }};
inline constexpr rule fraction{"F", "lie above 0, and be at most 1",
                               [](double x) { return x > 0 && x <= 1; }};
inline constexpr rule probability{"P", "lie strictly between 0 and 1",
                                  [](double x) { return x > 0 && x < 1; }};
inline constexpr rule correlation{"R", "lie between -1 and 1",
                                  [](double x) { return x >= -1 && x <= 1; }};
inline constexpr rule quantile_rule{"LOW HIGH", "lie between 0 and 1",
                                    [](double x) { return x >= 0 && x <= 1; }};
inline constexpr rule limit_rule{"LOW HIGH", "be a number (the second may be inf)",
                                 [](double) { return true; }};

/// The number in `text`, if the rule allows it.
inline double checked(const std::string& option, const std::string& text, const rule& allowed) {
    const std::optional<double> value = read_number(text);
    if (!value || !allowed.holds(*value)) {
        throw invalid_input(option + " is " + text + ", but must " + allowed.demand);
    }
    return *value;
}

/// Adds options to one command. Values are read here and not by CLI11, which would take NaN for a
/// number, 010 for eight and -1 for a large count.
class options {
public:
    explicit options(CLI::App* command) : command_(command) {}

    /// The heading under which the next options are listed.
    void heading(const std::string& title) { heading_ = title; }

    CLI::Option* text(const std::string& name, const std::string& kind, std::string& to,
                      const std::string& help) {
        return add(name, kind, help, [&to](const words& given) { to = given.front(); });
    }

    CLI::Option* choice(const std::string& name, const words& choices, std::string& to,
                        const std::string& help) {
        return add(name, "NAME", help, [=, &to](const words& given) {
            to = given.front();
            if (std::find(choices.begin(), choices.end(), to) == choices.end()) {
                throw invalid_input(name + " is " + to + ", but the choices are " +
                                    listed(choices));
            }
        });
    }

    /// An option that may be given several times.
    CLI::Option* each(const std::string& name, const std::string& kind, words& to,
                      const std::string& help) {
        return add(name, kind, help, [&to](const words& given) { to = given; })->take_all();
    }

    template <class Target>
    CLI::Option* real(const std::string& name, const rule& allowed, Target& to,
                      const std::string& help) {
        return add(name, allowed.name, help,
                   [=, &to](const words& given) { to = checked(name, given.front(), allowed); });
    }

    /// A whole number from `least` to `most`, as digits or like 1e6.
    template <class Whole, class Target>
    CLI::Option* whole(const std::string& name, Whole least, Whole most, Target& to,
                       const std::string& help) {
        return add(name, "N", help, [=, &to](const words& given) {
            const std::optional<double> value = read_number(given.front());
            const bool short_form = value && *value == std::floor(*value) && *value < 1e15;
            const std::string digits = short_form ? fixed(*value, 0) : given.front();
            const char* last = digits.data() + digits.size();
            Whole read = 0;
            const auto [end, fault] = std::from_chars(digits.data(), last, read);
            if (fault != std::errc{} || end != last || read < least || read > most) {
                throw invalid_input(name + " is " + given.front() +
                                    ", but must be a whole number from " + std::to_string(least) +
                                    " to " + std::to_string(most));
            }
            to = read;
        });
    }

    /// Two numbers, the lower first.
    template <class Target>
    CLI::Option* ends(const std::string& name, const rule& allowed, Target& to,
                      const std::string& help) {
        const auto read = [=, &to](const words& given) {
            const bool open = allowed.holds(std::numeric_limits<double>::infinity());
            const interval found{checked(name, given.at(0), allowed),
                                 open && given.at(1) == "inf"
                                     ? std::numeric_limits<double>::infinity()
                                     : checked(name, given.at(1), allowed)};
            if (!(found.lower < found.upper)) {
                throw invalid_input(name + " " + given[0] + " " + given[1] +
                                    " is empty: the first number must lie below the second");
            }
            to = found;
        };
        return add(name, allowed.name, help, read)->type_size(2);
    }

    CLI::Option* flag(const std::string& name, bool& to, const std::string& help) {
        return command_->add_flag_callback(name, [&to] { to = true; }, help)->group(heading_);
    }

    CLI::Option* add(const std::string& name, const std::string& kind, const std::string& help,
                     const std::function<void(const words&)>& read) {
        const auto take = [=](const words& given) {
            if (std::find(given.begin(), given.end(), "") != given.end()) {
                throw invalid_input(name + " is empty, but needs a value");
            }
            read(given);
            return true;
        };
        return command_->add_option(name, take, help)->type_name(kind)->group(heading_);
    }

private:
    CLI::App* command_;
    std::string heading_ = "Options";
};

}  // namespace latewood::cli::syntax
