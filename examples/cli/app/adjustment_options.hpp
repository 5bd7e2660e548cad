#pragma once

/// \file
/// The options that adjust each piece for its size and moisture.

#include "app/options.hpp"
#include "read/specimens.hpp"

namespace latewood::cli::syntax {

inline void add_moisture_options(options& add, adjustment_request& asked) {
    static constexpr rule not_negative{"X", "not be negative", [](double x) { return x >= 0; }};
    auto* moisture = add.text("--moisture", "COLUMN", asked.moisture,
                              "Moisture contents, in per cent; EN 384 leaves strength as it is");
    const auto add_line = [&](const std::string& name, std::optional<moisture_line>& line) {
        add.add(name, "TO END FLOOR",
                "Adjust to TO% moisture, by a line that reaches FLOOR at END%",
                [name, &line](const words& given) {
                    line = {checked(name, given.at(0), positive),
                            checked(name, given.at(1), positive),
                            checked(name, given.at(2), not_negative)};
                    if (line->vanishing <= line->reference) {
                        throw invalid_input(name + " needs an END above its TO");
                    }
                })
            ->type_size(3)
            ->needs(moisture);
    };
    add_line("--strength-line", asked.strength_line);
    add_line("--stiffness-line", asked.stiffness_line);
    add.add("--line-range", "DRY WET", "The lines hold from DRY% to WET% moisture, and stop there",
            [&asked](const words& given) {
                asked.line_range = {checked("--line-range", given.at(0), not_negative),
                                    checked("--line-range", given.at(1), positive)};
            })
        ->type_size(2)
        ->needs(moisture);
}

/// `load_tests` applies them. A command that has a `--span` of its own passes "--length".
inline void add_adjustments(options& add, source& file,
                            const std::string& span_names = "--span,--length") {
    adjustment_request& asked = file.adjust;
    add.heading("Adjustment of each piece (to the reference conditions of EN 384, or to a 2x8)");
    auto* depth = add.text("--depth", "COLUMN", asked.depth, "Actual depths, or in tension widths");
    auto* span = add.text(span_names, "COLUMN", asked.span,
                          "Spans of the bending test, or lengths between the grips");
    static constexpr rule slenderness{"X", "lie from 4 to 100",
                                      [](double x) { return x >= 4 && x <= 100; }};
    add.real("--span-ratio", slenderness, asked.span_ratio, "Or every span as so many depths")
        ->excludes(span);
    add.text("--load-spacing", "COLUMN", asked.load_spacing,
             "Distances between the two loads [a third of the span]")
        ->needs(span);
    add.flag("--to-2x8", asked.to_2x8, "Adjust strength to 2x8 by 144 inches, by ASTM D1990");
    add.text("--nominal-size", "COLUMN", asked.nominal_size,
             "Sizes like 2x4, in place of --depth; it implies --to-2x8")
        ->excludes(depth);
    add.choice("--tested-in", {"bending", "tension", "compression"}, asked.tested_in,
               "For --to-2x8: bending, tension or compression [bending]");
    add_moisture_options(add, asked);
    add.flag("--global-stiffness", asked.global_stiffness,
             "The stiffness is the global one: convert it to the local");
}

}  // namespace latewood::cli::syntax
