#include "commands/compare/samples.hpp"

#include "read/text.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace latewood::cli {
namespace {

struct named_sample {
    std::string label;  ///< In the column of grades.
    std::string name;
    std::size_t file;
    std::vector<std::size_t> pieces;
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
    for (const std::size_t property : {0U, 1U}) {
        const auto &one = first.units.at(property), &two = other.units.at(property);
        if (one && two && one->size != two->size) {
            throw input_error(first.data.name +
                              (property == 0 ? " has strengths in " : " has stiffnesses in ") +
                              one->name + ", but " + other.data.name + " in " + two->name +
                              ". Write both in one unit.");
        }
    }
}

/// The file, with its first further column as the second that tells samples apart.
tested_file load_by(source from, const std::vector<std::string>& by, const stated_units& units) {
    if (by.size() > 2 || (by.size() == 2 && match_key(by[0]) == match_key(by[1]))) {
        throw invalid_input(option("by") + " takes one column, or two different ones");
    }
    from.group = by.empty() ? "" : by[0];
    if (by.size() == 2) {
        from.further = {{"second_grade", by[1], false, true}};
    }
    try {
        return load_tests(from, units);
    } catch (const input_error& error) {
        const bool is_list = by.size() == 1 && std::ranges::count(by[0], ',') == 1 &&
                             from.path != "-" &&
                             std::string_view(error.what()).find(by[0]) != std::string::npos;
        if (!is_list) {
            throw;
        }
    }
    return load_by(from, split_labels(by, {}), units);
}

/// A file's samples, in the order of their labels.
std::vector<named_sample> samples_in(const data_set& data, std::size_t file,
                                     const std::string& path) {
    const bool twice = data.gaps.end() != std::ranges::find(data.gaps, "second_grade", &gap::role);
    std::map<std::pair<std::size_t, std::string>, named_sample> found;
    const auto sample_of = [&](std::size_t group, const std::string& second) -> named_sample& {
        const std::string& label = data.groups[group];
        const std::string own = twice ? label + " / " + second : label;
        return found
            .try_emplace({group, sort_key(second)},
                         named_sample{label,
                                      path.empty()            ? own
                                      : data.grouping.empty() ? path
                                                              : path + " " + own,
                                      file,
                                      {}})
            .first->second;
    };
    for (std::size_t group = 0; group < data.groups.size() && !twice; ++group) {
        sample_of(group, "");
    }
    for (std::size_t i = 0; i < data.pieces.size(); ++i) {
        const specimen& one = data.pieces[i];
        const double second = twice ? data.further[0].values[one.row] : 0;
        if (one.group != specimen::no_group && !std::isnan(second)) {
            sample_of(one.group,
                      twice ? data.further[0].labels[static_cast<std::size_t>(second)] : "")
                .pieces.push_back(i);
        }
    }
    std::vector<named_sample> all;
    for (auto& [key, sample] : found) {
        all.push_back(std::move(sample));
    }
    return all;
}

/// A lot that has one name in two files is the same lot.
test_data joined(const std::vector<named_sample>& samples, const std::vector<test_data>& files) {
    test_data all;
    all.grades.clear();
    std::map<std::string, std::size_t> lots;
    for (const named_sample& sample : samples) {
        const test_data& from = files[sample.file];
        for (const std::size_t i : sample.pieces) {
            const auto take = [i](auto& to, const auto& values) {
                if (!values.empty()) {
                    to.push_back(values[i]);
                }
            };
            take(all.strength, from.strength);
            take(all.stiffness, from.stiffness);
            take(all.broken, from.broken);
            take(all.at_most, from.at_most);
            take(all.weight, from.weight);
            all.grade.push_back(all.grades.size());
            if (!from.lot.empty()) {
                const std::string& name = from.lots[from.lot[i]];
                const auto [place, is_new] = lots.try_emplace(name, lots.size());
                all.lots.insert(all.lots.end(), is_new ? 1 : 0, name);
                all.lot.push_back(place->second);
            }
        }
        all.grades.push_back(sample.name);
    }
    return all;
}

}  // namespace

compared_samples read_samples(const compare_request& request, const stated_units& units,
                              result& made) {
    constexpr std::size_t most_samples = 30;  // which make 435 pairs
    std::vector<std::string> paths{request.file.path};
    paths.insert(paths.end(), request.more_files.begin(), request.more_files.end());
    tested_file first;
    std::vector<test_data> files;
    std::vector<named_sample> all;
    for (const std::string& path : paths) {
        source from = request.file;
        from.path = path;
        const tested_file file = load_by(from, request.by, units);
        check_units(first, file);
        if (first.data.name.empty() || (!first.units[0] && file.units[0])) {
            first = file;
        }
        made.fields["inputs"].append() = input_fields(file.data, "grade");
        made.warnings.insert(made.warnings.end(), file.data.warnings.begin(),
                             file.data.warnings.end());
        for (const finding& remark : file.remarks) {
            made.conclusions.push_back(
                {(paths.size() > 1 ? path + ": " : "") + remark.text, remark.caution});
        }
        const std::vector<named_sample> own =
            samples_in(file.data, files.size(), paths.size() > 1 ? path : "");
        all.insert(all.end(), own.begin(), own.end());
        files.push_back(file.tests());
    }
    all = request.only.empty() ? all : only(all, request.only);
    if (all.size() == 1 && paths.size() == 1 && first.data.grouping.empty()) {
        throw invalid_input("name the column that tells the samples apart with " + option("grade") +
                            ", or give two or more files");
    }
    if (all.size() < 2 || all.size() > most_samples) {
        throw input_error("a comparison takes 2 to 30 samples, but there " +
                          (all.size() == 1 ? "is only one."
                                           : "are " + std::to_string(all.size()) +
                                                 ". Choose some with " + option("only") + "."));
    }
    return {joined(all, files), first};
}

}  // namespace latewood::cli
