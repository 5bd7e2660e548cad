#pragma once

/// \file
/// A real floor or roof, from its sizes, its timber and its loads: what `latewood floor` asks.
/// Lengths are in mm, areas in m², pressures in kN/m², and strengths and moduli in MPa.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/stated_lumber.hpp>
#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/design/size.hpp>
#include <latewood/design/strength_class.hpp>
#include <latewood/duration/load_history.hpp>
#include <latewood/duration/model_code.hpp>
#include <latewood/inference/quantity.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/flexible_deck.hpp>
#include <latewood/reliability/floor_dimensions.hpp>

#include <cstdint>
#include <functional>
#include <variant>

namespace latewood {

/// Simply supported joists or rafters. It needs their timber, their sizes and a dead load.
struct floor_question {
    /// A pressure. Live load and snow are per area of the plan, and dead load per area of the deck.
    struct load {
        /// What a level stands for.
        enum class basis {
            life,            ///< The greatest load of the whole life.
            year,            ///< The greatest of one year.
            characteristic,  ///< A code's characteristic value, which must be a number.
        };
        any_distribution level = 0;      ///< A number or a distribution.
        basis stands_for = basis::life;  ///< What it is.
    };

    /// A unit for the words of an answer. Its figures are always in the units above.
    struct unit {
        std::string name;  ///< Such as "psf".
        double size = 1;   ///< In the unit above.
    };

    /// Tests need their `units`. A stated grade's band must be the whole.
    std::variant<test_data, strength_class, stated_lumber> timber;
    /// The usual CV of such timber's strength: a prior for tests, and the CV of a class.
    std::optional<double> prior_cv = {};
    /// The size of the tested pieces. A length of 0 stands for 18 depths.
    std::optional<dimensions> tested_size = {};

    /// The span is horizontal. Without sheathing, each joist carries its own strip.
    floor_dimensions size = {};
    bool rigid_deck = false;              ///< In place of sheathing: all joists sink alike.
    deck_edges edges = deck_edges::free;  ///< Of sheathing.
    double pitch = 0;                     ///< In degrees.
    std::size_t members = 7;              ///< From 1 to 100.
    std::optional<double> area = {};      ///< For the occupancy. It is the members' unless given.

    std::vector<load> dead = {};                          ///< Terms, with the joists' own weight.
    std::optional<load> live = {};                        ///< Or else the occupancy.
    std::optional<model_code::occupancy> occupancy = {};  ///< Or else the live load.
    std::optional<load> snow = {};         ///< On the roof, unless there is a `roof_factor`.
    std::vector<double> snow_record = {};  ///< Or else each winter's greatest, on the ground.
    /// From ground to roof. For a record it is the model code's unless given.
    std::optional<any_distribution> roof_factor = {};
    double snow_days = 90;  ///< How long snow lies, for damage and for meeting a brief load.
    double years = 50;      ///< The service life, from 1 to 1000.

    int service_class = 1;                                                   ///< 1, 2 or 3.
    model_code::duration live_duration = model_code::duration::medium_term;  ///< Of `live`.
    model_code::duration snow_duration = model_code::duration::medium_term;  ///< Of snow.
    std::optional<double> strength_left = {};  ///< One factor, in place of those of the classes.
    /// Or else a damage model: the `required_strength` of a history in hours.
    std::function<double(std::span<const load_step>)> damage = {};
    double model_cv = model_code::model_cv;  ///< From 0, for none, to 1.

    std::optional<double> held = {};    ///< A total pressure that all the joists have carried.
    std::optional<double> target = {};  ///< A reliability index for the life: 3.8 unless given.
    std::optional<double> span_over_sag = {};  ///< The limit on final deflection: 250 unless given.

    unit pressure_unit = {"kN/m²"};  ///< For words.
    unit length_unit = {"mm"};       ///< For words.
    std::uint64_t seed = 0;          ///< For sheathing and damage, which are sampled.
};

namespace reported {

/// Something that an answer takes for granted.
struct assumption {
    std::string topic;   ///< Such as "duration". A program can rely on it.
    std::string text;    ///< Whole sentences.
    std::string source;  ///< Where its figures come from.
};

/// A test that would show the target.
struct proof_test {
    double load = 0;               ///< The total pressure.
    double break_probability = 0;  ///< That it breaks any joist of the floor.
};

/// The probability of a break in the service life, as `estimate`, with 90% bounds for what the
/// tests of the timber leave unknown. Without tests the bounds equal the estimate.
struct floor_risk : interval_estimate {
    /// How it stands against the target.
    enum class standing {
        meets,           ///< Even at its upper bound.
        probably_meets,  ///< But not at its upper bound.
        falls_short,     ///< The estimate is above the target's probability.
    };

    double reliability_index = 0;              ///< −Φ⁻¹(estimate).
    interval index_bounds = {};                ///< Those of the bounds.
    standing verdict = standing::falls_short;  ///< Against the target.
    outcome<double> greatest_span = {};        ///< Of a new floor that meets the target.
    outcome<double> load_factor = {};          ///< The greatest multiple of all loads that does.
    /// The greatest fixed pressure that does, on top of the dead load and in place of the others.
    outcome<double> greatest_load = {};
    outcome<proof_test> proof = {};  ///< If it falls short.
};

/// How far one joist sinks at midspan.
struct floor_deflection {
    /// With the mean stiffness, under the median of the life's greatest load.
    double instantaneous = 0;
    double with_creep = 0;               ///< The same, with each load's creep.
    double limit = 0;                    ///< On that.
    double probability = 0;              ///< That a joist passes the limit in the life.
    double reliability_index = 0;        ///< −Φ⁻¹ of that.
    bool meets = false;                  ///< Whether that reaches `deflection_target`.
    outcome<double> greatest_span = {};  ///< At which it does.
};

/// The floor, if it is made of one grade.
struct floor_grade {
    std::string name;                           ///< The grade's, or the class's.
    std::size_t pieces = 0;                     ///< That were tested.
    outcome<tail_record> check = {};            ///< How the tail fares against them.
    outcome<floor_risk> member = {};            ///< One joist, under its own strip.
    outcome<floor_risk> assembly = {};          ///< The first break among all.
    bool shares_load = false;                   ///< Whether its joists share by their stiffness.
    outcome<floor_deflection> deflection = {};  ///< It needs a stiffness.
    /// "bending" or "deflection": whichever allows the shorter span.
    outcome<std::string> governs = {};
    /// "dead", "live", "sustained", "brief" or "snow": the load with which, as they are added from
    /// the most lasting on, the floor's risk first reaches half of the whole.
    outcome<std::string> leading_load = {};
};

}  // namespace reported

/// What is found of a floor.
struct floor_answer {
    /// The reliability index that deflection is held to.
    static constexpr double deflection_target = 1.5;

    std::vector<caution> cautions = {};              ///< To be read first.
    std::vector<reported::floor_grade> grades = {};  ///< In the order of the tests' names.
    double target = 0;                               ///< The reliability index that is asked for.
    double years = 0;                                ///< As asked.
    std::size_t members = 0;                         ///< As asked.
    double stress_per_pressure = 0;                  ///< In a joist, in MPa for each kN/m².
    double size_factor = 1;                          ///< What strengths were multiplied by.
    double area = 0;                                 ///< Of the floor.
    double dead_load = 0;                            ///< Its median, per area of the plan.
    double greatest_total = 0;  ///< The median of the life's greatest total pressure.
    /// The snow on the ground that is exceeded in one winter of 50, with 90% bounds.
    outcome<interval_estimate> fifty_year_ground = {};
    std::vector<reported::assumption> assumptions = {};  ///< Every one.
    std::vector<std::string> not_checked = {};           ///< Other ways to fail.
};

namespace detail::questions {

LATEWOOD_PUBLIC floor_answer answer_to(const floor_question& question, const executor_view& where);

}  // namespace detail::questions

/// Answers the question. No figure depends on the executor.
template <executor Executor = serial>
[[nodiscard]] floor_answer analyse(const floor_question& question, const Executor& where = {}) {
    return detail::questions::answer_to(question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const floor_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/floor.ipp>
#endif
