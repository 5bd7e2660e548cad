// The opening of a report: the answer, and how far to trust it.

#include "commands/common/adjustments.hpp"
#include "commands/common/floor.hpp"
#include "commands/common/lots.hpp"
#include "commands/common/verdicts.hpp"
#include "commands/report/presentation.hpp"
#include "render/sheet.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

const std::string bounds_heading = percent(report_answer::level) + " bounds";

std::string design_figure(double value) {
    return number(value);
}

std::string likelihood_range(interval ends) {
    return rough_chance(ends.lower) + " to " + rough_chance(ends.upper);
}

/// Under a random load it is a mean, and so not whole.
std::string count_in_words(double count) {
    return count == std::floor(count) ? fixed(count, 0) : expected(count);
}

void note_skew(const interval_estimate& probability, sheet& table) {
    if (probability.estimate > probability.upper) {
        table.note("A probability lies above its own bounds where the pieces are too few to rule "
                   "out a much heavier tail, since it is an average over all the possible tails.");
    }
}

void note_prior(const report& whole, sheet& table) {
    if (const auto& prior = whole.question.prior) {
        table.note("The fit is steadied by your prior, that such timber has a CV of about " +
                   percent(prior->cv) + ".");
    }
}

void add_design_values(const report& whole, document& page) {
    sheet table("Design values of " + whole.data.strength +
                    ", and the probability that a piece breaks at the allowable",
                {whole.file.grade_heading(), "pieces", "mean", "CV", "lowest", "5th\npercentile",
                 "tolerance\nlimit", "allowable", "failure\nprobability", bounds_heading});
    for (const reported::grade& grade : whole.grades) {
        const auto& failure = grade.member_failure;
        table.row(grade.name,
                  {std::to_string(grade.pieces), table.cell("mean", grade.mean, design_figure),
                   table.cell("CV", grade.cv, [](double cv) { return fixed(100 * cv, 0) + "%"; }),
                   table.cell("lowest", grade.minimum, design_figure),
                   table.cell("5th percentile", grade.fifth_percentile, design_figure),
                   table.cell("limit", grade.tolerance_limit, design_figure),
                   table.cell("allowable", grade.allowable, design_figure),
                   table.cell("probability", failure,
                              [](const auto& p) { return rough_chance(p.estimate); }),
                   failure ? likelihood_range(*failure) : "-"});
        if (failure) {
            note_skew(*failure, table);
            if (failure->warning != inference_warning::none &&
                failure->warning != inference_warning::few_lots) {
                table.note(sentence(warning_words(failure->warning)));
            }
        }
    }
    table.note("With 75% confidence, 95% of pieces are stronger than the tolerance limit. The "
               "allowable is that limit divided by " +
               brief(whole.question.divisor) + ". The probability is for short-term strength, at " +
               size_in_words(whole.data) + ".");
    table.note(independence_in_words(whole.data));
    table.add_to(page);
    add_lots(whole.data, whole.file.grade_heading(), lots_of_each(whole.grades), page);
}

std::string second_opinion(const outcome<double>& probability, const reported::grade& grade) {
    return probability ? rough_chance(*probability) + " (" + grade.mill_run_model->name + ")"
                       : "none passed its check";
}

void add_trust(const report& whole, document& page) {
    cells header{whole.file.grade_heading(), "it is\nfitted to", check_heading,
                 "pieces that broke\nbelow the allowable"};
    header.insert(header.end(), whole.mill ? 1 : 0, "the probability by a\nsecond model");
    sheet table("How far to trust that probability", header);
    std::vector<std::string> reaches;
    bool any = false;
    for (const reported::grade& grade : whole.grades) {
        if (!grade.member_failure) {
            continue;
        }
        any = true;
        table.row(
            grade.name,
            {"the weakest " + std::to_string(grade.tail->failures()), in_words(grade.check),
             count_in_words(*grade.observed),
             second_opinion(attempt([&] { return *grade.mill_run_model->found->member; }), grade)});
        if (grade.extrapolation && *grade.extrapolation > 0) {
            reaches.push_back(fixed(100 * *grade.extrapolation, 0) + "%" +
                              (whole.data.grouping.empty() ? "" : " in " + whole.title_of(grade)));
        }
    }
    table.note(
        "The probability comes from a Weibull distribution fitted to the weakest pieces, and "
        "allows for the uncertainty of that fit. Its bounds hold only if still weaker pieces "
        "follow a Weibull distribution too.");
    if (!reaches.empty()) {
        table.note("It is an extrapolation where the allowable lies below the weakest tested "
                   "piece, which it does by " +
                   listed(reaches) + ".");
    }
    if (whole.mill) {
        table.note(
            "The second model is one of stiffness and strength together, fitted to the whole "
            "file. It is shown only if it predicts the weak pieces that were held out of its fit.");
    }
    note_prior(whole, table);
    if (any) {
        table.add_to(page);
    }
}

void add_risk(const report& whole, const std::string& label, const std::string& what,
              const outcome<reported::risk>& risk, sheet& table) {
    if (!risk) {
        table.row(label, {what, table.cell(label + ", " + what, risk, [](auto&&) { return ""; })});
        return;
    }
    const double index = risk->reliability_index();
    cells row{what, rough_chance(risk->estimate), likelihood_range(*risk),
              std::isfinite(index) ? fixed(index, 2) : "-"};
    if (whole.question.target) {
        row.push_back(risk->largest_load ? number(*risk->largest_load)
                                         : table.cell(label, risk->load_factor, [](double factor) {
                                               return number(factor, 3) + " times";
                                           }));
    }
    if (risk->warning == inference_warning::few_failures ||
        risk->warning == inference_warning::coarse_rounding) {
        table.note(sentence(warning_words(risk->warning)));  // the others are among the cautions
    }
    note_skew(*risk, table);
    table.row(label, row);
}

/// What the pieces themselves say of one member's risk.
std::string member_in_words(const report& whole, const reported::grade& grade,
                            const reported::loaded_grade& found) {
    std::string text = whole.data.grouping.empty() ? "" : whole.title_of(grade) + ": ";
    text += count_in_words(found.member->observed) + " of the " +
            counted(found.member->pieces, "tested piece") +
            (whole.random_load ? " would on average break under a member's load."
                               : " broke below a member's load.");
    if (found.extrapolation && *found.extrapolation > 0) {
        text += std::string(whole.random_load ? " A fixed load of the same risk" : " That load") +
                " lies " + fixed(100 * *found.extrapolation, 0) +
                "% below the weakest of them, so the risk is an extrapolation.";
    }
    return text + (found.mill_run
                       ? " The second model gives one member " + rough_chance(*found.mill_run) + "."
                       : "");
}

void add_assembly(const report& whole, const reported::grade& grade,
                  const reported::loaded_grade& found, sheet& table) {
    const std::string members = counted(found.members, "member");
    if (found.lumber) {
        add_risk(whole, grade.name,
                 members + (whole.question.deck ? " under the deck" : " sharing by stiffness"),
                 found.assembly, table);
        table.note("Stiffer members take more of a floor's load, so that risk follows the pieces "
                   "that are weakest for "
                   "their stiffness. Equal shares show the risk if stiffness plays no part.");
    } else if (whole.mill) {
        table.note((whole.data.grouping.empty() ? "The" : "In " + whole.title_of(grade) + " the") +
                   " members take equal shares: " + found.lumber.reason() + ".");
    } else {
        table.note("With " + option("stiffness") + ", the members share the load by stiffness.");
    }
    add_risk(whole, grade.name, members + " with equal shares", found.equal_shares, table);
    if (found.assembly && found.equal_shares &&
        found.assembly->estimate > found.equal_shares->estimate) {
        table.note("Sharing is the riskier where the weak pieces are about as stiff as the rest. "
                   "It can also seem so by chance, since each figure rests on a few pieces: "
                   "compare their bounds.");
    }
}

/// What floors of the tested pieces say of the risk of sharing by stiffness.
std::string floors_in_words(const reported::loaded_grade& found) {
    if (!found.lumber || found.members == 1) {
        return "";
    }
    if (!found.check) {
        return " " + sentence("no floors were checked: " + found.check.reason());
    }
    const auto share = [](double p) {
        return p < 0.01 ? rough_chance(p) : number(100 * p, 2) + "%";
    };
    const floor_check& check = *found.check;
    return " Of floors drawn from these pieces, " + share(check.observed) + " break at " +
           number(check.load, 3) + ", where sharing by stiffness predicts " +
           share(check.predicted.estimate) + " (" + share(check.predicted.lower) + " to " +
           share(check.predicted.upper) + ").";
}

void add_load_table(const report& whole, document& page) {
    const report_question& asked = whole.question;
    cells header{whole.file.grade_heading(), "", "failure\nprobability", bounds_heading,
                 "reliability\nindex"};
    if (asked.target) {
        header.push_back("largest load\nfor " + rough_chance(*asked.target));
    }
    const std::string load = describe_member_load(whole.request.member_loads, whole.request.floor);
    const auto& unit = whole.file.units[0];
    sheet table(
        "Under " +
            (load.empty() ? "the allowable"
                          : "the stress " + load + (unit ? ", in " + unit->name + "," : "")) +
            " on each member. An assembly fails at its first break",
        header);
    findings notes;
    for (const reported::grade& grade : whole.grades) {
        const auto found = grade.under_load.value_or(outcome<reported::loaded_grade>{});
        if (!found) {
            table.row(grade.name, found, [](auto&&) { return cells{}; });
            continue;
        }
        add_risk(whole, grade.name, "one member", found->member, table);
        if (found->members > 1) {
            add_assembly(whole, grade, *found, table);
        }
        if (found->member) {
            notes.push_back({member_in_words(whole, grade, *found) + floors_in_words(*found)});
        }
    }
    if (asked.strength_left) {
        table.note("The members have " + percent(*asked.strength_left) +
                   " of their short-term strength left, and are of " + size_in_words(whole.data) +
                   ". " + stresses_not_pressures);
    } else {
        table.note((asked.life
                        ? "The members are of " + size_in_words(whole.data) + ". "
                        : "This risk is for short-term strength, at " + size_in_words(whole.data) +
                              "; for a load that lasts, give " + option("strength left") + ". ") +
                   stresses_not_pressures);
    }
    note_prior(whole, table);
    if (asked.target && whole.random_load) {
        table.note("The largest load is a multiple of the whole stated load.");
    }
    table.add_to(page);
    page.add(notes);
}

}  // namespace

void add_answers(const report& whole, document& page) {
    add_design_values(whole, page);
    add_trust(whole, page);
    if (whole.grades.front().under_load) {
        add_load_table(whole, page);
    }
}

}  // namespace latewood::cli
