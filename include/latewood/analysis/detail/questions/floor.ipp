#pragma once

/// \file
/// Checks a floor's question, and joins the parts in `floor/`.

#include <latewood/analysis/detail/questions/floor/assumptions.ipp>
#include <latewood/analysis/detail/questions/floor/fields.ipp>
#include <latewood/analysis/detail/questions/floor/risk.ipp>

namespace latewood::detail::questions {

inline void refuse_if(bool wrong, const char* reason) {
    if (wrong) {
        throw invalid_input(reason);
    }
}

inline void check_structure(const floor_question& asked) {
    const floor_dimensions& size = asked.size;
    static_cast<void>(size.joist_stress(1));  // checks that the sizes are positive
    const double depths = size.span / size.joist_depth;
    require(depths >= 3 && depths <= 200, "the span over the depth", depths,
            "lie between 3 and 200, as that of a beam does. Check their units");
    require(size.spacing >= size.joist_width && size.spacing <= 5 * size.span, "the spacing in mm",
            size.spacing, "lie between the joists' width and five spans. Check its unit");
    require(asked.pitch >= 0 && asked.pitch <= 75, "the pitch", asked.pitch,
            "lie between 0 and 75 degrees");
    require(asked.members >= 1 && asked.members <= 100, "the number of members", asked.members,
            "lie between 1 and 100");
    require_positive("the area", asked.area.value_or(1));
    if (size.sheathing_thickness != 0 || size.sheathing_modulus != 0) {
        static_cast<void>(size.deck_stiffness());
        refuse_if(asked.rigid_deck, "a rigid deck takes no sheathing");
        require(size.sheathing_thickness < size.spacing / 2, "the sheathing's thickness in mm",
                size.sheathing_thickness, "be below half the spacing. Check its unit");
    }
    refuse_if(asked.tested_size && std::holds_alternative<strength_class>(asked.timber),
              "a strength class has its own reference size, and takes no tested size");
    refuse_if(asked.prior_cv && std::holds_alternative<stated_lumber>(asked.timber),
              "a stated strength has its own CV, and takes no prior");
    log_shape_of({asked.prior_cv.value_or(model_code::strength_cv)});
}

inline void check_pressure(const floor_question::load& load, const std::string& name) {
    constexpr double most = 1000;  // which is a hundred metres of water
    const double median = load.level.quantile(0.5);
    require(median >= 0 && median < most, name + " in kN/m²", median,
            "lie from 0 to below 1000. Check its unit");
    refuse_if(load.stands_for == load_basis::characteristic && !(fixed_level(load.level) > 0.0),
              "a characteristic value must be a positive number");
}

inline void check_loads(const floor_question& asked) {
    refuse_if(asked.dead.empty(), "the floor needs a dead load, which includes its own weight");
    for (const floor_question::load& term : asked.dead) {
        check_pressure(term, "the dead load");
        refuse_if(term.stands_for == load_basis::year,
                  "a dead load does not change with the years");
    }
    check_pressure(asked.live.value_or(floor_question::load{}), "the live load");
    check_pressure(asked.snow.value_or(floor_question::load{}), "the snow load");
    check_pressure({asked.held.value_or(0)}, "the load that was held");
    refuse_if(asked.live && asked.occupancy, "give a live load or an occupancy, and not both");
    refuse_if(asked.snow && !asked.snow_record.empty(),
              "give a snow load or a record, and not both");
    refuse_if(asked.roof_factor && !has_snow(asked), "a factor from ground to roof needs snow");
    const double roof = asked.roof_factor.value_or(1).quantile(0.5);
    require(roof > 0 && roof <= 10, "the factor from ground to roof", roof,
            "lie above 0, and be at most 10");
    require(asked.years >= 1 && asked.years <= 1000, "the service life", asked.years,
            "lie between 1 and 1000 years");
    require(asked.snow_days > 0 && asked.snow_days <= 365, "the days of snow", asked.snow_days,
            "lie above 0, and be at most 365");
    check_strength_left(asked.strength_left.value_or(1));
    refuse_if(asked.strength_left && asked.damage,
              "give a damage model or the fraction of strength that is left, and not both");
    require(asked.model_cv >= 0 && asked.model_cv <= 1, "the model's CV", asked.model_cv,
            "be a fraction from 0 to 1");
    const double target = asked.target.value_or(calibration_study::target);
    require(target >= 1 && target <= 7, "the target reliability index", target,
            "lie between 1 and 7");
    require_positive("the span over the greatest deflection", asked.span_over_sag.value_or(1));
}

inline interval_estimate fifty_year_snow(const floor_question& asked,
                                         std::vector<caution>& cautions) {
    if (asked.snow) {
        need(asked.roof_factor && asked.snow->stands_for != load_basis::life,
             "no winter's snow on the ground was given");
        const double level = stated_winter(*asked.snow).quantile(customary_level);
        return {{level, level}, level};
    }
    const predictive_maximum winter(asked.snow_record);
    if (winter.warning() == inference_warning::heaped_maximum) {
        cautions.push_back({caution::cause::contradicted_bounds,
                            "many winters share the record's greatest snow. If a gauge was full, "
                            "or that value marks a gap, the snow load is wrong",
                            {},
                            "snow_record"});
    }
    return confidence_interval(winter, quantile_at{customary_level}, {0.9});
}

/// Those of a grade's tests that bear on a floor, which needs no allowable.
inline std::vector<caution> timber_cautions(const floor_question& asked,
                                            const joist_timber& timber) {
    std::vector<caution> all;
    for (const caution& one : timber.tested ? timber.tested->cautions : std::vector<caution>{}) {
        using enum caution::cause;
        if (one.reason == too_few_pieces && !asked.prior_cv) {
            all.push_back({too_few_pieces,
                           "so few pieces say little of how far the timber's strength varies. The "
                           "usual CV of such timber would steady the answer",
                           one.figures, "prior_cv"});
        } else if (one.reason != too_few_pieces && one.reason != beyond_proof_load &&
                   one.reason != contradicted_bounds) {
            all.push_back(one);
        }
    }
    if (has_deck(asked) && !timber.sharing) {
        all.push_back({caution::cause::failed_fits,
                       "the sheathing is left out, and each member carries its own strip: " +
                           timber.sharing.reason(),
                       {},
                       "stiffness"});
    }
    return all;
}

LATEWOOD_PUBLIC floor_answer answer_to(const floor_question& question, const executor_view& where) {
    check_structure(question);
    check_loads(question);
    const double span = question.size.span;
    floor_answer found;
    if (const auto* tests = std::get_if<test_data>(&question.timber)) {
        check(*tests);
        found.cautions = swap_cautions(*tests);
    }
    const std::vector<joist_timber> grades = timber_of(question);
    floor_loading loading(question, where);
    found.target = question.target.value_or(calibration_study::target);
    found.years = question.years;
    found.members = question.members;
    found.stress_per_pressure = stress_per_pressure(question, span);
    found.size_factor = size_factor_of(question, span / cosine_of_pitch(question));
    found.area = area_at(question, span);
    found.dead_load = loading.at(span).dead.from_normal_score(0);
    found.greatest_total = loading.greatest_total();
    found.fifty_year_ground = attempt([&] {
        need(has_snow(question), "there is no snow");
        return fifty_year_snow(question, found.cautions);
    });
    if (!question.live && !question.occupancy && !has_snow(question)) {
        found.cautions.push_back(
            {caution::cause::light_load,
             "the floor carries only its dead load, with no live load and no snow",
             {},
             "occupancy"});
    }
    for (const joist_timber& timber : grades) {
        std::vector<caution> cautions = timber_cautions(question, timber);
        found.grades.push_back(floor_solver(question, loading, timber).solve(cautions));
        add_about(timber.name, cautions, found.cautions);
    }
    if (std::ranges::none_of(found.grades,
                             [](const auto& one) { return static_cast<bool>(one.member); })) {
        static_cast<void>(*found.grades.front().member);  // throws its reason
    }
    found.assumptions = floor_assumptions(question, found).all();
    found.not_checked = {"shear",       "bearing", "buckling", "vibration", "connections",
                         "point loads", "wind",    "fire",     "decay"};
    return found;
}

}  // namespace latewood::detail::questions
