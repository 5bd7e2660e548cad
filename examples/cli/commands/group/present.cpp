// A group's allowables in words, tables and JSON.

#include "commands/group/group.hpp"
#include "commands/slips.hpp"
#include "commands/stated_model.hpp"
#include "render/format.hpp"
#include "render/json.hpp"
#include "render/sheet.hpp"
#include "render/verdict.hpp"

#include <algorithm>

namespace latewood::cli {
namespace {

std::vector<std::string> controlling_names(const group_report& whole, const grouping& found) {
    std::vector<std::string> names;
    names.reserve(found.controlling.size());
    for (const std::size_t index : found.controlling) {
        names.push_back(whole.species[index].name);
    }
    return names;
}

findings conclude(const group_request& request, const group_report& whole, const data_set& data) {
    findings all = doubts(data);
    doubt_load(request.loads, all);
    std::vector<titled_cautions> cautions{{"", whole.load_cautions}};
    for (const species_report& species : whole.species) {
        cautions.push_back({species.name, species.cautions});
    }
    add_cautions(cautions, all);
    if (whole.species.size() == 1) {
        all.push_back({"There is only one species, so each allowable is its own."});
    }
    for (const auto& [key, name, found] : whole.procedures) {
        if (!found) {
            all.push_back({sentence("the " + name + " gives no allowable: " + found.reason())});
            continue;
        }
        all.push_back({"By the " + name + ", the group's allowable is " + number(found->allowable) +
                       ", controlled by " + listed(controlling_names(whole, *found)) + "."});
        if (const auto odd = found->anomaly) {
            all.push_back({"Under that allowable " + whole.species[*odd].name +
                               " is the likeliest to break, although it does not control.",
                           true});
        }
    }
    for (const species_report& species : whole.species) {
        const tail_verdict tail = species.fit ? species.fit->tail.conclusion : tail_verdict::agrees;
        if (tail == tail_verdict::predicts_too_few) {
            all.push_back({"The Weibull fit to " + species.name +
                               " predicts too few failures, so its probabilities are too low.",
                           true});
        } else if (tail == tail_verdict::cannot_tell) {
            all.push_back({"The data on " + species.name +
                           " are too few to tell whether the tail of its fit is right."});
        }
    }
    return all;
}

void add_species(const group_report& whole, const data_set& data, document& page) {
    sheet table("The species, and Weibull fits to their weakest pieces",
                {data.grouping, "n", "5th\npercentile", "tolerance\nlimit", "pieces\nfitted",
                 "shape", "scale", "tail check"});
    const auto plain = [](double value) { return number(value); };
    for (const species_report& species : whole.species) {
        cells row{std::to_string(species.pieces),
                  table.cell("5th percentile of " + species.name, species.fifth_percentile, plain),
                  table.cell("limit of " + species.name, species.tolerance_limit, plain)};
        row.push_back(table.cell("fit to " + species.name, species.fit, [](const species_fit& fit) {
            return std::to_string(fit.broken);
        }));
        if (species.fit) {
            row.insert(row.end(), {number(species.fit->shape), number(species.fit->scale),
                                   in_words(species.fit->tail)});
        }
        table.row(species.name, row);
    }
    table.note("The tail check compares predicted and observed failures at the species' own 5th "
               "percentile and below, as `latewood report` shows in full.");
    table.add_to(page);
}

std::string explain(const group_request& request, const group_report& whole, const procedure& way) {
    if (const auto& test = way.found->test) {
        return "The nonparametric limit of the controlling species, pooled, over " +
               brief(request.divisor) +
               ". Test of equal shares below the limit of all: chi-square " +
               number(test->chi_square) + ", p-value " + p_value(test->p_value) +
               (test->least_expected < 5 ? " (rough, as an expected count is below 5)." : ".");
    }
    if (way.key == "adjusted_percentile") {
        return "The species with the lowest quantile at p = " + number(whole.probability, 7) +
               " controls. For the baseline shape " + brief(request.baseline_shape) +
               (request.probability ? ", the fair p is " + number(whole.fair_probability, 7) + "."
                                    : " that is the fair p, at which it breaks with probability p "
                                      "whatever its own shape.");
    }
    return "No species breaks with a probability above " + brief(request.target.value_or(0)) +
           " under the load " + describe_load(request.loads) +
           ", in multiples of the allowable. The probabilities are under that load.";
}

void add_procedure(const group_request& request, const group_report& whole, const procedure& way,
                   document& page) {
    sheet table("By the " + way.name + ": allowable " + number(way.found->allowable),
                {"species", "controls", "pieces broken\nbelow it", "probability of\nbreakage, new",
                 "with " + percent(whole.strength_left) + " of\nstrength left", "tail check"});
    const std::vector<std::size_t>& controlling = way.found->controlling;
    for (std::size_t i = 0; i < whole.species.size(); ++i) {
        const species_report& species = whole.species[i];
        const species_risk& risk = way.found->risks[i];
        table.row(
            species.name,
            {std::count(controlling.begin(), controlling.end(), i) > 0 ? "yes" : "no",
             std::to_string(risk.observed),
             table.cell(species.name, risk.breakage, [](auto of) { return chance(of.fresh); }),
             table.cell(species.name, risk.breakage, [](auto of) { return chance(of.aged); }),
             species.fit ? in_words(species.fit->tail) : "-"});
    }
    table.note(explain(request, whole, way));
    table.add_to(page);
}

json species_json(const species_report& species) {
    json object;
    object["name"] = species.name;
    object["n"] = species.pieces;
    put(object, "fifth_percentile", species.fifth_percentile);
    put(object, "tolerance_limit", species.tolerance_limit);
    put(object, "weibull", species.fit, [](const species_fit& fit) {
        json one;
        one["shape"] = fit.shape;
        one["scale"] = fit.scale;
        one["broken"] = fit.broken;
        one["tail_check"] = tail_json(fit.tail);
        return one;
    });
    return object;
}

json grouping_json(const group_report& whole, const grouping& found) {
    json object;
    object["allowable"] = found.allowable;
    object["controlling"] = controlling_names(whole, found);
    object["anomaly"] = found.anomaly ? json(whole.species[*found.anomaly].name) : json();
    if (found.test) {
        object["chi_square"] = found.test->chi_square;
        object["p_value"] = found.test->p_value;
    }
    for (std::size_t i = 0; i < found.risks.size(); ++i) {
        json& one = object["species"].emplace_back();
        one["name"] = whole.species[i].name;
        one["observed"] = found.risks[i].observed;
        put(one, "breakage", found.risks[i].breakage, [](auto of) { return of.fresh; });
        put(one, "aged_breakage", found.risks[i].breakage, [](auto of) { return of.aged; });
    }
    return object;
}

}  // namespace

result execute(const group_request& request, const settings& how) {
    const source& from = request.file;
    if (from.group.empty() && from.more_strengths.empty() &&
        from.strength.find(',') == std::string::npos) {
        throw invalid_input("--species is required, or a --strength for each species (see --help)");
    }
    const data_set data = load(from);
    const group_report whole = make_groups(request, data);
    insist(std::any_of(whole.procedures.begin(), whole.procedures.end(),
                       [](const procedure& way) { return static_cast<bool>(way.found); }),
           "no procedure gives an allowable: " + whole.procedures[0].found.reason() + "; and " +
               whole.procedures[1].found.reason());
    const findings conclusions = conclude(request, whole, data);

    document page{"Species group: " + data.name};
    page.add(conclusions);
    add_species(whole, data, page);
    json object = json_head("group", how.seed, conclusions);
    object["input"] = input_json(data, "species");
    object["divisor"] = request.divisor;
    object["baseline_shape"] = request.baseline_shape;
    object["probability"] = whole.probability;
    object["fair_probability"] = whole.fair_probability;
    object["strength_left"] = whole.strength_left;
    for (const species_report& species : whole.species) {
        object["species"].push_back(species_json(species));
    }
    for (const procedure& way : whole.procedures) {
        if (way.found) {
            add_procedure(request, whole, way, page);
        }
        put(object, way.key, way.found,
            [&](const grouping& of) { return grouping_json(whole, of); });
    }
    page.add(paragraph{"These procedures follow published descriptions. They replace neither a "
                       "standard nor an engineer."});
    return {page, json_text(object), data.warnings};
}

}  // namespace latewood::cli
