// A report's tables, and their order on the page.

#include "commands/report/comparison_tables.hpp"
#include "commands/report/presentation.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"
#include "render/verdict.hpp"

#include <algorithm>

namespace latewood::cli {
namespace {

std::string plain(double value) {
    return number(value);
}

std::string spaced(std::string key) {
    std::replace(key.begin(), key.end(), '_', ' ');
    return key;
}

std::string interval_cell(sheet& table, const std::string& label, const estimate& one) {
    return table.cell(label, one.confidence, [&](const interval_estimate& ends) {
        if (ends.warning == inference_warning::none) {
            return range(ends);
        }
        table.note("* " + sentence(warning_words(ends.warning)));
        return range(ends) + "*";
    });
}

void add_summary(const report& whole, document& page) {
    const std::string divisor = brief(whole.request.divisor);
    sheet table("Summary of " + whole.data.strength,
                {whole.data.grouping, "n", "broken", "5th\npercentile", "tolerance\nlimit",
                 "allowable\n= limit/" + divisor, "point estimate\n= 5th/" + divisor,
                 "Weibull\nshape", "Weibull\nscale"});
    for (const grade_report& grade : whole.grades) {
        const std::string of = " of " + grade_title(whole, grade);
        const auto& full = grade.weibulls.front().fit;
        const auto part = [&](std::size_t i) {
            return table.cell("Weibull" + of, full, [i](const weibull_figures& fit) {
                return number(fit.estimates[i].value);
            });
        };
        table.row(grade.name, {std::to_string(grade.pieces), std::to_string(grade.broken),
                               table.cell("5th percentile" + of, grade.fifth_percentile, plain),
                               table.cell("allowable" + of, grade.tolerance_limit, plain),
                               table.cell("allowable" + of, grade.allowable, plain),
                               table.cell("5th percentile" + of, grade.point_allowable, plain),
                               part(0), part(1)});
    }
    table.note("The percentile and the limit are nonparametric. With 75% confidence, 95% of pieces "
               "are stronger than the limit.");
    table.add_to(page);
}

void add_limits(const report& whole, const grade_report& grade, document& page) {
    const double divisor = whole.request.divisor;
    sheet table("Lower tolerance limits: 95% content, 75% confidence",
                {"model", "limit", "limit/" + brief(divisor), "method"});
    for (const limit_row& row : grade.limits) {
        table.row(row.name, row.found, [&](const limit_figures& found) {
            return cells{number(found.limit), number(found.limit / divisor),
                         found.exact ? "exact" : "approximate"};
        });
    }
    table.add_to(page);
}

void add_weibulls(const grade_report& grade, document& page) {
    sheet table(
        "Weibull fits by maximum likelihood, with 95% intervals",
        {"data", "broken", "shape", "interval", "scale", "interval", "5th pct", "interval"});
    for (const weibull_row& row : grade.weibulls) {
        const std::string label = part_title(row.fraction);
        table.row(label, row.fit, [&](const weibull_figures& fit) {
            cells found{std::to_string(fit.broken)};
            for (const estimate& one : fit.estimates) {
                found.push_back(number(one.value));
                found.push_back(interval_cell(table, "interval, " + label, one));
            }
            return found;
        });
    }
    table.note(grade.large ? "The intervals are Wald's, as the sample is large."
                           : "The intervals come from the profile likelihood.");
    if (grade.drift) {
        table.note(
            "The shape of the lowest 5% is " + number(grade.drift->ratio, 3) +
            " times that of all (simulated p = " + p_value(grade.drift->p_value) +
            (grade.sampled < grade.pieces ? ", from " + counted(grade.sampled, "piece") : "") +
            (grade.drift->p_value < tail_record::significance
                 ? "): more drift than a Weibull shows."
                 : "), as chance allows."));
    }
    table.add_to(page);
}

void add_resistances(const report& whole, const grade_report& grade, document& page) {
    const std::string caption = "Spread of design values: reference resistances";
    if (!grade.resistances) {
        page.add(paragraph{sentence(caption + " are not given: " + grade.resistances.reason())});
        return;
    }
    sheet table(caption, {"data, method", "broken", "shape", "5th pct", "CV", "CV as\nshape^-0.92",
                          "resistance"});
    for (const resistance_row& row : grade.resistances->rows) {
        table.row(row.name, row.found, [&](const resistance_figures& of) {
            return cells{std::to_string(row.broken),   number(of.shape),
                         number(of.percentile),        number(of.cv, 3),
                         number(of.approximate_cv, 3), number(of.value)};
        });
    }
    table.note("They run from " + range(grade.resistances->range) +
               ". Each is the 5th percentile times --data-confidence (" +
               brief(whole.request.data_confidence) + ") and --reliability-normalisation (" +
               brief(whole.request.reliability_normalisation) +
               "). Warren-Glick takes the file's order for the order of testing.");
    table.add_to(page);
}

void add_grade(const report& whole, const grade_report& grade, document& page) {
    add_limits(whole, grade, page);
    add_weibulls(grade, page);
    labelled_tests tests;
    labelled_tails tails;
    for (const weibull_row& row : grade.weibulls) {
        if (row.fit) {
            const std::string label = "Weibull, " + part_title(row.fraction);
            tests.emplace_back(label, row.fit->tests);
            tails.emplace_back(label, row.fit->tail);
        }
    }
    if (!tests.empty()) {
        add_tests(tests, grade.sampled, grade.pieces, page);
    }
    if (!tails.empty() && !grade.check_loads.empty()) {
        tail_sheet("Failures predicted by the Weibull fits", grade, tails).add_to(page);
    }
    add_candidates(grade, grade.candidates, grade.allowable, page);
    add_resistances(whole, grade, page);
}

sheet estimate_sheet(const std::string& caption, const std::vector<estimate>& estimates) {
    sheet table(caption, {"", "estimate", "95% interval"});
    for (const estimate& one : estimates) {
        table.row(spaced(one.name),
                  {number(one.value), interval_cell(table, spaced(one.name), one)});
    }
    return table;
}

void add_mill(const mill_report& mill, document& page) {
    if (mill.fit) {
        sheet table = estimate_sheet("Gaussian-Weibull fit to " + counted(mill.pieces, "piece"),
                                     mill.fit->parameters);
        table.note("Stiffness is normal and strength Weibull. The correlation is that of their "
                   "normal scores. The intervals are Wald's.");
        table.add_to(page);
        add_tests({{"stiffness normal", mill.fit->stiffness_tests},
                   {"strength Weibull", mill.fit->strength_tests}},
                  mill.sampled, mill.pieces, page);
    }
    sheet table("Candidate joint models", {"model", "parameters", "log-likelihood", "AIC"});
    for (const joint_candidate& model : mill.candidates) {
        table.row(model.name, model.found, [](const joint_figures& of) {
            return cells{std::to_string(of.parameters.size()), fixed(of.log_likelihood, 2),
                         fixed(of.aic, 1)};
        });
    }
    note_sample(table, mill.sampled, mill.pieces);
    table.add_to(page);
    if (mill.classes && mill.classes->appearance) {
        const std::vector<estimate>& found = *mill.classes->appearance;
        page.add(paragraph{
            "The unseen variable from which the classes are cut has a correlation of " +
            number(found[0].value, 3) + " with stiffness and " + number(found[1].value, 3) +
            " with strength. Each grade's Gaussian-Weibull candidate is the mill run, "
            "pseudo-truncated by that variable."});
    }
}

void add_band(const report& whole, const band_report& band, document& page) {
    const interval quantiles = whole.request.band;
    page.add(section{capitalised(band_title(whole, band)), true});
    page.add(paragraph{
        (whole.request.machine_grade
             ? "The machine grade holds "
             : "Between the quantiles " + brief(quantiles.lower) + " and " +
                   brief(quantiles.upper) + " of stiffness (--band), a machine grade would hold ") +
        counted(band.pieces, "piece") + ". " +
        (band.allowable ? "Their allowable is " + number(*band.allowable) + ". "
                        : "They give no allowable, so the Gaussian-Weibull's 5th percentile over " +
                              brief(whole.request.divisor) + " stands for it. ") +
        "The Weibull is fitted to those pieces alone; the other models are the mill run's, "
        "pseudo-truncated to the band."});
    add_candidates(band, band.candidates, band.load, page);
    if (band.uncertain) {
        sheet table = estimate_sheet("The Gaussian-Weibull in the band", *band.uncertain);
        const auto& model = band.candidates[1].found;
        table.note("The intervals cover the error of the fit, and not that of the model. Its tail "
                   "check: " +
                   (model && model->held_out ? in_words(*model->held_out) : "not checked") + ".");
        note_sample(table, whole.mill ? whole.mill->sampled : 0,
                    whole.mill ? whole.mill->pieces : 0);
        table.add_to(page);
    }
}

}  // namespace

document to_document(const report& whole, bool with_plots) {
    document page{"Strength report: " + whole.data.name};
    page.unfolded = whole.request.full;
    findings cautions;
    findings others;
    for (const finding& one : conclude(whole)) {
        (one.caution ? cautions : others).push_back(one);
    }
    page.add(cautions);
    add_answers(whole, page);
    page.add(others);
    const std::vector<specimens> pieces =
        with_plots ? by_group(whole.data) : std::vector<specimens>{};
    plot_row tails;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (const auto figure =
                attempt([&] { return plot_recommended(whole, whole.grades[i], pieces[i]); })) {
            tails.push_back(*figure);
        }
    }
    page.add(tails);
    if (!whole.request.full) {
        page.add(paragraph{std::string("--full shows the evidence: other models, tests of fit and "
                                       "reference resistances.") +
                           (whole.request.asks_of_load()
                                ? ""
                                : " --member-load gives the risk of a floor under a real load.")});
    }
    if (!whole.evidence) {
        return page;
    }
    page.add(section{"What the evidence shows", true});
    page.add(weigh_evidence(whole));
    add_summary(whole, page);
    for (std::size_t i = 0; i < whole.grades.size(); ++i) {
        page.add(section{grade_title(whole, whole.grades[i]), true});
        if (with_plots) {
            page.add(plot_grade(whole, whole.grades[i], pieces[i]));
        }
        add_grade(whole, whole.grades[i], page);
    }
    if (const auto& mill = whole.mill) {
        page.add(section{"The mill run", true});
        if (with_plots) {
            page.add(plot_mill(whole, *mill));
        }
        add_mill(*mill, page);
        if (mill->band) {
            add_band(whole, *mill->band, page);
        } else {
            page.add(paragraph{sentence("the stiffness band is left out: " + mill->band.reason())});
        }
    }
    return page;
}

}  // namespace latewood::cli
