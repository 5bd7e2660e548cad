// The command `compare`.

#include "commands/common/lots.hpp"
#include "commands/common/verdicts.hpp"
#include "commands/compare/samples.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/compare_question.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

/// One of the figures in which the samples are compared.
struct compared_figure {
    std::string name;
    std::string plural;
    std::string column;
    std::vector<outcome<interval_estimate>> values;
    std::vector<sample_contrast> pairs;

    [[nodiscard]] std::size_t known() const {
        return static_cast<std::size_t>(std::ranges::count_if(
            pairs, [](const sample_contrast& pair) { return static_cast<bool>(pair.ratio); }));
    }
};

std::vector<compared_figure> figures_of(const compare_answer& found, const data_set& data) {
    std::vector<compared_figure> all{
        {"5th percentile", "5th percentiles", data.strength, {}, found.contrasts},
        {"mean strength", "mean strengths", data.strength, found.strength.means,
         found.strength.contrasts}};
    for (const outcome<sample_percentile>& one : found.percentiles) {
        all.front().values.push_back(attempt([&]() -> interval_estimate { return *one; }));
    }
    if (found.stiffness) {
        all.push_back({"mean stiffness", "mean stiffnesses", data.stiffness, found.stiffness->means,
                       found.stiffness->contrasts});
    }
    return all;
}

std::string signed_percent(double ratio) {
    return (ratio >= 1 ? "+" : "") + fixed(100 * (ratio - 1), 1) + "%";
}

std::string pair_in_words(const compare_answer& found, const compared_figure& figure) {
    const interval_estimate& ratio = *figure.pairs.front().ratio;
    return "The " + figure.name + " of " + found.names[1] + " is " +
           fixed(100 * std::abs(ratio.estimate - 1), 1) +
           (ratio.estimate < 1 ? "% below" : "% above") + " that of " + found.names[0] +
           "; the true difference " +
           (found.side == sides::upper   ? "is at most " + signed_percent(ratio.upper)
            : found.side == sides::lower ? "is at least " + signed_percent(ratio.lower)
                                         : "may be from " + signed_percent(ratio.lower) + " to " +
                                               signed_percent(ratio.upper)) +
           ".";
}

void conclude(const compare_answer& found, const std::vector<compared_figure>& figures,
              findings& to) {
    std::vector<std::string> differing;
    std::vector<std::string> alike;
    findings details;
    for (const compared_figure& figure : figures) {
        const auto count = static_cast<std::size_t>(
            std::ranges::count_if(figure.pairs, &sample_contrast::differs));
        if (figure.known() == 0) {
            continue;
        }
        (count > 0 ? differing : alike).push_back("the " + figure.name);
        if (found.names.size() == 2) {
            details.push_back({pair_in_words(found, figure)});
        } else if (count > 0) {
            details.push_back({"The " + figure.plural + " differ in " + std::to_string(count) +
                               " of the " + counted(figure.known(), "pair") +
                               " that could be compared."});
        }
    }
    const bool both = found.side == sides::both;
    const std::string later =
        found.names.size() == 2 ? "Sample " + found.names[1] : "A later sample";
    const std::string way = found.side == sides::upper ? "lower" : "higher";
    std::string text =
        differing.empty()
            ? ""
            : (both ? "They differ in " : later + " is " + way + " in ") + listed(differing) + ".";
    if (!alike.empty()) {
        std::string any = listed(alike);
        if (const std::size_t last = any.rfind(" and "); last != std::string::npos) {
            any.replace(last, std::string_view(" and ").size(), " or ");
        }
        text += (differing.empty() ? "No " : " No ") +
                std::string(both                         ? "difference"
                            : found.side == sides::upper ? "drop"
                                                         : "rise") +
                " is shown in " + any +
                (both ? ". The intervals say how large a one could have been missed."
                      : ", though one may have been missed.");
    }
    to.push_back({text});
    to.insert(to.end(), details.begin(), details.end());
    for (std::size_t i = 0; i < found.names.size(); ++i) {
        if (!found.percentiles[i]) {
            to.push_back({sentence("the 5th percentile of " + found.names[i] +
                                   " could not be compared: " + found.percentiles[i].reason())});
        }
    }
}

void add_samples(const compare_answer& found, const std::vector<compared_figure>& figures,
                 const data_set& data, document& page) {
    const std::string level = percent(found.confidence) + " interval";
    cells header{"sample", "pieces"};
    plot_row plots;
    for (const compared_figure& figure : figures) {
        header.insert(header.end(), {figure.name.substr(0, figure.name.find(' ')) + "\n" +
                                         figure.name.substr(figure.name.find(' ') + 1),
                                     level});
        std::vector<series> layers{{level, mark::segments, 1, {}},
                                   {figure.name, mark::points, 0, {}}};
        for (std::size_t i = 0; i < found.names.size(); ++i) {
            if (const outcome<interval_estimate>& of = figure.values[i]) {
                const auto place = static_cast<double>(i);
                layers[0].points.insert(layers[0].points.end(),
                                        {{place, of->lower}, {place, of->upper}});
                layers[1].points.push_back({place, of->estimate});
            }
        }
        if (!layers[1].points.empty()) {
            plots.push_back(by_category(
                "The " + figure.name + " of each sample",
                "Two samples can differ although their own intervals overlap: the ratios decide.",
                "sample", found.names, figure.column, layers));
        }
    }
    sheet table(data.strength + (data.stiffness.empty() ? "" : " and " + data.stiffness) +
                    " of each sample",
                header);
    std::vector<std::string> fitted;
    for (std::size_t i = 0; i < found.names.size(); ++i) {
        cells row{std::to_string(found.sizes[i])};
        for (const compared_figure& figure : figures) {
            const outcome<interval_estimate>& of = figure.values[i];
            row.insert(
                row.end(),
                {table.cell(figure.name + " of " + found.names[i], of,
                            [](const interval_estimate& one) { return number(one.estimate); }),
                 of ? range(*of) : "-"});
            if (of && of->warning != inference_warning::none &&
                of->warning != inference_warning::few_lots) {
                table.note(sentence(found.names[i] + ": " + warning_words(of->warning)));
            }
        }
        table.row(found.names[i], row);
        if (found.percentiles[i] && !found.percentiles[i]->nonparametric) {
            fitted.push_back(found.names[i]);
        }
    }
    if (!fitted.empty()) {
        table.note("The 5th percentile is from a Weibull fit to the weakest pieces in " +
                   (fitted.size() == found.names.size() ? "every sample" : listed(fitted)) +
                   ", whose sorted strengths do not bound it.");
    }
    table.note(independence_in_words(data));
    table.add_to(page);
    named_lots lots;
    for (const reported::lots& one : found.lots) {
        lots.emplace_back(found.names[lots.size()], one);
    }
    add_lots(data, "sample", lots, page);
    page.add(plots);
}

void add_pairs(const compare_answer& found, const compared_figure& figure, document& page) {
    const std::string level = percent(found.confidence);
    const bool both = found.side == sides::both;
    const bool upper = found.side == sides::upper;
    sheet table("Ratios of the " + figure.plural, {"pair", "ratio",
                                                   level + (both    ? " interval"
                                                            : upper ? " upper limit"
                                                                    : " lower limit"),
                                                   both    ? "differ"
                                                   : upper ? "lower"
                                                           : "higher"});
    for (const sample_contrast& pair : figure.pairs) {
        if (pair.ratio) {
            table.row(found.names[pair.second] + " over " + found.names[pair.first],
                      {number(pair.ratio->estimate, 3),
                       both ? range(*pair.ratio, 3)
                            : number(upper ? pair.ratio->upper : pair.ratio->lower, 3),
                       pair.differs() ? "yes" : "not shown"});
        }
    }
    table.note((both ? "A pair differs if its interval leaves out 1."
                     : std::string("The first of a pair is shown to be ") +
                           (upper ? "lower if the limit lies below 1."
                                  : "higher if the limit lies above 1.")) +
               (found.names.size() > 2
                    ? " All the limits in this table hold at once with " + level + " confidence."
                    : ""));
    if (figure.known() > 0) {
        table.add_to(page);
    }
}

}  // namespace

result execute(const compare_request& request, const settings& how) {
    result made{{"Comparison of samples"}, {}, {}, {}};
    const auto [tests, file] = read_samples(request, how.units, made);
    const sides side = request.one_sided.empty()       ? sides::both
                       : request.one_sided == "weaker" ? sides::upper
                                                       : sides::lower;
    const compare_answer found =
        analyse(tests, compare_question{request.confidence, side}, how.workers);
    const std::vector<compared_figure> figures = figures_of(found, file.data);
    made.fields.set("units", unit_fields(file.units));
    made.fields.merge(fields_of(found));
    add_cautions(found.cautions, "Sample", made.conclusions);
    conclude(found, figures, made.conclusions);
    made.page.add(made.conclusions);
    add_samples(found, figures, file.data, made.page);
    for (const compared_figure& figure : figures) {
        add_pairs(found, figure, made.page);
    }
    column_paths columns{{"first", "first"},    {"second", "second"},  {"ratio", "ratio"},
                         {"lower", "bounds.0"}, {"upper", "bounds.1"}, {"differ", "differ"}};
    const auto add_columns = [&](const std::string& of, const char* verdict) {
        columns.insert(columns.end(), {{of + "_ratio", of + "_ratio"},
                                       {of + "_lower", of + "_bounds.0"},
                                       {of + "_upper", of + "_bounds.1"},
                                       {verdict, verdict}});
    };
    add_columns("mean", "means_differ");
    if (found.stiffness) {
        add_columns("stiffness", "stiffnesses_differ");
    }
    made.table = csv_table(made.fields, "pairs", columns);
    return made;
}

}  // namespace latewood::cli
