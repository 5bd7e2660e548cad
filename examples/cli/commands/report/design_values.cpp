// A grade's percentile, tolerance limits, allowable property and reference resistances.

#include "commands/report/analysis.hpp"
#include "render/format.hpp"

#include <latewood/design/reference_resistance.hpp>
#include <latewood/estimation/nonparametric_quantile.hpp>
#include <latewood/inference/tolerance.hpp>

namespace latewood::cli {
namespace {

/// The exact limit where the censoring allows one, and otherwise that of the fit.
template <class Model>
outcome<limit_figures> limit_of(const specimens& pieces, double fraction) {
    return attempt([&]() -> limit_figures {
        const censored_sample sample = lowest(pieces, fraction);
        try {
            return {tolerance_limit<Model>(sample, tolerance{}), true};
        } catch (const no_estimate& error) {
            if (error.reason() != no_estimate::cause::out_of_range) {
                throw;
            }
        }
        return {tolerance_limit(fit<Model>(sample), tolerance{}).lower, false};
    });
}

/// The key and the name of a choice of data.
std::pair<std::string, std::string> names_of(resistance_data data) {
    switch (data) {
        case resistance_data::lowest_fraction: return {"lowest_10_percent", "lowest 10%"};
        case resistance_data::lowest_count: return {"lowest_60", "lowest 60"};
        case resistance_data::warren_glick: return {"warren_glick", "Warren-Glick hybrid"};
        case resistance_data::complete: break;
    }
    return {"complete", "all"};
}

resistance_table resistances_of(const specimens& pieces, const report_request& request) {
    insist(!pieces.empty(), "there are no pieces");
    const resistance_spread spread = reference_resistances(
        all_strengths(pieces),
        resistance_rule{request.data_confidence, request.reliability_normalisation});
    resistance_table result{{}, spread.range};
    for (const resistance_choice& choice : spread.choices) {
        auto found = outcome<resistance_figures>::because(choice.refusal);
        if (const auto& made = choice.estimate) {
            found = resistance_figures{made->model.shape(), made->percentile, made->cv,
                                       made->approximate_cv, made->value};
        }
        const bool by_line = choice.method == resistance_method::rank_regression;
        const auto [key, name] = names_of(choice.data);
        result.rows.push_back({key, by_line ? "rank_regression" : "maximum_likelihood",
                               name + (by_line ? ", regression" : ", likelihood"), choice.failures,
                               found});
    }
    return result;
}

}  // namespace

sample_summary summarise(const lot& pieces, double divisor) {
    return {summarise_grade(strength_sample(pieces.all), divisor), pieces.sample.size()};
}

void find_design_values(const lot& pieces, const report_request& request, grade_report& grade) {
    grade.limits = {
        {"nonparametric", "nonparametric",
         attempt([&] { return limit_figures{*grade.tolerance_limit, true}; })},
        {"weibull", "Weibull", limit_of<weibull>(pieces.all, 1)},
        {"weibull_lowest_20_percent", "Weibull (lowest 20%)", limit_of<weibull>(pieces.all, 0.2)},
        {"lognormal", "lognormal", limit_of<lognormal>(pieces.all, 1)},
        {"normal", "normal", limit_of<normal>(pieces.all, 1)}};
    grade.resistances = attempt([&] { return resistances_of(pieces.all, request); });
}

}  // namespace latewood::cli
