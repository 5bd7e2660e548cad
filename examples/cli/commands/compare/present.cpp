// A comparison of samples in words, tables and JSON.

#include "commands/compare/compare.hpp"
#include "render/format.hpp"
#include "render/json.hpp"
#include "render/sheet.hpp"
#include "render/verdict.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

std::string signed_percent(double ratio) {
    return (ratio >= 1 ? "+" : "") + fixed(100 * (ratio - 1), 1) + "%";
}

finding conclusion_of(const compared_samples& whole) {
    const std::vector<sample_contrast>& pairs = whole.found.contrasts;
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
    return {(differing > 0 ? "They differ. " : "No difference is shown. ") +
            ("The 5th percentile of " + whole.names[1]) + " is " +
            fixed(100 * std::abs(ratio.estimate - 1), 1) +
            (ratio.estimate < 1 ? "% below" : "% above") + " that of " + whole.names[0] +
            "; the true difference may be from " + signed_percent(ratio.lower) + " to " +
            signed_percent(ratio.upper) + "."};
}

void add_samples(const compared_samples& whole, const std::string& level, document& page,
                 json& object) {
    sheet table("The 5th percentile of " + whole.files.front().strength,
                {"sample", "pieces", "5th pct", level + " interval", "from"});
    for (std::size_t i = 0; i < whole.names.size(); ++i) {
        const outcome<sample_percentile>& found = whole.found.percentiles[i];
        table.row(whole.names[i], found, [&](const sample_percentile& of) {
            if (of.warning != inference_warning::none) {
                table.note(sentence(whole.names[i] + ": " + warning_words(of.warning)));
            }
            return cells{std::to_string(whole.sizes[i]), number(of.estimate), range(of),
                         of.nonparametric ? "the sorted strengths" : "the predictive tail"};
        });
        json& one = object["samples"].emplace_back();
        one["name"] = whole.names[i];
        one["n"] = whole.sizes[i];
        put(one, "fifth_percentile", found, [](const auto& of) { return of.estimate; });
        put(one, "bounds", found, interval_json);
        put(one, "method", found,
            [](const auto& of) { return of.nonparametric ? "nonparametric" : "predictive_tail"; });
    }
    table.add_to(page);
}

void add_pairs(const compared_samples& whole, const std::string& level, document& page,
               json& object) {
    sheet table("Ratios of the 5th percentiles", {"pair", "ratio", level + " interval", "differ"});
    for (const sample_contrast& pair : whole.found.contrasts) {
        table.row(whole.names[pair.second] + " over " + whole.names[pair.first], pair.ratio,
                  [&](const interval_estimate& of) {
                      return cells{number(of.estimate, 3), range(of, 3),
                                   pair.differs() ? "yes" : "not shown"};
                  });
        json& one = object["pairs"].emplace_back();
        one["first"] = whole.names[pair.first];
        one["second"] = whole.names[pair.second];
        put(one, "ratio", pair.ratio, [](const auto& of) { return of.estimate; });
        put(one, "bounds", pair.ratio, interval_json);
        put(one, "differ", pair.ratio, [&](const auto& /*of*/) { return pair.differs(); });
    }
    table.note(
        "A pair differs if its interval leaves out 1." +
        (whole.names.size() > 2
             ? " The intervals are widened, so that all hold at once with " + level + " confidence."
             : ""));
    table.add_to(page);
}

}  // namespace

result execute(const compare_request& request, const settings& how) {
    const compared_samples whole = compare_files(request);
    const std::vector<sample_contrast>& pairs = whole.found.contrasts;
    insist(
        std::ranges::any_of(pairs, [](const auto& pair) { return static_cast<bool>(pair.ratio); }),
        "no two samples can be compared: " + pairs.front().ratio.reason());
    findings conclusions = whole.cautions;
    conclusions.push_back(conclusion_of(whole));

    document page{"Comparison at the 5th percentile"};
    page.add(conclusions);
    json object = json_head("compare", how.seed, conclusions);
    std::vector<std::string> warnings;
    for (const data_set& data : whole.files) {
        object["inputs"].push_back(input_json(data, "grade"));
        warnings.insert(warnings.end(), data.warnings.begin(), data.warnings.end());
    }
    object["confidence"] = request.confidence;
    add_samples(whole, percent(request.confidence), page, object);
    add_pairs(whole, percent(request.confidence), page, object);
    return {page, json_text(object), warnings};
}

}  // namespace latewood::cli
