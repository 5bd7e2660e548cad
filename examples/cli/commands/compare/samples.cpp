// Which pieces make up the samples that are compared.

#include "commands/compare/compare.hpp"
#include "commands/slips.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/analysis/grade_summary.hpp>

#include <algorithm>
#include <iterator>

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
    std::vector<std::string> labels;
    labels.reserve(all.size());
    for (const named_sample& one : all) {
        labels.push_back(one.label);
    }
    std::vector<std::string> seen;
    std::vector<named_sample> kept;
    for (const std::string& wanted : split_labels(lists, labels)) {
        const std::size_t before = kept.size();
        std::ranges::copy_if(all, std::back_inserter(kept), [&](const named_sample& one) {
            return match_key(one.label) == match_key(wanted);
        });
        if (kept.size() == before || std::ranges::count(seen, match_key(wanted)) > 0) {
            throw input_error("--only names \"" + wanted + "\"" +
                              (kept.size() > before ? " twice" : "") + ", but the choices are " +
                              listed(labels) + ".");
        }
        seen.push_back(match_key(wanted));
    }
    return kept;
}

}  // namespace

compared_samples compare_files(const compare_request& request) {
    constexpr std::size_t most_samples = 30;  // which make 435 pairs
    std::vector<std::string> paths{request.file.path};
    paths.insert(paths.end(), request.more_files.begin(), request.more_files.end());
    if (paths.size() == 1 && request.file.group.empty()) {
        throw invalid_input("name the column that tells the samples apart with --grade, or give "
                            "two or more files");
    }
    compared_samples whole;
    std::vector<named_sample> all;
    for (const std::string& path : paths) {
        source from = request.file;
        from.path = path;
        const data_set& data = whole.files.emplace_back(load(from));
        for (finding remark : doubts(data)) {
            remark.text.insert(0, paths.size() > 1 ? path + ": " : "");
            whole.cautions.push_back(remark);
        }
        const std::vector<specimens> groups = by_group(data);
        for (std::size_t i = 0; i < groups.size(); ++i) {
            const std::string& label = data.groups[i];
            all.push_back({label,
                           paths.size() == 1       ? label
                           : data.grouping.empty() ? path
                                                   : (path + " ").append(label),
                           groups[i]});
        }
    }
    all = request.only.empty() ? all : only(all, request.only);
    if (all.size() < 2 || all.size() > most_samples) {
        throw input_error(
            "a comparison takes 2 to 30 samples, but there " +
            (all.size() == 1 ? "is only one."
                             : "are " + std::to_string(all.size()) + ". Choose some with --only."));
    }
    std::vector<censored_sample> samples;
    std::vector<titled_cautions> cautions;
    for (const named_sample& one : all) {
        whole.names.push_back(one.name);
        whole.sizes.push_back(one.pieces.size());
        samples.push_back(strength_sample(one.pieces));
        cautions.push_back({"Sample " + one.name, summarise_grade(samples.back()).cautions});
    }
    add_cautions(cautions, whole.cautions);
    whole.found = compare_samples(samples, {.level = request.confidence});
    return whole;
}

}  // namespace latewood::cli
