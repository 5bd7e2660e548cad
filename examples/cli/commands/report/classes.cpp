// How a file's grades were sorted from its mill run.

#include "commands/report/analysis.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/estimation/visual_family.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace latewood::cli {
namespace {

struct class_tally {
    double pieces = 0;
    double strength = 0;
    interval stiffness{no_limit, -no_limit};
};

std::vector<class_tally> tally(const data_set& data) {
    std::vector<class_tally> tallies(data.groups.size());
    for (const specimen& one : data.pieces) {
        if (one.group != specimen::no_group) {
            class_tally& sum = tallies[one.group];
            sum.pieces += 1;
            sum.strength += (one.strength - sum.strength) / sum.pieces;
            sum.stiffness = {std::fmin(sum.stiffness.lower, one.stiffness),
                             std::fmax(sum.stiffness.upper, one.stiffness)};
        }
    }
    return tallies;
}

std::vector<std::size_t> given_order(const data_set& data, const std::vector<std::string>& lists) {
    const auto refuse = [&](const std::string& fault) {
        throw input_error("--class-order " + fault + ", but must name each " + data.grouping +
                          " once. They are " + listed(data.groups) + ".");
    };
    const auto find = [&](const std::string& name) {
        return std::find_if(data.groups.begin(), data.groups.end(), [&](const std::string& label) {
            return match_key(label) == match_key(name);
        });
    };
    std::vector<std::size_t> order;
    for (const std::string& name : split_labels(lists, data.groups)) {
        const auto found = find(name);
        const auto index = static_cast<std::size_t>(found - data.groups.begin());
        if (found == data.groups.end()) {
            refuse("names \"" + name + "\", which is not in the file");
        }
        if (std::find(order.begin(), order.end(), index) != order.end()) {
            refuse("names \"" + name + "\" twice");
        }
        order.push_back(index);
    }
    if (order.size() != data.groups.size()) {
        refuse("names only " + std::to_string(order.size()));
    }
    return order;
}

/// The limits of each grade, halfway between neighbours, if no two overlap in stiffness.
std::vector<interval> stiffness_cuts(const std::vector<class_tally>& tallies,
                                     const std::vector<std::size_t>& best_first, interval whole) {
    std::vector<interval> limits(tallies.size(), whole);
    for (std::size_t i = 1; i < best_first.size(); ++i) {
        const interval better = tallies[best_first[i - 1]].stiffness;
        const interval worse = tallies[best_first[i]].stiffness;
        const double cut = std::midpoint(worse.upper, better.lower);
        if (!(worse.upper <= better.lower && std::isfinite(cut))) {
            return {};
        }
        limits[best_first[i - 1]].lower = limits[best_first[i]].upper = cut;
    }
    return limits;
}

}  // namespace

class_report order_classes(const data_set& data, const report_request& request) {
    const std::vector<class_tally> tallies = tally(data);
    class_report classes;
    classes.order_given = !request.class_order.empty();
    if (classes.order_given) {
        classes.best_first = given_order(data, request.class_order);
    } else {
        classes.best_first.resize(tallies.size());
        std::iota(classes.best_first.begin(), classes.best_first.end(), std::size_t{0});
        std::ranges::sort(classes.best_first, {},
                          [&](std::size_t i) { return std::pair{-tallies[i].strength, i}; });
    }
    classes.stiffness_limits = stiffness_cuts(
        tallies, classes.best_first, request.machine_grade.value_or(interval{-no_limit, no_limit}));
    return classes;
}

visual_fit fit_visual(const specimens& pieces, const std::vector<std::size_t>& best_first) {
    std::vector<double> stiffness;
    std::vector<double> strength;
    std::vector<std::size_t> labels;
    for (const specimen& one : pieces) {
        insist(one.broken, "the model of visual grades needs every piece to be broken");
        if (one.group != specimen::no_group) {
            stiffness.push_back(one.stiffness);
            strength.push_back(one.strength);
            labels.push_back(one.group);
        }
    }
    const std::vector<std::size_t> worst_first(best_first.rbegin(), best_first.rend());
    const auto model =
        fit<visual_grades<gaussian_weibull>>(
            classified_sample{paired_sample{stiffness, strength}, labels, worst_first})
            .model;
    visual_fit found{{{"stiffness_correlation", model.stiffness_correlation()},
                      {"strength_correlation", model.strength_correlation()}},
                     {}};
    for (std::size_t i = 0; i < best_first.size(); ++i) {
        found.best_first.emplace_back(model.grade(best_first.size() - 1 - i).strength());
    }
    return found;
}

}  // namespace latewood::cli
