#pragma once

/// \file
/// The options that `classify` and `settings` have beyond those of every command.

#include "app/adjustment_options.hpp"
#include "app/options.hpp"
#include "commands/requests.hpp"

#include <algorithm>
#include <string>

namespace latewood::cli::syntax {

/// The items of an option that may be repeated, or hold several with commas between them.
inline words comma_items(const words& given) {
    words items;
    for (const std::string& text : given) {
        for (std::size_t start = 0; start <= text.size();) {
            const std::size_t end = (std::min)(text.find(',', start), text.size());
            items.push_back(text.substr(start, end - start));
            start = end + 1;
        }
    }
    return items;
}

inline void add_timber_properties(options& add, timber_request& timber) {
    add.text("--stiffness", "COLUMN", timber.file.stiffness, "Moduli of elasticity");
    add.text("--density", "COLUMN", timber.density, "Densities");
    add.text("--classes", "C|D|T|FILE", timber.classes,
             "Of EN 338: softwood, hardwood or tension; or a table of your own [C]");
}

inline void add_classify_options(options& add, classify_request& request) {
    add.text("--grade", "COLUMN", request.timber.file.group, "Grades; without it there is one");
    add_timber_properties(add, request.timber);
    add.text("--sub-sample", "COLUMN", request.timber.sub_sample,
             "The source of each piece; without it there is one");
    add.choice("--method", {"lognormal", "normal", "nonparametric", "order-statistic"},
               request.method, "lognormal, normal, nonparametric or order-statistic [lognormal]");
    add.real("--divisor", positive, request.divisor,
             "What the American route divides the tolerance limit by [2.1]");
    add_adjustments(add, request.timber.file);
}

inline void add_settings_options(options& add, settings_request& request) {
    add.each("--predictor", "COLUMN", request.predictors,
             "What the machine reads; several are combined (repeatable)")
        ->required();
    add.choice("--indicator", {"least-squares", "bound"}, request.indicator,
               "Sort by least-squares, or by each piece's predicted 5% bound [least-squares]");
    add.text("--save", "FILE", request.save, "Keep the model of that bound, for predict");
    add_timber_properties(add, request.timber);
    add.heading("Requirements (one value for each grade: repeat the option, or write A,B)");
    auto* named =
        add.add("--class", "NAME", "A strength class, such as C24",
                [&request](const words& given) { request.class_names = comma_items(given); })
            ->take_all();
    const auto add_values = [&](const std::string& name, std::vector<double>& to,
                                const std::string& help) {
        return add
            .add(name, "X", help,
                 [name, &to](const words& given) {
                     for (const std::string& item : comma_items(given)) {
                         to.push_back(checked(name, item, positive));
                     }
                 })
            ->take_all()
            ->excludes(named);
    };
    add_values("--fifth-percentile", request.required[0], "Of strength, in the file's unit");
    add_values("--mean-stiffness", request.required[1], "In the file's unit")->needs("--stiffness");
    add_values("--characteristic-density", request.required[2], "Its 5th percentile")
        ->needs("--density");
    static constexpr rule at_least_even{"P", "lie from 0.5 to 0.999999",
                                        [](double x) { return x >= 0.5 && x <= 0.999999; }};
    add.real("--confidence", at_least_even, request.confidence,
             "The probability that new timber meets a grade's requirement");
    add_adjustments(add, request.timber.file);
    // A strength class holds at the reference conditions of EN 384.
    named->excludes("--to-2x8", "--nominal-size", "--strength-line", "--stiffness-line");
}

}  // namespace latewood::cli::syntax
