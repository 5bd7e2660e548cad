// The order of a report's steps, and which pieces each of them sees.

#include "commands/report/mill_steps.hpp"
#include "commands/report/presentation.hpp"
#include "commands/stated_model.hpp"

#include <algorithm>
#include <numeric>

namespace latewood::cli {
namespace {

/// However many grades share `most_sampled`, each gets this many pieces.
constexpr std::size_t least_sampled = 1000;

/// All the pieces in random order, each grade dealt evenly into the folds.
specimens dealt(const data_set& data, std::uint64_t seed) {
    specimens deck = shuffled(data.pieces, seed);
    std::vector<std::size_t> next(data.groups.size() + 1);
    std::iota(next.begin(), next.end(), std::size_t{0});
    for (specimen& one : deck) {
        const std::size_t group = (std::min)(std::size_t{one.group}, data.groups.size());
        one.fold = static_cast<std::uint8_t>(next[group]++ % folds);
    }
    return deck;
}

std::vector<lot> grade_lots(const data_set& data, const specimens& deck) {
    std::vector<lot> lots;
    for (specimens& all : by_group(data)) {
        lots.push_back({std::move(all), {}});
    }
    const std::size_t most = data.pieces.size() <= most_sampled
                                 ? most_sampled
                                 : (std::max)(least_sampled, most_sampled / lots.size());
    for (const specimen& one : deck) {
        if (one.group != specimen::no_group && lots[one.group].sample.size() < most) {
            lots[one.group].sample.push_back(one);
        }
    }
    return lots;
}

void assess_grades(const std::vector<lot>& lots, const settings& how, report& whole) {
    std::optional<shape_prior> prior;
    if (const std::optional<double> cv = whole.request.prior_cv) {
        prior = shape_prior{*cv};
    }
    whole.grades.resize(lots.size());
    task_list tasks;
    for (std::size_t i = 0; i < lots.size(); ++i) {
        tasks.emplace_back([&, i] {
            grade_report& grade = whole.grades[i];
            grade.name = whole.data.groups[i];
            grade.assessed = assess_grade(strength_sample(lots[i].all), whole.request.divisor,
                                          bounds_level, prior);
            static_cast<grade_summary&>(grade) = grade.assessed;  // NOLINT(*-slicing)
            grade.sampled = lots[i].sample.size();
        });
    }
    run_all(tasks, how.workers);
}

void plan_evidence(const lot& pieces, const report_request& request, const settings& how,
                   grade_report& grade, task_list& tasks) {
    tasks.emplace_back([&] { fit_weibulls(pieces, how, grade); });
    tasks.emplace_back([&] { find_design_values(pieces, request, grade); });
    tasks.emplace_back([&] {
        grade.candidates = own_candidates(pieces.sample, grade, grade.allowable, how.seed);
    });
}

void assess_loads(const std::vector<lot>& lots, const member_loading& stated, const settings& how,
                  report& whole) {
    if (stated.stress) {
        whole.random_load = stated.life || !fixed_level(*stated.stress);
        whole.load_cautions = doubt_member_load(
            whole.grades, stated.life ? stated.life->peak_load() : *stated.stress);
    }
    task_list tasks;
    for (std::size_t i = 0; i < lots.size(); ++i) {
        tasks.emplace_back([&, i] {
            grade_report& grade = whole.grades[i];
            grade.under_load = attempt([&] {
                return assess_load(grade, lots[i].sample, whole.request, stated, how.seed);
            });
        });
    }
    run_all(tasks, how.workers);
}

report make_report(const report_request& request, const settings& how) {
    const member_loading stated = loading_of(request, how);
    report whole{request, load(request.file), {}, {}, request.full || how.json || how.plots};
    const specimens deck = dealt(whole.data, how.seed);
    const std::vector<lot> lots = grade_lots(whole.data, deck);
    assess_grades(lots, how, whole);
    std::optional<mill_steps> mill;
    task_list tasks;
    if (!request.file.stiffness.empty()) {
        mill.emplace(whole, deck, how).plan_fits(tasks);
    }
    for (std::size_t i = 0; i < lots.size() && whole.evidence; ++i) {
        plan_evidence(lots[i], request, how, whole.grades[i], tasks);
    }
    run_all(tasks, how.workers);
    if (mill) {
        tasks.clear();
        mill->plan_uses(lots, tasks);
        run_all(tasks, how.workers);
        mill->choose_models();
    }
    if (request.asks_of_load()) {
        assess_loads(lots, stated, how, whole);
    }
    return whole;
}

}  // namespace

result execute(const report_request& request, const settings& how) {
    const report whole = make_report(request, how);
    return {to_document(whole, how.plots), how.json ? to_json_text(whole, how.seed) : "",
            whole.data.warnings};
}

}  // namespace latewood::cli
