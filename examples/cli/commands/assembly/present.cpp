// An assembly's figures in words, a table, a plot and JSON.

#include "commands/floor/present.hpp"
#include "commands/assembly/assembly.hpp"
#include "commands/slips.hpp"
#include "commands/stated_model.hpp"
#include "render/format.hpp"
#include "render/json.hpp"
#include "render/sheet.hpp"

#include <cmath>

namespace latewood::cli {
namespace {

std::string describe(const assembly_request& request) {
    const lumber_request& lumber = request.lumber;
    std::string text = counted(static_cast<std::uint64_t>(request.members), "member") +
                       " under the " + request.rule + " rule. Strength is " + lumber.strength +
                       " and stiffness " + lumber.stiffness + ", with a correlation of " +
                       brief(lumber.correlation) + " between their normal scores.";
    if (lumber.band.lower > 0 || lumber.band.upper < 1) {
        text += " The grade lies between the quantiles " + brief(lumber.band.lower) + " and " +
                brief(lumber.band.upper) +
                (request.appearance.empty()
                     ? " of stiffness."
                     : " of appearance, whose correlation is " + brief(request.appearance.at(0)) +
                           " with stiffness and " + brief(request.appearance.at(1)) +
                           " with strength.");
    }
    if (request.strength_left != 1) {
        text += " The members have " + percent(request.strength_left) + " of their strength left.";
    }
    return text;
}

/// The total load if it is fixed, and otherwise its multiple.
double level_of(const assembly_figures& found, const failure_figures& at) {
    return at.multiple * found.fixed_load.value_or(1);
}

std::string probability_of(const failure_figures& at) {
    return at.sampled && at.sampled->failures == 0
               ? "below " + chance(at.whole.error) + " (a 95% bound: no failure was seen)"
               : chance(at.whole.value);
}

findings conclude(const assembly_request& request, const assembly_figures& found) {
    findings all = doubts(request.lumber);
    doubt_load(request.loads, all);
    doubt_load(bare_terms(request.member_loads, request.floor), all);
    add_cautions({{"", found.load_cautions}}, all);
    if (found.stated) {
        std::vector<std::string> loads;
        if (const auto terms = all_terms(request.member_loads, request.floor); !terms.empty()) {
            loads.push_back(describe_load(terms) + " on each member");
        }
        if (!request.loads.empty()) {
            loads.push_back("the total load " + describe_load(request.loads));
        }
        all.push_back({"Under " + listed(loads) + ", the failure probability is " +
                       probability_of(*found.stated) +
                       ". For one member alone under an equal share it is " +
                       chance(found.stated->member.value) + "."});
    }
    if (found.member_factor) {
        all.push_back({"The repetitive-member factor is " + number(*found.member_factor) +
                       ": under that multiple of the load, the assembly is as reliable as one "
                       "member is now."});
    }
    if (found.target && request.target) {
        all.push_back(
            {"The failure probability is " + brief(*request.target) + " under " +
             (found.fixed_load ? "a total load of " : "") +
             number(level_of(found, *found.target), 5) +
             (found.fixed_load
                  ? ", which is " + number(level_of(found, *found.target) / request.members, 5) +
                        " on each member."
                  : " times the stated load.")});
    }
    for (const auto& at : {found.stated, found.target}) {
        if (at && at->sampled && !at->sampled->trustworthy) {
            all.push_back({"The failures among the samples are too few or too uneven for the error "
                           "to be trusted. Use more --samples, or another --method.",
                           true});
            break;
        }
    }
    const double least = found.stated   ? found.stated->whole.value
                         : found.target ? found.target->whole.value
                                        : 1;
    if (found.negative_share * request.members > std::fmax(0.1 * least, 1e-12)) {
        all.push_back({"The model gives a negative strength or stiffness to a share of " +
                           chance(found.negative_share) +
                           " of members, which may sway a probability this small. A Weibull or "
                           "lognormal margin has no negative values.",
                       true});
    }
    describe_floor(request.floor, request.rule == "collapse", all);
    all.push_back({"No data were seen, so the model's tail is unchecked. `latewood report` checks "
                   "a tail against broken pieces."});
    return all;
}

void add_table(const assembly_figures& found, bool simulated_lives, document& page) {
    sheet table("Failure probabilities",
                {"", found.fixed_load ? "total load" : "multiple\nof the load", "probability",
                 "error", "reliability\nindex"});
    const auto add = [&](const std::string& label, double level, const probability_estimate& p) {
        table.row(label, {number(level, 5), number(p.value, 5), number(p.error, 2),
                          p.value > 0 && p.value < 1 ? fixed(p.reliability_index(), 3) : "-"});
    };
    const auto add_case = [&](const std::string& label, const failure_figures& at) {
        add("assembly" + label, level_of(found, at), at.whole);
        add("one member, equal share" + label, level_of(found, at), at.member);
        table.note(at.sampled ? "The assembly's error is the standard error of " +
                                    counted(at.sampled->samples, "sample") + " (--method " +
                                    found.method + ")."
                   : simulated_lives ? "The error is mostly that of the simulated histories."
                                     : "Nothing was sampled: the error is that of the quadrature.");
    };
    if (found.stated) {
        add_case("", *found.stated);
    }
    if (found.target) {
        add_case(", at the target", *found.target);
    }
    table.add_to(page);
}

plot plot_curve(const assembly_request& request, const assembly_figures& found) {
    series whole{"assembly of " + std::to_string(request.members), mark::line, 1, {}};
    series member{"one member under an equal share", mark::line, 2, {}};
    double least = 1e-8;
    for (const failure_figures& at : found.curve) {
        const bool known = !at.sampled || at.sampled->trustworthy || at.whole.value > 0.5;
        whole.points.push_back({level_of(found, at), known ? at.whole.value : std::nan("")});
        member.points.push_back({level_of(found, at), at.member.value});
    }
    plot figure{"Failure probability against load",
                found.method == "exact" ? "The curves are exact."
                                        : "The assembly's curve is sampled, and left out where the "
                                          "samples hold too few failures.",
                {found.fixed_load ? "total load" : "multiple of the stated load",
                 {whole.points.front().x, whole.points.back().x},
                 spacing::logarithmic},
                {},
                {whole, member}};
    const auto mark_case = [&](const std::string& label, const std::optional<failure_figures>& at) {
        if (at) {
            figure.landmarks.push_back({label, level_of(found, *at)});
            least = at->whole.value > 0 ? std::fmin(least, at->whole.value / 10) : least;
        }
    };
    mark_case("stated load", found.stated);
    mark_case("target", found.target);
    figure.y = {"failure probability", {least, 1}, spacing::logarithmic};
    return figure;
}

json probability_json(const probability_estimate& p) {
    json object;
    object["probability"] = p.value;
    object["error"] = p.error;
    object["reliability_index"] = p.reliability_index();
    return object;
}

json case_json(const assembly_figures& found, const failure_figures& at) {
    json object = probability_json(at.whole);
    if (at.sampled) {
        object["interval"] = interval_json(at.sampled->confidence);
        object["samples"] = at.sampled->samples;
        object["trustworthy"] = at.sampled->trustworthy;
    }
    object["load_multiple"] = at.multiple;
    object["total_load"] = found.fixed_load ? json(level_of(found, at)) : json();
    object["member"] = probability_json(at.member);
    return object;
}

}  // namespace

result execute(const assembly_request& request, const settings& how) {
    const assembly_figures found = solve(request, how);
    const findings conclusions = conclude(request, found);

    document page{"Reliability of an assembly"};
    page.add(conclusions);
    page.add(paragraph{describe(request)});
    add_table(found, request.floor.years.has_value(), page);
    if (found.curve.size() > 1) {
        page.add(plot_row{plot_curve(request, found)});
    }

    json object = json_head("assembly", how.seed, conclusions);
    object["members"] = request.members;
    object["rule"] = request.rule;
    object["method"] = found.method;
    put_floor(object, request.floor);
    if (found.stated) {
        object["failure"] = case_json(found, *found.stated);
    }
    if (found.member_factor) {
        object["repetitive_member_factor"] = *found.member_factor;
    }
    if (found.target) {
        object["target"] = case_json(found, *found.target);
    }
    return {page, json_text(object)};
}

}  // namespace latewood::cli
