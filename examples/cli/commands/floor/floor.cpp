#include "commands/floor/floor.hpp"

#include "commands/outcome.hpp"
#include "commands/stated_model.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/duration/foschi_yao.hpp>
#include <latewood/duration/gerhards.hpp>
#include <latewood/duration/processes.hpp>

#include <algorithm>
#include <functional>
#include <span>
#include <utility>

namespace latewood::cli {
namespace {

constexpr double hours_per_day = 24;
constexpr double hours_per_year = 365.25 * hours_per_day;

/// Any load process.
struct stated_process {
    std::function<std::vector<load_step>(double, life_draws&)> history;

    template <class Process>
    static stated_process of(const Process& process) {
        return {[process](double life, life_draws& draws) { return process.history(life, draws); }};
    }
};

/// Any damage model, with what the library finds for it.
struct stated_damage {
    std::function<double(double, double)> damage_rate;
    std::function<double(std::span<const load_step>)> required_strength;

    template <class Model>
    static stated_damage of(const Model& model) {
        return {[model](double ratio, double damage) { return model.damage_rate(ratio, damage); },
                [model](std::span<const load_step> history) {
                    return latewood::required_strength(model, history);
                }};
    }
};

stated_damage damage_named(const std::string& name, const named_numbers& given) {
    const auto has = [&](const std::vector<std::string>& names) {
        return given.size() == names.size() &&
               std::ranges::all_of(names, [&](const auto& each) { return given.contains(each); });
    };
    if (name == "gerhards" && has({"a", "b"})) {
        return stated_damage::of(gerhards{given.at("a"), given.at("b")});
    }
    if (name == "foschi-yao" && has({"a", "b", "c", "n", "threshold"})) {
        return stated_damage::of(foschi_yao{given.at("a"), given.at("b"), given.at("c"),
                                            given.at("n"), given.at("threshold")});
    }
    throw invalid_input("a model is gerhards with a and b, like gerhards:a=40,b=45, or foschi-yao "
                        "with a, b, c, n and threshold");
}

stated_damage read_damage(const std::string& text, double life) {
    try {
        const auto [name, given] = read_named(text);
        stated_damage model = damage_named(name, given);
        const std::vector<load_step> held{{1, life}};
        const auto needed = attempt([&] { return model.required_strength(held); });
        if (!needed) {
            throw invalid_input("it breaks even a piece without load in this life. Its unit of "
                                "time must be the hour");
        }
        if (const double ratio = 1 / *needed; ratio > 1) {
            throw invalid_input("it lets a piece carry " + number(ratio, 3) +
                                " times its strength for life. Its unit of time must be the hour");
        }
        return model;
    } catch (const invalid_input& error) {
        throw invalid_input("--damage " + text + ": " + error.what());
    }
}

/// A term of a load, which must not be the worst of several years: the life draws each year itself.
any_distribution read_level(const std::string& option, const std::string& term) {
    if (match_key(term).find("years") != std::string::npos) {
        throw invalid_input(option + " " + term +
                            ": over a --service-life, give one year's load as --seasonal-load, "
                            "without years");
    }
    return read_load(option, {term});
}

stated_process process_of(const timed_load& load) {
    using any = any_distribution;
    if (load.course == timed_load::kind::seasonal) {
        const double hours = load.duration * hours_per_day;
        if (hours > hours_per_year) {
            throw invalid_input("--seasonal-load lies for " + brief(load.duration) +
                                " days, but must lie for at most a year");
        }
        return stated_process::of(
            seasonal_load{read_level("--seasonal-load", load.level), hours, hours_per_year});
    }
    if (load.course == timed_load::kind::sustained) {
        const any period = exponential{1 / (load.duration * hours_per_year)};
        return stated_process::of(
            pulse_load{read_level("--sustained-load", load.level), period, any(0)});
    }
    const double pause = hours_per_year / load.per_year - load.duration;
    if (!(pause > 0)) {
        throw invalid_input("--brief-load lasts " + brief(load.duration * load.per_year) +
                            " hours a year, but must last less than the year");
    }
    return stated_process::of(pulse_load{read_level("--brief-load", load.level), any(load.duration),
                                         any(exponential{1 / pause})});
}

}  // namespace

flexible_deck deck_of(const floor_request& floor, const std::string& rule) {
    if (rule == "weakest-link") {
        throw invalid_input("--rule weakest-link shares no load, so it takes no --deck-stiffness");
    }
    return {floor.deck_stiffness.value(),
            floor.deck_edges == "repeating" ? deck_edges::repeating : deck_edges::free,
            rule == "collapse" ? deck_failure::collapse : deck_failure::first_break};
}

std::optional<service_life> life_of(const floor_request& floor,
                                    const std::vector<std::string>& member_terms,
                                    const std::vector<std::string>& total_terms, double members,
                                    const settings& how) {
    if (!floor.years) {
        return std::nullopt;
    }
    std::optional<stated_process> sum;
    const auto add = [&](const stated_process& term) {
        sum = sum ? stated_process::of(load_sum{*sum, term}) : term;
    };
    // Term by term, so that each has its own tail drawn, and no sum is tabulated.
    for (const std::string& term : member_terms) {
        add(stated_process::of(constant_load{read_level("--member-load", term)}));
    }
    for (const std::string& term : total_terms) {
        add(stated_process::of(constant_load{times(read_level("--load", term), 1 / members)}));
    }
    for (const timed_load& load : floor.timed_loads) {
        add(process_of(load));
    }
    if (!sum) {
        throw invalid_input("--service-life needs a load: --member-load for one that stays, "
                            "--seasonal-load, --sustained-load or --brief-load");
    }
    const double hours = *floor.years * hours_per_year;
    return service_life(read_damage(floor.damage, hours), *sum, hours,
                        {.seed = how.seed, .progress = how.progress}, how.workers);
}

}  // namespace latewood::cli
