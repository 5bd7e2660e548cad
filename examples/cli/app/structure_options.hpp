#pragma once

/// \file
/// The options of `floor`.

#include "app/adjustment_options.hpp"
#include "app/file_options.hpp"
#include "app/options.hpp"
#include "commands/floor/request.hpp"

#include <latewood/duration/model_code.hpp>

namespace latewood::cli::syntax {

inline void add_structure_timber(options& add, CLI::App* command, structure_request& request) {
    static constexpr rule prior_rule{"CV", "be a fraction between 0.01 and 1",
                                     [](double cv) { return cv >= 0.01 && cv <= 1; }};
    add_file(add, request.file);
    auto* file = command->get_option("FILE")->required(false)->description(
        "Tests of the timber; without it, give --class or a distribution as --strength");
    command->get_option("--strength")
        ->type_name("COLUMN|DIST")
        ->description("Bending strengths, or their distribution");
    for (const char* name : {"--status", "--count", "--id", "--lot", "--weight"}) {
        command->get_option(name)->needs(file);
    }
    auto* stiffness = add.text("--stiffness", "COLUMN|DIST", request.file.stiffness,
                               "Moduli of elasticity, for deflection and for sharing load");
    add.text("--grade", "COLUMN", request.file.group, "Grades; without it there is one")
        ->needs(file);
    add.text("--class", "NAME", request.strength_class, "A strength class of EN 338, such as C24")
        ->excludes(file)
        ->excludes("--strength")
        ->excludes(stiffness);
    add.real("--correlation", correlation, request.correlation,
             "Of the two distributions' normal scores, for sheathing")
        ->needs(stiffness)
        ->excludes(file);
    add.real("--prior-cv", prior_rule, request.prior_cv,
             "The usual CV of such timber, as 0.25; it steadies a few tests");
    auto* tested = add.text("--tested-section", "WxD", request.tested_section,
                            "The size of the tested pieces, from which strength is adjusted");
    add.text("--tested-span", "LENGTH", request.tested_span, "Their span [18 depths]")
        ->needs(tested);
}

inline void add_structure_sizes(options& add, structure_request& request) {
    add.heading("The structure");
    add.text("--section", "WxD", request.section, "Such as 45x195mm, 1.5x9.25in, or a nominal 2x10")
        ->required();
    add.text("--span", "LENGTH", request.span, "Horizontal, such as 4.5m, 14ft or 14ft6in")
        ->required();
    add.text("--spacing", "LENGTH", request.spacing, "From centre to centre")->required();
    add.whole("--members", std::size_t{1}, std::size_t{100}, request.members,
              "How many joists or rafters there are [7]");
    add.text("--pitch", "ANGLE", request.pitch, "Of rafters, such as 30deg or 6:12 [0deg]");
    auto* sheathing = add.text("--sheathing", "LENGTH|rigid", request.sheathing,
                               "Its thickness; without it no load is shared");
    auto* modulus = add.text("--sheathing-modulus", "STRESS", request.sheathing_modulus,
                             "In bending across the joists, such as 4GPa")
                        ->needs(sheathing);
    add.choice("--deck-edges", {"free", "repeating"}, request.deck_edges,
               "free, or repeating as in the middle of a wide floor [free]")
        ->needs(modulus);
}

inline void add_structure_loads(options& add, structure_request& request) {
    add.heading("The loads");
    add.each("--dead", "LOAD", request.dead, "With the joists' own weight; several add up")
        ->required();
    auto* live = add.text("--live", "LOAD", request.live, "The greatest live load of the life");
    words uses;
    for (const model_code::occupancy& use : model_code::occupancies) {
        uses.emplace_back(use.name);
    }
    auto* use = add.choice("--occupancy", uses, request.occupancy,
                           "The live loads of a use, such as residence or office")
                    ->excludes(live);
    add.text("--area", "AREA", request.area, "That they lie on, such as 30m2 [the members']")
        ->needs(use);
    auto* snow =
        add.text("--snow", "LOAD", request.snow, "The greatest snow on the roof in the life");
    auto* record = add.text("--snow-record", "FILE", request.snow_record,
                            "Each winter's greatest snow on the ground, 0 if none")
                       ->excludes(snow);
    add.text("--snow-column", "COLUMN", request.snow_column, "Its column")->needs(record);
    add.text("--snow-unit", "UNIT", request.snow_unit, "mm or in of water, or a pressure's unit")
        ->needs(record);
    add.add("--snow-where", "COLUMN=VALUE",
            "Use only such rows of it, as one station's (repeatable)",
            [&request](const words& given) {
                for (const std::string& text : given) {
                    request.snow_where.push_back(condition_in(text));
                }
            })
        ->take_all()
        ->needs(record);
    add.text("--roof-factor", "X|DIST", request.roof_factor,
             "From snow on the ground to that on the roof [by the pitch, for a record]");
    add.real("--snow-days", positive, request.snow_days, "How long snow lies each year [90]");
    add.real("--service-life", positive, request.years, "Its length [50]")->type_name("YEARS");
    add.text("--held", "PRESSURE", request.held, "A total load that this floor has carried");
}

inline void add_structure_options(options& add, CLI::App* command, structure_request& request) {
    static constexpr rule cv_rule{"CV", "be a fraction from 0 to 1, such as 0.1",
                                  [](double cv) { return cv >= 0 && cv <= 1; }};
    static constexpr rule target_rule{
        "INDEX|P", "be a reliability index from 1 to 7, or a probability from 1e-11 to 0.1",
        [](double x) { return (x >= 1 && x <= 7) || (x >= 1e-11 && x <= 0.1); }};
    add_structure_timber(add, command, request);
    add_structure_sizes(add, request);
    add_structure_loads(add, request);
    add.heading("Duration of load, and the model");
    add.whole("--service-class", 1, 3, request.service_class, "1 dry, 2 sheltered or 3 wet [1]");
    add.choice("--live-duration", duration_names(), request.live_duration,
               "permanent, long, medium, short or instantaneous [medium]")
        ->needs("--live");
    add.choice("--snow-duration", duration_names(), request.snow_duration, "Likewise [medium]");
    auto* left = add.real("--strength-left", fraction, request.strength_left,
                          "One factor for duration, under every load [by the classes]");
    add.text("--damage", "MODEL", request.damage,
             "In hours: gerhards:a=,b= or foschi-yao:a=,b=,c=,n=,threshold=")
        ->excludes(left);
    add.real("--model-cv", cv_rule, request.model_cv, "The model's uncertainty; 0 for none [0.1]");
    add.heading("The answer");
    add.real("--target", target_rule, request.target,
             "A reliability index for the life, or a probability up to 0.1 [3.8]");
    add.text("--deflection-limit", "L/N", request.deflection_limit, "With creep [L/250]");
    add.text("--title", "TEXT", request.title, "Of the page");
    add_adjustments(add, request.file, "--length");
    for (const char* name : {"--depth", "--length", "--span-ratio", "--to-2x8", "--nominal-size",
                             "--tested-in", "--moisture", "--global-stiffness"}) {
        command->get_option(name)->needs("FILE");
    }
    command->get_option("--tested-section")->excludes("--depth", "--nominal-size");
}

inline constexpr const char* structure_help =
    "Every quantity carries its unit. A LOAD is a pressure like 0.5kN/m2 or 40psf, a code's value "
    "like\n"
    "characteristic:2kN/m2, or a DIST with a unit like gumbel:mean=1.5kN/m2,cv=0.3.\n\n"
    "Example:\n"
    "  latewood floor tests.csv --strength MOR --strength-unit MPa --stiffness MOE "
    "--stiffness-unit GPa \\\n"
    "      --section 45x195mm --span 4.5m --spacing 600mm --dead 0.5kN/m2 --occupancy residence\n"
    "A roof of a strength class:\n"
    "  latewood floor --class C24 --section 2x10 --span 12ft --spacing 24in --pitch 6:12 \\\n"
    "      --dead 15psf --snow characteristic:30psf";

}  // namespace latewood::cli::syntax
