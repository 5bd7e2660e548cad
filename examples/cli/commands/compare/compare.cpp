// The command `compare`.

#include "commands/common/tested_file.hpp"
#include "commands/common/verdicts.hpp"
#include "commands/requests.hpp"
#include "read/text.hpp"
#include "render/csv.hpp"
#include "render/sheet.hpp"

#include <latewood/analysis/compare_question.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

struct named_sample {
    std::string label;  ///< In the column of grades.
    std::string name;
    specimens pieces;
};

/// Those with the labels in `lists`, in that order.
std::vector<named_sample> only(const std::vector<named_sample>& all,
                               const std::vector<std::string>& lists) {
    std::vector<std::string> labels(all.size());
    std::ranges::transform(all, labels.begin(), &named_sample::label);
    std::vector<std::string> seen;
    std::vector<named_sample> kept;
    for (const std::string& wanted : split_labels(lists, labels)) {
        const std::size_t before = kept.size();
        std::ranges::copy_if(all, std::back_inserter(kept), [&](const named_sample& one) {
            return match_key(one.label) == match_key(wanted);
        });
        if (kept.size() == before || std::ranges::count(seen, match_key(wanted)) > 0) {
            throw input_error(option("only") + " names \"" + wanted + "\"" +
                              (kept.size() > before ? " twice" : "") + ", but the choices are " +
                              listed(labels) + ".");
        }
        seen.push_back(match_key(wanted));
    }
    return kept;
}

/// Files in different units would differ for that reason alone.
void check_units(const tested_file& first, const tested_file& other) {
    const auto &one = first.units[0], &two = other.units[0];
    if (one && two && one->size != two->size) {
        throw input_error(first.data.name + " has strengths in " + one->name + ", but " +
                          other.data.name + " in " + two->name + ". Write both in one unit.");
    }
}

/// The chosen samples as the grades of one file. What is told of each file goes into `made`.
tested_file read_samples(const compare_request& request, const stated_units& units, result& made) {
    constexpr std::size_t most_samples = 30;  // which make 435 pairs
    std::vector<std::string> paths{request.file.path};
    paths.insert(paths.end(), request.more_files.begin(), request.more_files.end());
    tested_file joined;
    std::vector<named_sample> all;
    for (const std::string& path : paths) {
        source from = request.file;
        from.path = path;
        const tested_file file = load_tests(from, units);
        check_units(joined, file);
        if (joined.data.name.empty() || (!joined.units[0] && file.units[0])) {
            joined = file;
        }
        made.fields["inputs"].append() = input_fields(file.data, "grade");
        made.warnings.insert(made.warnings.end(), file.data.warnings.begin(),
                             file.data.warnings.end());
        for (const finding& remark : file.remarks) {
            made.conclusions.push_back(
                {(paths.size() > 1 ? path + ": " : "") + remark.text, remark.caution});
        }
        const std::vector<specimens> groups = by_group(file.data);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            const std::string& label = file.data.groups[i];
            all.push_back({label,
                           paths.size() == 1            ? label
                           : file.data.grouping.empty() ? path
                                                        : (path + " ").append(label),
                           groups[i]});
        }
    }
    all = request.only.empty() ? all : only(all, request.only);
    if (all.size() == 1 && paths.size() == 1 && joined.data.grouping.empty()) {
        throw invalid_input("name the column that tells the samples apart with " + option("grade") +
                            ", or give two or more files");
    }
    if (all.size() < 2 || all.size() > most_samples) {
        throw input_error("a comparison takes 2 to 30 samples, but there " +
                          (all.size() == 1 ? "is only one."
                                           : "are " + std::to_string(all.size()) +
                                                 ". Choose some with " + option("only") + "."));
    }
    joined.data.pieces.clear();
    joined.data.groups.clear();
    for (const named_sample& sample : all) {
        for (const specimen& one : sample.pieces) {
            joined.data.pieces.emplace_back(one).group =
                static_cast<std::uint32_t>(joined.data.groups.size());
        }
        joined.data.groups.push_back(sample.name);
    }
    return joined;
}

std::string signed_percent(double ratio) {
    return (ratio >= 1 ? "+" : "") + fixed(100 * (ratio - 1), 1) + "%";
}

finding conclusion_of(const compare_answer& found) {
    const std::vector<sample_contrast>& pairs = found.contrasts;
    const auto differing = std::ranges::count_if(pairs, &sample_contrast::differs);
    if (pairs.size() > 1) {
        const auto known = std::ranges::count_if(
            pairs, [](const sample_contrast& pair) { return static_cast<bool>(pair.ratio); });
        return {differing == 0
                    ? "No difference at the 5th percentile is shown. The intervals say "
                      "how large a one could have been missed."
                    : "The 5th percentiles differ in " + std::to_string(differing) + " of the " +
                          counted(static_cast<std::uint64_t>(known), "pair") +
                          " that could be compared."};
    }
    const interval_estimate& ratio = *pairs.front().ratio;
    return {(differing > 0 ? "They differ. " : "No difference is shown at the 5th percentile. ") +
            ("The 5th percentile of " + found.names[1]) + " is " +
            fixed(100 * std::abs(ratio.estimate - 1), 1) +
            (ratio.estimate < 1 ? "% below" : "% above") + " that of " + found.names[0] +
            "; the true difference may be from " + signed_percent(ratio.lower) + " to " +
            signed_percent(ratio.upper) + "."};
}

void add_samples(const compare_answer& found, const std::string& strength, document& page) {
    const std::string level = percent(found.confidence);
    sheet table("The 5th percentile of " + strength,
                {"sample", "pieces", "5th percentile", level + " interval", "taken from"});
    std::vector<series> layers{{level + " interval", mark::segments, 1, {}},
                               {"5th percentile", mark::points, 0, {}}};
    for (std::size_t i = 0; i < found.names.size(); ++i) {
        table.row(found.names[i], found.percentiles[i], [&](const sample_percentile& of) {
            if (of.warning != inference_warning::none) {
                table.note(sentence(found.names[i] + ": " + warning_words(of.warning)));
            }
            const auto place = static_cast<double>(i);
            layers[0].points.insert(layers[0].points.end(), {{place, of.lower}, {place, of.upper}});
            layers[1].points.push_back({place, of.estimate});
            return cells{
                std::to_string(found.sizes[i]), number(of.estimate), range(of),
                of.nonparametric ? "the sorted strengths" : "a Weibull fit to the weakest pieces"};
        });
    }
    table.add_to(page);
    page.add(plot_row{by_category(
        "The 5th percentile of each sample",
        "Two samples can differ although their own intervals overlap: the ratios decide.", "sample",
        found.names, strength, layers)});
}

void add_pairs(const compare_answer& found, document& page) {
    const std::string level = percent(found.confidence);
    sheet table("Ratios of the 5th percentiles", {"pair", "ratio", level + " interval", "differ"});
    for (const sample_contrast& pair : found.contrasts) {
        table.row(found.names[pair.second] + " over " + found.names[pair.first], pair.ratio,
                  [&](const interval_estimate& of) {
                      return cells{number(of.estimate, 3), range(of, 3),
                                   pair.differs() ? "yes" : "not shown"};
                  });
    }
    table.note(
        "A pair differs if its interval leaves out 1." +
        (found.names.size() > 2
             ? " The intervals are widened, so that all hold at once with " + level + " confidence."
             : ""));
    table.add_to(page);
}

}  // namespace

result execute(const compare_request& request, const settings& how) {
    result made{{"Comparison at the 5th percentile"}, {}, {}, {}};
    const tested_file file = read_samples(request, how.units, made);
    const compare_answer found =
        analyse(file.tests(), compare_question{request.confidence}, how.workers);
    made.fields.set("units", unit_fields(file.units));
    made.fields.merge(fields_of(found));
    add_cautions(found.cautions, "Sample", made.conclusions);
    made.conclusions.push_back(conclusion_of(found));
    made.page.add(made.conclusions);
    add_samples(found, file.data.strength, made.page);
    add_pairs(found, made.page);
    made.table = csv_table(made.fields, "pairs",
                           {{"first", "first"},
                            {"second", "second"},
                            {"ratio", "ratio"},
                            {"lower", "bounds.0"},
                            {"upper", "bounds.1"},
                            {"differ", "differ"}});
    return made;
}

}  // namespace latewood::cli
