#include "read/specimens.hpp"

#include "paths.hpp"
#include "read/checks/checks.hpp"
#include "read/loading.hpp"
#include "read/units.hpp"
#include "render/format.hpp"

#include <latewood/sample/lots.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

namespace latewood::cli {
namespace {

void sort_groups(data_set& data) {
    const std::vector<std::string> given = data.groups;
    std::ranges::sort(data.groups, {}, sort_key);
    std::vector<std::uint32_t> places;
    for (const std::string& label : given) {
        places.push_back(static_cast<std::uint32_t>(std::ranges::find(data.groups, label) -
                                                    data.groups.begin()));
    }
    for (specimen& one : data.pieces) {
        one.group = one.group == specimen::no_group ? one.group : places[one.group];
    }
}

template <class Value>
void add_new(std::vector<Value>& to, const std::vector<Value>& more) {
    for (const Value& each : more) {
        if (std::ranges::find(to, each) == to.end()) {
            to.push_back(each);
        }
    }
}

/// Adds the pieces of one column as a group.
void add_as_group(data_set& all, data_set one, const std::string& name) {
    if (std::ranges::find(all.groups, name) != all.groups.end()) {
        reading::refuse({reading::shown(name), " is named twice by " + option("strength")});
    }
    if (!all.unit.empty() && !one.unit.empty() &&
        reading::unit_key(all.unit) != reading::unit_key(one.unit)) {
        reading::refuse({"the columns of strengths are in ", reading::shown(all.unit), " and in ",
                         reading::shown(one.unit), ". Read them one by one"});
    }
    if (all.pieces.size() + one.pieces.size() > most_pieces) {
        reading::refuse(
            {"the columns hold more than the limit of ", counted(most_pieces, "piece")});
    }
    for (specimen& piece : one.pieces) {
        piece.group = static_cast<std::uint32_t>(all.groups.size());
        piece.row += static_cast<std::uint32_t>(all.lines.size());
    }
    all.groups.push_back(name);
    all.unit = all.unit.empty() ? one.unit : all.unit;
    all.rows = (std::max)(all.rows, one.rows);
    all.pieces.insert(all.pieces.end(), one.pieces.begin(), one.pieces.end());
    all.lines.insert(all.lines.end(), one.lines.begin(), one.lines.end());
    add_new(all.warnings, one.warnings);
    add_new(all.notes, one.notes);
    for (omission& each : one.omissions) {
        all.omissions.push_back(
            {std::move(each.lines), each.reason + ", in " + reading::shown(name)});
    }
}

/// Reads each column on its own, since each has its own length and its own statistics.
data_set load_columns(const source& from, const std::string& bytes) {
    constexpr std::size_t most_columns = 100;  // The file is read once for each.
    if (!(from.stiffness + from.group + from.status + from.count + from.lot + from.weight)
             .empty() ||
        !from.further.empty() || from.more_strengths.size() >= most_columns) {
        reading::refuse({"several columns of strengths, up to ", most_columns,
                         ", are one grade each, and go ",
                         "with no other column but that of " + option("id") +
                             ". Mark survivors in the cells, like >40"});
    }
    std::vector<std::string> names = from.more_strengths;
    names.insert(names.begin(), from.strength);
    data_set all;
    source one = from;
    for (const std::string& name : names) {
        one.strength = name;
        one.more_strengths = names;
        table file(bytes, options_for(one));
        add_as_group(all, gather(file, one),
                     std::string(reading::without_unit(file.find(name).name)));
    }
    all.strength = all.unit.empty() ? "strength" : "strength (" + all.unit + ")";
    all.grouping = "column";
    all.gaps = {{"strength", listed(all.groups)}};
    return all;
}

/// `from` with a strength like "No2,SS" taken as a list, if the file has each of those columns.
source with_list_split(const source& from, const std::string& bytes) {
    if (from.strength.find(',') == std::string::npos || !from.more_strengths.empty()) {
        return from;
    }
    source split = from;
    std::vector<std::string>& names = split.more_strengths;
    std::string rest = from.strength + ',';
    for (std::size_t comma = 0; (comma = rest.find(',')) != std::string::npos;
         rest.erase(0, comma + 1)) {
        names.push_back(rest.substr(0, comma));
    }
    if (reading::is_unit(reading::trim(names.back()))) {  // as in "MOR, MPa"
        return from;
    }
    split.strength = names.front();
    const table file(bytes, options_for(split));
    const bool is_list = !file.has(from.strength) &&
                         std::ranges::all_of(names, [&](auto& name) { return file.has(name); });
    names.erase(names.begin());
    return is_list ? split : from;
}

data_set load_unsorted(const source& given, std::string bytes) {
    const source from = with_list_split(given, bytes);
    if (!from.more_strengths.empty()) {
        return load_columns(from, bytes);
    }
    table file(std::move(bytes), options_for(from));
    return gather(file, from);
}

}  // namespace

std::string sort_key(const std::string& label) {
    const std::string text = match_key(label);
    std::string key;
    for (std::size_t i = 0; i < text.size();) {
        const std::size_t digits =
            (std::min)(text.find_first_not_of("0123456789", i), text.size()) - i;
        key.append(digits > 0 && digits < 20 ? 20 - digits : 0, '0');
        key.append(text, i, (std::max)(digits, std::size_t{1}));
        i += (std::max)(digits, std::size_t{1});
    }
    return key + ' ' + label;
}

std::string file_name(const source& from) {
    return from.path == "-" ? "standard input" : text_of(path_of(from.path).filename());
}

data_set load(const source& from, std::string bytes) {
    data_set data = load_unsorted(from, std::move(bytes));
    data.name = file_name(from);
    sort_groups(data);
    add_cautions(data);
    return data;
}

data_set load(const source& from) {
    return with_file_name(from, [&] { return load(from, read_bytes(from.path, from.reading)); });
}

std::vector<specimens> by_group(const data_set& data) {
    std::vector<specimens> groups(data.groups.size());
    for (const specimen& one : data.pieces) {
        if (one.group != specimen::no_group) {
            groups[one.group].push_back(one);
        }
    }
    return groups;
}

censored_sample strength_sample(const specimens& pieces) {
    if (std::ranges::any_of(pieces, [](const specimen& one) { return one.weight < 1; })) {
        std::vector<measurement> strengths;
        std::vector<double> weights;
        for (const specimen& one : pieces) {
            strengths.push_back(one.at_most  ? measurement::below(one.strength)
                                : one.broken ? one.strength
                                             : measurement::above(one.strength));
            weights.push_back(one.weight);
        }
        return in_lots(strengths, {}, weights);
    }
    censored_sample sample;
    std::vector<double> survived;
    for (const specimen& one : pieces) {
        if (one.at_most) {
            sample.add_below(one.strength);
        } else if (one.broken) {
            sample.add_exact(one.strength);
        } else {
            survived.push_back(one.strength);
        }
    }
    std::sort(survived.begin(), survived.end());
    for (auto first = survived.begin(); first != survived.end();) {
        const auto last = std::upper_bound(first, survived.end(), *first);
        sample.add_above(*first, static_cast<std::size_t>(last - first));
        first = last;
    }
    return sample;
}

std::vector<double> loads_of(const specimens& pieces) {
    std::vector<double> loads(pieces.size());
    std::transform(pieces.begin(), pieces.end(), loads.begin(),
                   [](const specimen& one) { return one.strength; });
    return loads;
}

std::size_t count_broken(const specimens& pieces) {
    return static_cast<std::size_t>(std::count_if(pieces.begin(), pieces.end(),
                                                  [](const specimen& one) { return one.broken; }));
}

findings remarks(const data_set& data) {
    findings sentences;
    for (const std::string& warning : data.warnings) {
        sentences.push_back({sentence(warning), true});
    }
    for (const std::string& note : data.notes) {
        sentences.push_back({sentence(note)});
    }
    for (const auto& [role, name, rows] : data.gaps) {
        // So many pieces without a grade are more likely a misread layout than an oversight.
        const bool is_caution = role == "group" && 4 * rows > data.rows;
        if (rows > 0) {
            sentences.insert(
                is_caution ? sentences.begin() + std::ssize(data.warnings) : sentences.end(),
                {counted(rows, "row") + " with no " + name + (rows == 1 ? " is" : " are") +
                     " left out of " +
                     (reading::is_among(role, " strength status count ") ? "all figures."
                      : role == "group" ? "the figures for each " + name + "."
                                        : "the figures that need " + role + "."),
                 is_caution});
        }
    }
    return sentences;
}

}  // namespace latewood::cli
