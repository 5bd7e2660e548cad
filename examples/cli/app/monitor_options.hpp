#pragma once

/// \file
/// The options that `monitor` has beyond those of every command.

#include "app/adjustment_options.hpp"
#include "app/timber_options.hpp"
#include "commands/monitor/request.hpp"

namespace latewood::cli::syntax {

/// A value, or several like No1=31,No2=24.
inline CLI::Option* add_claim(options& add, const std::string& name, std::vector<claimed_value>& to,
                              const std::string& help) {
    const auto read = [name, &to](const words& given) {
        for (const std::string& item : comma_items(given)) {
            const std::size_t equals = item.rfind('=');
            const bool named = equals != std::string::npos;
            to.push_back({named ? item.substr(0, equals) : "",
                          checked(name, named ? item.substr(equals + 1) : item, positive)});
        }
    };
    return add.add(name, "X|GRADE=X", help, read)->take_all();
}

inline CLI::Option* add_constants(options& add, const std::string& name, const std::string& kind,
                                  std::optional<std::array<double, 2>>& to,
                                  const std::string& help) {
    const auto read = [name, &to](const words& given) {
        to = {checked(name, given.at(0), positive), checked(name, given.at(1), positive)};
    };
    return add.add(name, kind, help, read)->type_size(2);
}

inline void add_monitor_options(options& add, monitor_request& request) {
    add.each("--period", "COLUMN", request.period,
             "The year, date or shift (repeat for a date and a shift)")
        ->required();
    add.text("--grade", "COLUMN", request.file.group, "Grades, each with its own claims");
    auto* stiffness = add.text("--stiffness", "COLUMN", request.file.stiffness, "Stiffnesses");
    add_claim(add, "--fifth-percentile", request.fifth_percentile,
              "The claimed one of strength, in the file's unit (repeatable)")
        ->required();
    auto* mean = add_claim(add, "--mean-stiffness", request.mean_stiffness,
                           "The claimed one, in the file's unit (repeatable)")
                     ->needs(stiffness);
    add.heading("The tests and the control charts");
    static constexpr rule rate{"P", "lie from 0.000001 to 0.2, as 0.005 does for one in 200",
                               [](double x) { return x >= 1e-6 && x <= 0.2; }};
    static constexpr rule share{"F", "be a fraction between 0 and 1, such as 0.1 for 10%",
                                probability.holds};
    add.real("--false-alarm-rate", rate, request.false_alarm_rate,
             "Of each CUSUM, in a period [0.005, or one in 200]");
    add.real("--drop", share, request.drop, "The loss of strength that is to be caught [0.1]");
    add.real("--stiffness-drop", share, request.stiffness_drop, "That of stiffness [0.05]")
        ->needs(mean);
    add.real("--significance", rate, request.significance,
             "Of a period's own test [0.05; beyond ten periods, a fifth of that rate]");
    add.real("--cv", share, request.cv,
             "Of strength, to turn a drop into weak pieces [from the file, or 0.25]");
    add_constants(add, "--weak-cusum", "ALLOWED LIMIT", request.weak_cusum,
                  "Your own: the weak pieces allowed in a period, and the sum that alarms");
    add_constants(add, "--stiffness-cusum", "TARGET LIMIT", request.stiffness_cusum,
                  "Your own: the target for a period's mean, and the sum that alarms")
        ->needs(mean);
    add_adjustments(add, request.file);
}

}  // namespace latewood::cli::syntax
