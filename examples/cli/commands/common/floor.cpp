#include "commands/common/floor.hpp"

#include "commands/common/stated_model.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/scaled.hpp>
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
        throw invalid_input(option("damage", text) + ": " + error.what());
    }
}

/// A term of a load, which must not be the worst of several years: the life draws each year itself.
any_distribution read_level(const std::string& option_name, const std::string& term) {
    if (match_key(term).find("years") != std::string::npos) {
        throw invalid_input(option(option_name, term) + ": over a " + option("service life") +
                            ", give one year's load as " + option("seasonal load") +
                            ", without years");
    }
    any_distribution level = read_term(option_name, term);
    if (!(level.quantile(1) > 0)) {
        throw invalid_input(option(option_name) + " is " + term + ", but must be positive");
    }
    return level;
}

stated_process process_of(const timed_load& load) {
    using any = any_distribution;
    if (load.course == timed_load::kind::seasonal) {
        const double hours = load.duration * hours_per_day;
        if (hours > hours_per_year) {
            throw invalid_input(option("seasonal load") + " lies for " + brief(load.duration) +
                                " days, but must lie for at most a year");
        }
        return stated_process::of(
            seasonal_load{read_level("seasonal load", load.level), hours, hours_per_year});
    }
    if (load.course == timed_load::kind::sustained) {
        const any period = exponential{1 / (load.duration * hours_per_year)};
        return stated_process::of(
            pulse_load{read_level("sustained load", load.level), period, any(0)});
    }
    const double pause = hours_per_year / load.per_year - load.duration;
    if (!(pause > 0)) {
        throw invalid_input(option("brief load") + " lasts " +
                            brief(load.duration * load.per_year) +
                            " hours a year, but must last less than the year");
    }
    return stated_process::of(pulse_load{read_level("brief load", load.level), any(load.duration),
                                         any(exponential{1 / pause})});
}

}  // namespace

std::optional<flexible_deck> deck_of(const floor_request& floor, deck_failure failure) {
    if (!floor.deck_stiffness) {
        return std::nullopt;
    }
    return flexible_deck{*floor.deck_stiffness,
                         floor.deck_edges == "repeating" ? deck_edges::repeating : deck_edges::free,
                         failure};
}

service_life life_of(const floor_request& floor, const std::vector<std::string>& member_terms,
                     const std::vector<std::string>& total_terms, std::size_t members,
                     const settings& how, findings& doubts) {
    std::optional<stated_process> sum;
    const auto add = [&](const stated_process& term) {
        sum = sum ? stated_process::of(load_sum{*sum, term}) : term;
    };
    // Term by term, so that each has its own tail drawn, and no sum is tabulated.
    for (const std::string& term : member_terms) {
        add(stated_process::of(constant_load{read_level("member load", term)}));
        doubt_cv(term, doubts);
    }
    for (const std::string& term : total_terms) {
        const any_distribution total = read_level("load", term);
        const double share = 1 / static_cast<double>(members);
        const std::optional<double> level = read_number(term);
        add(stated_process::of(constant_load{level ? any_distribution(*level * share)
                                                   : any_distribution(scaled{total, share})}));
        doubt_cv(term, doubts);
    }
    for (const timed_load& load : floor.timed_loads) {
        add(process_of(load));
        doubt_cv(load.level, doubts);
    }
    if (!sum) {
        throw invalid_input(option("service life") + " needs a load: " + option("member load") +
                            " for one that stays, " + option("seasonal load") + ", " +
                            option("sustained load") + " or " + option("brief load"));
    }
    const double hours = floor.years.value_or(0) * hours_per_year;
    return service_life(read_damage(floor.damage, hours), *sum, hours,
                        {.seed = how.seed, .progress = how.progress}, how.workers);
}

std::function<double(std::span<const load_step>)> damage_of(const std::string& text, double years) {
    return read_damage(text, years * hours_per_year).required_strength;
}

std::string describe_member_load(const std::vector<std::string>& lasting,
                                 const floor_request& floor) {
    std::string text = lasting.empty() ? "" : describe_load(lasting);
    for (const timed_load& load : floor.timed_loads) {
        const std::string time = brief(load.duration);
        text += (text.empty() ? "" : " + ") + describe_model(load.level) +
                (load.course == timed_load::kind::seasonal ? " for " + time + " days a year"
                 : load.course == timed_load::kind::sustained
                     ? " that changes after about " + time + " years"
                     : " for " + time + " hours, " + brief(load.per_year) + " times a year");
    }
    return text;
}

void describe_floor(const floor_request& floor, bool collapses, result& to) {
    if (const auto stiffness = floor.deck_stiffness) {
        to.conclusions.push_back(
            {"The deck has " + floor.deck_edges + " edges and the stiffness " + brief(*stiffness) +
             ", in the unit of the members' own. The assembly's risk is found by sampling."});
        to.fields["deck"].set("stiffness", *stiffness);
        to.fields["deck"].set("edges", floor.deck_edges);
    }
    if (const auto years = floor.years) {
        to.conclusions.push_back(
            {"The risk is that of " + brief(*years) + " years, with damage by the model " +
             describe_model(floor.damage) +
             ", in hours. It rests on simulated histories of the loads." +
             (collapses ? " A broken member's load counts as if its neighbours had always carried "
                          "it, which overstates their damage."
                        : "")});
        to.fields["service_life"].set("years", *years);
        to.fields["service_life"].set("damage", floor.damage);
    }
}

}  // namespace latewood::cli
