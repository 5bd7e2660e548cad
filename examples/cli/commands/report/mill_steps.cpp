#include "commands/report/mill_steps.hpp"

#include "render/format.hpp"

#include <latewood/distribution/empirical.hpp>

#include <algorithm>
#include <numeric>

namespace latewood::cli {
namespace {

/// The pieces whose stiffness is known, and lies within the limits.
lot stiffness_lot(const data_set& data, const specimens& deck, interval limits) {
    lot kept;
    for (std::size_t i = 0; i < deck.size(); ++i) {
        if (limits.contains(data.pieces[i].stiffness)) {
            kept.all.push_back(data.pieces[i]);
        }
        if (limits.contains(deck[i].stiffness) && kept.sample.size() < most_sampled) {
            kept.sample.push_back(deck[i]);
        }
    }
    return kept;
}

/// The stiffnesses at the band's quantiles. Each is put halfway between two measured values, so
/// that the models and the count agree on which side rounded values lie.
interval band_limits(const specimens& pieces, interval band) {
    insist(!pieces.empty(), "no piece has both a stiffness and a strength");
    std::vector<double> values;
    for (const specimen& one : pieces) {
        values.push_back(one.stiffness);
    }
    const empirical measured(values);
    const auto sorted = measured.values();
    const auto limit = [&](double p) {
        const auto above = std::upper_bound(sorted.begin(), sorted.end(), measured.quantile(p));
        return p == 0                  ? -no_limit
               : above == sorted.end() ? no_limit
                                       : std::midpoint(*(above - 1), *above);
    };
    const interval limits{limit(band.lower), limit(band.upper)};
    insist(limits.lower < limits.upper, "the band is empty: no piece has a stiffness in it");
    return limits;
}

void check_machine_grade(const data_set& data, interval limits) {
    const auto outside =
        std::count_if(data.pieces.begin(), data.pieces.end(), [&](const auto& one) {
            return one.stiffness < limits.lower || one.stiffness > limits.upper;
        });
    if (outside > 0) {
        throw input_error("--machine-grade says that every " + data.stiffness + " lies from " +
                          brief(limits.lower) + " to " + brief(limits.upper) + ", but that of " +
                          counted(static_cast<std::size_t>(outside), "piece") + " does not.");
    }
}

/// The strength models that the refits of a mill run give for one grade.
template <class Fit, class Select>
refitted<any_distribution> selected(const refitted<Fit>& fits, const Select& select) {
    refitted<any_distribution> models;
    for (std::size_t fold = 0; fold <= folds; ++fold) {
        models.at(fold) = attempt([&] { return select(*fits.at(fold)); });
    }
    return models;
}

/// The verdict on a grade's candidate of this key, and the candidate.
std::pair<tail_verdict, const candidate*> judged(const grade_report& grade, const char* key) {
    for (const candidate& model : grade.candidates) {
        if (model.key == key && model.found && model.found->held_out) {
            return {model.found->held_out->conclusion, &model};
        }
    }
    return {tail_verdict::cannot_tell, nullptr};
}

}  // namespace

mill_steps::mill_steps(report& whole, const specimens& deck, const settings& how)
    : whole_(whole), mill_(whole.mill.emplace()), deck_(deck), how_(how),
      pieces_(stiffness_lot(whole.data, deck, {-no_limit, no_limit})) {
    mill_.pieces = pieces_.all.size();
    mill_.sampled = pieces_.sample.size();
    if (whole.request.machine_grade) {
        check_machine_grade(whole.data, *whole.request.machine_grade);
    }
    if (whole.data.groups.size() > 1 || !whole.request.class_order.empty()) {
        mill_.classes = order_classes(whole.data, whole.request);
    }
}

bool mill_steps::visual() const {
    return mill_.classes && mill_.classes->stiffness_limits.empty();
}

void mill_steps::plan_fits(task_list& tasks) {
    if (whole_.evidence) {
        tasks.emplace_back([this] { fit_mill(pieces_, whole_.request, how_, mill_); });
    }
    for (std::size_t fold = 0; fold <= folds; ++fold) {
        for (std::size_t kind = 0; kind < kinds_.size() && (whole_.evidence || !visual()); ++kind) {
            tasks.emplace_back([this, fold, kind] {
                joint_.at(kind).at(fold) = attempt([&] {
                    return kinds_.at(kind).fit(training(pieces_.sample, fold), whole_.request,
                                               how_.seed);
                });
            });
        }
        if (mill_.classes && visual()) {
            tasks.emplace_back([this, fold, &order = mill_.classes->best_first] {
                visual_.at(fold) = attempt([&] {
                    insist(!whole_.request.machine_grade,
                           "the model of visual grades needs a whole mill run");
                    return fit_visual(training(pieces_.sample, fold), order);
                });
            });
        }
    }
}

void mill_steps::plan_uses(const std::vector<lot>& lots, task_list& tasks) {
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        mill_.candidates.push_back(
            {kinds_.at(kind).key, kinds_.at(kind).name, joint_.at(kind).back()});
    }
    if (whole_.evidence) {
        tasks.emplace_back([this] { mill_.band = attempt([this] { return band(); }); });
    }
    if (mill_.classes) {
        mill_.classes->appearance = attempt([this] { return visual_.back()->parameters; });
    }
    for (std::size_t place = 0; place < lots.size(); ++place) {
        const std::size_t index = mill_.classes ? mill_.classes->best_first[place] : place;
        tasks.emplace_back(
            [&, this, place, index] { add_to_grade(place, index, lots[index].sample); });
    }
}

void mill_steps::choose_models() {
    for (grade_report& grade : whole_.grades) {
        grade.mill_run_model = outcome<candidate>::because(
            "held-out pieces of this grade bear out no model that is safe in the other grades");
        double best = no_limit;
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            const char* key = kinds_.at(kind).key;
            const bool unsafe = std::ranges::any_of(whole_.grades, [&](const grade_report& other) {
                return judged(other, key).first == tail_verdict::predicts_too_few;
            });
            const auto [verdict, model] = judged(grade, key);
            if (unsafe || verdict != tail_verdict::agrees) {
                continue;
            }
            if (const double aic = visual() ? 0 : joint_.at(kind).back()->aic; aic < best) {
                best = aic;
                grade.mill_run_model = *model;
            }
        }
    }
}

/// Adds each joint model's machine grade between the limits to the candidates.
void mill_steps::add_machine_grades(interval limits, const specimens& sample,
                                    const sample_summary& grade, const outcome<double>& load,
                                    std::vector<candidate>& to) const {
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        const refitted<joint_figures>& fits = joint_.at(kind);
        const auto strength = [&](const joint_figures& of) { return of.strength_between(limits); };
        const auto figures = [&] {
            candidate_figures found = assess(selected(fits, strength), sample, grade, load);
            if (whole_.evidence) {
                found.assembly =
                    attempt([&] { return fits.back()->assembly_between(limits, *load); });
            }
            return found;
        };
        to.push_back({kinds_.at(kind).key, kinds_.at(kind).name, attempt(figures)});
    }
}

void mill_steps::add_to_grade(std::size_t place, std::size_t index, const specimens& sample) {
    grade_report& grade = whole_.grades[index];
    if (!visual()) {
        const interval limits =
            mill_.classes ? mill_.classes->stiffness_limits[index]
                          : whole_.request.machine_grade.value_or(interval{-no_limit, no_limit});
        add_machine_grades(limits, sample, grade, grade.allowable, grade.candidates);
        return;
    }
    const auto strength = [&](const visual_fit& of) { return of.best_first[place]; };
    const auto figures = [&] {
        return assess(selected(visual_, strength), sample, grade, grade.allowable);
    };
    grade.candidates.push_back({kinds_.front().key, kinds_.front().name, attempt(figures)});
}

band_report mill_steps::band() const {
    const report_request& request = whole_.request;
    band_report found;
    found.limits =
        request.machine_grade ? *request.machine_grade : band_limits(pieces_.all, request.band);
    const lot kept = stiffness_lot(whole_.data, deck_, found.limits);
    static_cast<sample_summary&>(found) = summarise(kept, request.divisor);
    found.load = found.allowable ? found.allowable : attempt([&] {
        return joint_.front().back()->strength_between(found.limits).quantile(0.05) /
               request.divisor;
    });
    found.candidates = own_candidates(kept.sample, found, found.load, how_.seed, true);
    add_machine_grades(found.limits, kept.sample, found, found.load, found.candidates);
    found.uncertain = attempt(
        [&] { return band_uncertainty(pieces_.sample, request, found.limits, *found.load); });
    return found;
}

}  // namespace latewood::cli
