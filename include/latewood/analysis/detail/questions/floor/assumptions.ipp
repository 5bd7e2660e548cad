#pragma once

/// \file
/// What a floor's answer takes for granted, in words.

#include <latewood/analysis/detail/questions/floor/risk.ipp>

namespace latewood::detail::questions {

class floor_assumptions {
public:
    floor_assumptions(const floor_question& asked, const floor_answer& found)
        : asked_(asked), found_(found) {
        add_structure();
        add_timber();
        add_size();
        add_sharing();
        add_dead_load();
        add_live_load();
        add_snow();
        add_combination();
        add_duration();
        add_model_error();
        add_held_load();
        add_deflection();
        add_target();
    }

    [[nodiscard]] const std::vector<reported::assumption>& all() const { return all_; }

private:
    static constexpr const char* as_given = "as given";
    static constexpr const char* own = "this analysis";
    static constexpr const char* study = "the Eurocodes' calibration study, in JCSS CodeCal 2.0";

    static std::string code(const std::string& chapter) {
        return "JCSS Probabilistic Model Code, " + chapter;
    }
    static std::string per_cent(double share) { return rough_text(100 * share) + "%"; }

    static std::string in_unit(double value, const floor_question::unit& unit) {
        return rough_text(value / unit.size) + (unit.name.empty() ? "" : " ") + unit.name;
    }
    [[nodiscard]] std::string pressure(double value) const {
        return in_unit(value, asked_.pressure_unit);
    }
    [[nodiscard]] std::string length(double value) const {
        return in_unit(value, asked_.length_unit);
    }
    [[nodiscard]] std::string life() const {
        return to_text(asked_.years) + (asked_.years == 1 ? " year" : " years");
    }

    static std::string spread(const any_distribution& model, const floor_question::unit& unit) {
        if (const auto level = fixed_level(model)) {
            return "fixed at " + in_unit(*level, unit);
        }
        const outcome<std::string> cv =
            attempt([&] { return per_cent(model.standard_deviation() / model.mean()); });
        return "random, with a median of " + in_unit(model.quantile(0.5), unit) +
               (cv ? " and a CV of " + *cv : "");
    }

    [[nodiscard]] std::string stated(const floor_question::load& load,
                                     const std::string& name) const {
        const std::string span =
            load.stands_for == load_basis::year ? "each year" : "all " + life();
        return (fixed_level(load.level) ? "The " + name : "The greatest " + name + " of " + span) +
               " is " + spread(load.level, asked_.pressure_unit) + ".";
    }

    void add(const char* topic, const std::string& text, const std::string& source) {
        all_.push_back({topic, text, source});
    }

    void add_structure() {
        add("structure",
            "The members are simply supported, sound, of the stated size, held against buckling "
            "and evenly loaded." +
                std::string(asked_.pitch > 0 ? " The span is horizontal, dead load is per area of "
                                               "the slope, and axial force is left out."
                                             : "") +
                " The first break in bending counts as a failure of the whole.",
            "beam theory");
    }

    void add_timber() {
        if (const auto* named = std::get_if<strength_class>(&asked_.timber)) {
            add("timber",
                named->name + " has a lognormal strength with a 5th percentile of " +
                    rough_text(named->required.strength.value_or(0)) + " MPa and a CV of " +
                    per_cent(asked_.prior_cv.value_or(model_code::strength_cv)) +
                    ", and a lognormal stiffness with a CV of " +
                    per_cent(model_code::stiffness_cv) + " and a correlation of " +
                    rough_text(model_code::correlation) +
                    ". Real timber has often shown more very weak pieces than a lognormal does.",
                "the class; " + code("Timber"));
        } else if (const auto* lumber = std::get_if<stated_lumber>(&asked_.timber)) {
            add("timber",
                "The strength is " + spread(lumber->strength, {"MPa"}) + "." +
                    (lumber->stiffness
                         ? " The stiffness is " + spread(*lumber->stiffness, {"MPa"}) + "."
                         : ""),
                as_given);
        } else {
            add("timber",
                "The members are independent pieces of the tested timber, at the moisture content "
                "that its strengths are for. Strength has a Weibull tail through the weakest "
                "pieces, averaged "
                "over what they leave unknown" +
                    (asked_.prior_cv ? ", with a prior CV of " + per_cent(*asked_.prior_cv) : "") +
                    ". The 90% bounds are for that alone.",
                "the tests");
        }
    }

    void add_size() {
        const std::string factor = "Strength is multiplied by " + rough_text(found_.size_factor);
        if (std::holds_alternative<strength_class>(asked_.timber)) {
            add("size", factor + " for depth: a class holds from a depth of 150 mm up.",
                en384::origin().standard + ", from one secondary source");
        } else if (const auto& from = asked_.tested_size) {
            add("size",
                factor + " for size, from tests at a depth of " + length(from->width) +
                    " over a span of " + (from->length > 0 ? length(from->length) : "18 depths") +
                    ".",
                "ASTM D1990, as the Forest Products Laboratory describes it");
        } else {
            add("size",
                "Strength is not adjusted for size, since the tested size was not given. If the "
                "tested pieces were smaller than the members, the risk is higher than stated.",
                own);
        }
    }

    void add_sharing() {
        if (std::ranges::none_of(found_.grades, &reported::floor_grade::shares_load)) {
            add("sharing",
                "Without sheathing no load is shared: each member carries the strip above it.",
                own);
            return;
        }
        add("sharing",
            (asked_.rigid_deck
                 ? "A rigid deck shares the load by the members' stiffness."
                 : "Sheathing of " + length(asked_.size.sheathing_thickness) + " with " +
                       (asked_.edges == deck_edges::free ? "free" : "repeating") +
                       " edges shares the load as a continuous beam across the members.") +
                " It adds nothing to their section." +
                (std::holds_alternative<test_data>(asked_.timber)
                     ? " The first break follows the tail of the tested breaking strains."
                     : "") +
                " The risk of a first break is sampled, to about 1%.",
            own);
    }

    void add_dead_load() {
        std::string terms;
        bool coded = false;
        for (const auto& [level, basis] : asked_.dead) {
            const bool characteristic = basis == load_basis::characteristic;
            coded = coded || characteristic;
            terms += (terms.empty() ? "" : ", plus a part that is ") +
                     (characteristic
                          ? "normal, with the characteristic " + pressure(level.quantile(0)) +
                                " as its mean and a CV of " + per_cent(calibration_study::dead_cv)
                          : spread(level, asked_.pressure_unit));
        }
        add("dead_load", "The dead load is " + terms + ". It includes the members' own weight.",
            coded ? study : as_given);
    }

    void add_live_load() {
        if (const auto& use = asked_.occupancy) {
            const auto sizes = [&](const model_code::live_load& part) {
                return "(mean " + pressure(part.mean) + ", standard deviation " +
                       pressure(use->deviation(part, found_.area)) + ")";
            };
            std::string text = "The use is " + std::string(use->name) + ", evenly over " +
                               rough_text(found_.area) + " m², with κ = 2.";
            if (use->sustained.mean > 0) {
                text += " The sustained load is gamma " + sizes(use->sustained) +
                        " and changes at random, on average after " +
                        to_text(use->sustained.interval) + " years.";
            }
            if (use->brief.mean > 0) {
                text += " Brief loads are exponential, shifted to fit " + sizes(use->brief) +
                        ", and come " + rough_text(asked_.years / use->brief.interval) +
                        " times in the life.";
            }
            add("live_load", text + " Partitions and point loads are not included.",
                code("Live Load"));
        } else if (!asked_.live) {
            add("live_load", "There is no live load.", as_given);
        } else if (asked_.live->stands_for == load_basis::characteristic) {
            add("live_load",
                "The characteristic live load of " + pressure(asked_.live->level.quantile(0)) +
                    " is " + to_text(calibration_study::live_over_mean) +
                    " times the mean of the greatest in 50 years, which is Gumbel with a CV of " +
                    per_cent(calibration_study::live_cv) + ". The load changes every " +
                    to_text(calibration_study::live_period) + " years.",
                study);
        } else {
            add("live_load", stated(*asked_.live, "live load"), as_given);
        }
    }

    void add_snow() {
        if (!has_snow(asked_)) {
            add("snow", "There is no snow, and no wind.", as_given);
            return;
        }
        const bool coded = asked_.snow && asked_.snow->stands_for == load_basis::characteristic;
        if (!asked_.snow) {
            add("snow",
                "Snow on the ground is Gumbel in the worst 30% of " +
                    std::to_string(asked_.snow_record.size()) + " winters, of which " +
                    std::to_string(std::ranges::count(asked_.snow_record, 0.0)) +
                    " had none, averaged over what they leave unknown. One winter in 50 exceeds " +
                    pressure(found_.fifty_year_ground->estimate) +
                    ". The site has the station's climate, which does not change. There is no wind "
                    "load.",
                "the record");
        } else if (coded) {
            add("snow",
                "The characteristic snow load of " + pressure(asked_.snow->level.quantile(0)) +
                    " is exceeded in one winter of 50. The greatest in 50 is Gumbel with a CV of " +
                    per_cent(calibration_study::snow_cv) + ". There is no wind load.",
                study);
        } else {
            add("snow", stated(*asked_.snow, "snow load") + " There is no wind load.", as_given);
        }
        const any_distribution factor = roof_factor_of(asked_);
        if (asked_.roof_factor) {
            add("roof_factor", "The factor from ground to roof is " + spread(factor, {}) + ".",
                as_given);
        } else if (asked_.snow && !coded) {
            add("roof_factor", "That is the snow on the roof, so no factor is applied.", as_given);
        } else {
            add("roof_factor",
                (coded ? "That is taken as the snow on the roof, times a"
                       : "With a week's mean wind of " + to_text(usual_wind) +
                             " m/s, no melting and no drifts, the roof has the ground's snow times "
                             "a") +
                    " lognormal factor with a mean of " + rough_text(factor.mean()) +
                    " and a CV of " + per_cent(model_code::roof_factor_cv) +
                    ", the same in every winter.",
                code("Snow Load"));
        }
    }

    void add_combination() {
        std::string text = "Over " + life() + ", the loads that act at one time are added.";
        if (asked_.live && has_snow(asked_) && asked_.live->stands_for == load_basis::life) {
            text += " The live load has no course in time, so it meets the greatest snow.";
        } else if (asked_.occupancy || (asked_.live && has_snow(asked_))) {
            text += " Their peaks coincide only by chance.";
        }
        if (has_snow(asked_) &&
            (asked_.damage || (asked_.occupancy && asked_.occupancy->brief.mean > 0))) {
            text += " Snow lies for " + to_text(asked_.snow_days) + " days a year.";
        }
        add("combination", text, own);
    }

    void add_duration() {
        if (asked_.damage) {
            add("duration",
                "Damage gathers by the stated model, over simulated lives. A live load is held "
                "until it changes, and snow rises and falls steadily. The service class bears "
                "only on creep, and the greatest span keeps this area's live load.",
                as_given);
        } else if (const auto& left = asked_.strength_left) {
            add("duration",
                *left == 1
                    ? "Duration of load is left out: the timber keeps its short-term strength."
                    : "Duration of load leaves " + rough_text(*left) +
                          " of the short-term strength, under every load.",
                as_given);
        } else {
            add("duration",
                "In service class " + std::to_string(asked_.service_class) +
                    ", duration of load multiplies strength by " +
                    for_each_load(effects_of(asked_, &model_code::duration_effect::strength_left)) +
                    ". Loads that act together take the factor of the briefest.",
                code("Timber"));
        }
    }

    [[nodiscard]] std::string for_each_load(by_load figures) const {
        const auto part = [](bool present, double figure, const char* name) {
            return present ? ", " + rough_text(figure) + " for " + name : "";
        };
        const auto& use = asked_.occupancy;
        return rough_text(figures.dead) + " for dead load" +
               part(asked_.live.has_value(), figures.live, "live load") +
               part(use && use->sustained.mean > 0, figures.live, "sustained load") +
               part(has_snow(asked_), figures.snow, "snow") +
               part(use && use->brief.mean > 0, figures.brief, "brief load");
    }

    void add_model_error() {
        add("model_uncertainty",
            asked_.model_cv == 0
                ? "Model uncertainty is left out."
                : "Model uncertainty multiplies all the members' capacity by one lognormal factor, "
                  "with a mean of 1 and a CV of " +
                      per_cent(asked_.model_cv) + ".",
            asked_.model_cv == model_code::model_cv ? code("Timber") : as_given);
    }

    void add_held_load() {
        const bool tested = std::holds_alternative<test_data>(asked_.timber);
        add("proof_load",
            (asked_.held ? "Every member has held " + pressure(*asked_.held) +
                               " in all, with the dead load. Such a load"
                         : std::string("A proof load is a total, with the dead load. It")) +
                " shows that much short-term strength" +
                (tested ? ", counts as further tests of the timber" : "") +
                ", does no damage, and leaves the model uncertainty as it was.",
            own);
    }

    void add_deflection() {
        add("deflection",
            "One member's deflection in bending grows by creep, by " +
                for_each_load(effects_of(asked_, &model_code::duration_effect::creep)) +
                ". It is held to 1/" + to_text(asked_.span_over_sag.value_or(usual_span_over_sag)) +
                " of its length, at an index of " + to_text(floor_answer::deflection_target) + ".",
            code("Timber") + (asked_.span_over_sag ? ";" : "; EN 1995-1-1 and") +
                " EN 1990, from secondary sources");
    }

    void add_target() {
        add("target",
            "The target is a reliability index of " + rough_text(found_.target) + " in " + life() +
                ", which is a probability of " + rough_text(gauss::cdf(-found_.target)) + "." +
                (asked_.target
                     ? ""
                     : " The Eurocodes ask that of a member in consequence class 2, in 50 years."),
            asked_.target ? as_given : study);
    }

    const floor_question& asked_;
    const floor_answer& found_;
    std::vector<reported::assumption> all_;
};

}  // namespace latewood::detail::questions
