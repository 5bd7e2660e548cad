// The opening of a report: the answer, and how far to trust it.

#include "commands/floor/present.hpp"
#include "commands/report/presentation.hpp"
#include "commands/stated_model.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"
#include "render/verdict.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

const std::string bounds_heading = percent(bounds_level) + " bounds";

std::string design_figure(double value) {
    return number(value);
}

std::string likelihood_range(interval ends) {
    return rough_chance(ends.lower) + " to " + rough_chance(ends.upper);
}

std::string reach_in_words(double extrapolation) {
    return fixed(100 * std::abs(extrapolation), 0) + (extrapolation > 0 ? "% below" : "% above");
}

/// Under a random load it is a mean, and so not whole.
std::string count_in_words(double count) {
    return count == std::floor(count) ? fixed(count, 0) : expected(count);
}

void note_skew(const interval_estimate& probability, sheet& table) {
    if (probability.estimate > probability.upper) {
        table.note(
            "A probability above its bounds is a mean over tails that the data hardly limit.");
    }
}

void note_prior(const report& whole, sheet& table) {
    if (const std::optional<double> cv = whole.request.prior_cv) {
        table.note("The tail's shape has a prior: that of a CV of about " + percent(*cv) + ".");
    }
}

void add_design_values(const report& whole, document& page) {
    sheet table("Design values of " + whole.data.strength +
                    ", and the probability that a piece breaks at the allowable",
                {whole.data.grouping, "pieces", "mean", "CV", "minimum", "5th\npct",
                 "tolerance\nlimit", "allowable", "failure\nprobability", bounds_heading});
    for (const grade_report& grade : whole.grades) {
        const auto& failure = grade.assessed.member_failure;
        cells row{std::to_string(grade.pieces),
                  table.cell("mean", grade.mean, design_figure),
                  table.cell("CV", grade.cv, [](double cv) { return fixed(100 * cv, 0) + "%"; }),
                  table.cell("minimum", grade.minimum, design_figure),
                  table.cell("5th percentile", grade.fifth_percentile, design_figure),
                  table.cell("limit", grade.tolerance_limit, design_figure),
                  table.cell("allowable", grade.allowable, design_figure),
                  table.cell("probability", failure,
                             [](const auto& p) { return rough_chance(p.estimate); }),
                  failure ? likelihood_range(*failure) : "-"};
        table.row(grade.name, row);
        if (failure) {
            note_skew(*failure, table);
            if (failure->warning != inference_warning::none) {
                table.note(sentence(warning_words(failure->warning)));
            }
        }
    }
    table.note(
        "With 75% confidence, 95% of pieces exceed the limit. The allowable is the limit over " +
        brief(whole.request.divisor) + ".");
    table.add_to(page);
}

void add_trust(const report& whole, document& page) {
    cells header{whole.data.grouping, "tail fitted to", "check against\nthe pieces",
                 "allowable against\nthe weakest piece", "broke\nbelow it"};
    if (whole.mill) {
        header.emplace_back("probability by a model\nof the mill run");
    }
    sheet table("How far to trust that probability", header);
    bool any = false;
    for (const grade_report& grade : whole.grades) {
        const grade_assessment& assessed = grade.assessed;
        if (!assessed.member_failure) {
            continue;
        }
        any = true;
        const auto& model = grade.mill_run_model;
        cells row{"weakest " + std::to_string(assessed.tail->failures()),
                  assessed.check ? in_words(*assessed.check) : "cannot tell",
                  reach_in_words(*assessed.extrapolation), count_in_words(*assessed.observed)};
        if (whole.mill) {
            row.push_back(model && model->found->member
                              ? model->name + " " + rough_chance(*model->found->member)
                              : "none is supported");
        }
        table.row(grade.name, row);
    }
    table.note(
        "It is the predictive tail's: a Weibull fit to the weakest pieces, averaged over what "
        "they leave unknown. Below the weakest piece it extrapolates, and its bounds hold "
        "only if the tail is Weibull. Above those pieces it follows the sample.");
    note_prior(whole, table);
    if (any) {
        table.add_to(page);
    }
}

void add_risk(const report& whole, const std::string& label, const std::string& what,
              const outcome<risk_figures>& risk, const cells& more, sheet& table) {
    if (!risk) {
        table.row(label, {what, table.cell(label + ", " + what, risk, [](auto&&) { return ""; })});
        return;
    }
    cells row{what, rough_chance(risk->probability.estimate), likelihood_range(risk->probability),
              std::isfinite(risk->reliability_index) ? fixed(risk->reliability_index, 2) : "-"};
    if (whole.request.target) {
        row.push_back(risk->largest_load ? number(*risk->largest_load)
                                         : table.cell(label, risk->load_factor, [](double factor) {
                                               return number(factor, 3) + " x";
                                           }));
    }
    if (const inference_warning warning = risk->probability.warning;
        warning == inference_warning::few_failures ||
        warning == inference_warning::coarse_rounding) {
        table.note(sentence(warning_words(warning)));  // the others are among the cautions
    }
    row.insert(row.end(), more.begin(), more.end());
    note_skew(risk->probability, table);
    table.row(label, row);
}

void note_counts(const report& whole, sheet& table) {
    std::vector<std::string> counts;
    for (const grade_report& grade : whole.grades) {
        if (grade.under_load && *grade.under_load && (*grade.under_load)->member) {
            const risk_figures& risk = *(*grade.under_load)->member;
            counts.push_back(
                count_in_words(risk.observed) + " of " + std::to_string(risk.pieces) +
                (whole.data.grouping.empty() ? "" : " in " + grade_title(whole, grade)));
        }
    }
    if (!counts.empty()) {
        table.note(std::string("Tested pieces that broke below a member's load") +
                   (whole.random_load ? ", on average over that load: " : ": ") + listed(counts) +
                   ".");
    }
}

void add_load_table(const report& whole, document& page) {
    const report_request& request = whole.request;
    const bool modelled = std::ranges::any_of(whole.grades, [](const grade_report& grade) {
        return grade.under_load && (*grade.under_load) && (*grade.under_load)->mill_run;
    });
    cells header{whole.data.grouping, "", "failure\nprobability", bounds_heading,
                 "reliability\nindex"};
    if (request.target) {
        header.push_back("largest load\nfor " + rough_chance(*request.target));
    }
    header.emplace_back("against the\nweakest piece");
    if (modelled) {
        header.emplace_back("mill-run\nmodel");
    }
    const std::vector<std::string> terms = all_terms(request.member_loads, request.floor);
    sheet table("Under " +
                    (terms.empty() ? "the allowable" : "the stress " + describe_load(terms)) +
                    " on each member. An assembly fails at its first break",
                header);
    for (const grade_report& grade : whole.grades) {
        const outcome<load_report> found = grade.under_load.value_or(outcome<load_report>{});
        if (!found) {
            table.row(grade.name, found, [](auto&&) { return cells{}; });
            continue;
        }
        add_risk(whole, grade.name, "one member", found->member,
                 {found->extrapolation ? reach_in_words(*found->extrapolation) : "-",
                  found->mill_run ? rough_chance(*found->mill_run) : "-"},
                 table);
        const std::string members = std::to_string(found->members);
        if (found->correlation) {
            add_risk(whole, grade.name,
                     members + (request.floor.deck_stiffness ? " under the deck" : " by stiffness"),
                     found->assembly, {"", ""}, table);
            table.note("Sharing by stiffness is the expected case. It spares weak pieces as far as "
                       "they are less stiff; equal shares show the risk if they are not spared.");
        } else {
            table.note(whole.mill ? "Sharing by stiffness needs 28 stiffnesses that differ."
                                  : "With --stiffness, the members share the load by stiffness.");
        }
        add_risk(whole, grade.name, members + " equal shares", found->equal_shares, {"", ""},
                 table);
    }
    note_counts(whole, table);
    note_prior(whole, table);
    if (request.target && whole.random_load) {
        table.note("The largest load is a multiple of the whole stated load.");
    }
    table.add_to(page);
}

}  // namespace

void add_answers(const report& whole, document& page) {
    add_design_values(whole, page);
    add_trust(whole, page);
    if (whole.request.asks_of_load()) {
        add_load_table(whole, page);
    }
}

}  // namespace latewood::cli
