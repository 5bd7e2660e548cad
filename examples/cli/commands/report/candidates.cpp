// Candidate models of a grade's strength, and their check on pieces that they were not fitted to.

#include "commands/report/analysis.hpp"

#include <latewood/analysis/held_out.hpp>
#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/weibull3_family.hpp>

#include <algorithm>
#include <iterator>

namespace latewood::cli {
namespace {

candidate_figures figures_at(const any_distribution& model, const outcome<double>& load) {
    candidate_figures figures;
    figures.model = model;
    figures.fifth_percentile = model.quantile(0.05);
    figures.member = attempt([&] {
        insist(static_cast<bool>(load), "there is no allowable");
        return model.cdf(*load);
    });
    return figures;
}

}  // namespace

specimens training(const specimens& pieces, std::size_t fold) {
    specimens kept;
    std::copy_if(pieces.begin(), pieces.end(), std::back_inserter(kept),
                 [fold](const specimen& one) { return one.fold != fold; });
    return kept;
}

candidate_figures assess(const refitted<any_distribution>& fits, const specimens& sample,
                         const sample_summary& grade, const outcome<double>& load) {
    candidate_figures figures = figures_at(*fits.back(), load);
    figures.held_out = attempt([&] {
        std::vector<held_out_fit> parts;
        for (std::size_t fold = 0; fold < folds; ++fold) {
            insist(static_cast<bool>(fits.at(fold)),
                   "with some of the pieces held out, " + fits.at(fold).reason());
            parts.push_back({*fits.at(fold), 0});
        }
        for (const specimen& one : sample) {
            ++parts.at(one.fold).pieces;
        }
        return judge_held_out(parts, strength_sample(sample), grade.check_loads);
    });
    return figures;
}

std::vector<candidate> own_candidates(const specimens& sample, const sample_summary& grade,
                                      const outcome<double>& load, std::uint64_t seed,
                                      bool weibull_only) {
    const std::array keys{"weibull", "weibull_lowest_20_percent", "weibull3", "lognormal",
                          "normal"};
    std::vector<candidate_model> models{
        candidate_of<weibull>("Weibull"),
        candidate_of<weibull>("Weibull (lowest 20%)", lowest_fraction{0.2}),
        candidate_of<weibull3>("3-parameter Weibull"), candidate_of<lognormal>("lognormal"),
        candidate_of<normal>("normal")};
    models.resize(weibull_only ? 1 : models.size());
    std::vector<candidate> candidates;
    for (const candidate_record& record :
         compare_models(strength_sample(sample), models, grade.check_loads, {folds, seed})) {
        const auto figures = [&] {
            candidate_figures found = figures_at(record.fit->model, load);
            found.aic = weibull_only ? std::nullopt : record.fit->aic;
            found.held_out = record.held_out;
            return found;
        };
        candidates.push_back({keys.at(candidates.size()), record.name, attempt(figures)});
    }
    return candidates;
}

}  // namespace latewood::cli
