// Candidate models of a grade's strength, and their check on pieces that they were not fitted to.

#include "report/analysis.hpp"

#include <latewood/estimation/fit.hpp>
#include <latewood/estimation/weibull3_family.hpp>

#include <algorithm>
#include <iterator>

namespace latewood::cli {
namespace {

/// The chance that a piece is weaker than x, by the refit that has not seen that piece, averaged
/// over the pieces.
struct held_out_prediction {
    std::array<strength_model, folds> models;
    std::array<double, folds> shares{};

    [[nodiscard]] double cdf(double x) const {
        double sum = 0;
        for (std::size_t fold = 0; fold < folds; ++fold) {
            sum += shares.at(fold) * models.at(fold).cdf(x);
        }
        return std::fmin(sum, 1.0);
    }
};

tail_record cross_validate(const refitted<strength_model>& fits, const specimens& sample,
                           const std::vector<check_load>& loads) {
    insist(!loads.empty(), "there are too few broken pieces to check a tail");
    held_out_prediction prediction;
    for (std::size_t fold = 0; fold < folds; ++fold) {
        insist(static_cast<bool>(fits.at(fold)),
               "with a fifth of the pieces held out, " + fits.at(fold).reason());
        prediction.models.at(fold) = *fits.at(fold);
    }
    for (const specimen& one : sample) {
        prediction.shares.at(one.fold) += 1 / static_cast<double>(sample.size());
    }
    return check_tail(strength_model::of(prediction), strength_sample(sample), loads);
}

struct own_fit {
    strength_model model;
    double aic = 0;
};

template <class Model>
own_fit fit_as(const censored_sample& sample) {
    const auto fitted = fit<Model>(sample);
    return {strength_model::of(fitted.model), fitted.aic()};
}

struct own_kind {
    const char* key;
    const char* name;
    double fraction;
    own_fit (*fit)(const censored_sample&);
};

constexpr std::array<own_kind, 5> own_kinds{
    {{"weibull", "Weibull", 1, fit_as<weibull>},
     {"weibull_lowest_20_percent", "Weibull (lowest 20%)", 0.2, fit_as<weibull>},
     {"weibull3", "3-parameter Weibull", 1, fit_as<weibull3>},
     {"lognormal", "lognormal", 1, fit_as<lognormal>},
     {"normal", "normal", 1, fit_as<normal>}}};

}  // namespace

specimens training(const specimens& pieces, std::size_t fold) {
    specimens kept;
    std::copy_if(pieces.begin(), pieces.end(), std::back_inserter(kept),
                 [fold](const specimen& one) { return one.fold != fold; });
    return kept;
}

candidate_figures assess(const refitted<strength_model>& fits, const specimens& sample,
                         const sample_summary& grade, const outcome<double>& load) {
    candidate_figures figures;
    figures.model = *fits.back();
    figures.fifth_percentile = figures.model.quantile(0.05);
    figures.member = attempt([&] {
        insist(static_cast<bool>(load), "there is no allowable");
        return figures.model.cdf(*load);
    });
    figures.held_out = attempt([&] { return cross_validate(fits, sample, grade.loads); });
    return figures;
}

std::vector<candidate> own_candidates(const specimens& sample, const sample_summary& grade,
                                      const outcome<double>& load, bool weibull_only) {
    std::vector<candidate> candidates;
    for (const own_kind& kind : std::span(own_kinds).first(weibull_only ? 1 : own_kinds.size())) {
        const auto fit_without = [&](std::size_t fold) {
            return kind.fit(lowest(training(sample, fold), kind.fraction));
        };
        const auto figures = [&] {
            const own_fit whole = fit_without(folds);
            refitted<strength_model> fits;
            fits.back() = whole.model;
            for (std::size_t fold = 0; fold < folds; ++fold) {
                fits.at(fold) = attempt([&] { return fit_without(fold).model; });
            }
            candidate_figures found = assess(fits, sample, grade, load);
            if (kind.fraction == 1 && !weibull_only) {
                found.aic = whole.aic;
            }
            return found;
        };
        candidates.push_back({kind.key, kind.name, attempt(figures)});
    }
    return candidates;
}

}  // namespace latewood::cli
