// The models of stiffness and strength together.

#include "commands/report/analysis.hpp"

#include <latewood/estimation/population_family.hpp>
#include <latewood/estimation/population_mixture_family.hpp>
#include <latewood/inference/intervals.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>

#include <algorithm>

namespace latewood::cli {
namespace {

std::vector<double> stiffness_of(const specimens& pieces) {
    std::vector<double> values;
    values.reserve(pieces.size());
    for (const specimen& one : pieces) {
        values.push_back(one.stiffness);
    }
    return values;
}

paired_sample pairs_of(const specimens& pieces) {
    insist(!pieces.empty(), "no piece has both a stiffness and a strength");
    return {stiffness_of(pieces), loads_of(pieces)};
}

/// Returns `use(pairs)`, which are censored if any piece survived.
template <class Use>
auto with_pairs(const specimens& pieces, const Use& use) {
    if (count_broken(pieces) == pieces.size()) {
        return use(pairs_of(pieces));
    }
    censored_pairs tested;
    for (const specimen& one : pieces) {
        tested.add(one.stiffness,
                   one.broken ? measurement{one.strength} : measurement::above(one.strength));
    }
    return use(tested);
}

/// Fits the model by the likelihood that suits the pieces, and returns `use(fit)`.
template <class Model, class Use>
auto with_fit(const specimens& pieces, const report_request& request, const Use& use) {
    return with_pairs(pieces, [&](const auto& pairs) {
        if (const auto& limits = request.machine_grade) {
            return use(fit<Model>(machine_grade_sample{pairs, {limits->lower, limits->upper}}));
        }
        return use(fit<Model>(pairs));
    });
}

template <class Model>
auto grade_of(const Model& mill, interval limits) {
    return graded(mill, stiffness_between{limits.lower, limits.upper});
}

template <class Model>
double assembly_failure(const Model& mill, interval limits, double load) {
    return failure_probability(assembly{grade_of(mill, limits), report_members},
                               report_members * load, quadrature{.relative_error = 1e-4})
        .value;
}

/// The fit's figures, and what can be asked of its model, behind one type.
template <class Model>
joint_figures figures_of(const Model& model, std::uint64_t seed) {
    joint_figures figures;
    figures.log_pdf = [model](piece at) { return model.log_pdf(at); };
    figures.draw = [model, seed](std::size_t count) {
        const paired_sample drawn = draw(model, count, seed);
        std::vector<piece> pieces(count);
        for (std::size_t i = 0; i < count; ++i) {
            pieces[i] = drawn[i];
        }
        return pieces;
    };
    figures.strength_between = [model](interval limits) {
        return any_distribution(grade_of(model, limits).strength());
    };
    figures.assembly_between = [model](interval limits, double load) {
        return assembly_failure(model, limits, load);
    };
    return figures;
}

template <class Fit>
joint_figures erased(const Fit& fitted, std::uint64_t seed) {
    joint_figures figures = figures_of(fitted.model, seed);
    for (const parameter& one : fitted.family.parameters()) {
        figures.parameters.push_back({one.name, fitted.estimate(one.name)});
    }
    figures.log_likelihood = fitted.log_likelihood;
    figures.aic = fitted.aic();
    return figures;
}

template <class Model>
joint_figures fit_population(const specimens& pieces, const report_request& request,
                             std::uint64_t seed) {
    return with_fit<Model>(pieces, request,
                           [&](const auto& fitted) { return erased(fitted, seed); });
}

joint_figures fit_mixture(const specimens& pieces, const report_request& request,
                          std::uint64_t seed) {
    insist(!request.machine_grade, "one machine grade does not show the components of a mixture");
    return with_pairs(pieces, [&](const auto& pairs) {
        // More pieces make each start dearer, and leave fewer chance maxima.
        const mixture_search search{.starts = std::clamp<std::size_t>(12'000 / pairs.size(), 2, 10),
                                    .seed = seed};
        return erased(fit<bivariate_normal_mixture>(pairs, search), seed);
    });
}

using mill_function = std::function<double(const gaussian_weibull&)>;

template <class Fit>
estimate with_interval(const Fit& fitted, const std::string& name, const mill_function& of,
                       domain range) {
    return {name, of(fitted.model), attempt([&]() -> interval_estimate {
                return confidence_interval(fitted, quantity{of, range}, {}, wald{});
            })};
}

}  // namespace

std::array<joint_kind, 3> joint_kinds() {
    return {{{"gaussian_weibull", "Gaussian-Weibull", fit_population<gaussian_weibull>},
             {"normal_mixture", "normal mixture", fit_mixture},
             {"bivariate_weibull", "bivariate Weibull", fit_population<bivariate_weibull>}}};
}

void fit_mill(const lot& pieces, const report_request& request, const settings& how,
              mill_report& mill) {
    const auto describe = [&](const auto& fitted) {
        mill_fit found;
        const auto add = [&](const char* name, domain range, const mill_function& of) {
            found.parameters.push_back(with_interval(fitted, name, of, range));
        };
        using model = const gaussian_weibull&;
        add("stiffness_mean", domain::real, [](model m) { return m.stiffness().mean(); });
        add("stiffness_sd", domain::positive,
            [](model m) { return m.stiffness().standard_deviation(); });
        add("correlation", domain::correlation, [](model m) { return m.copula().correlation(); });
        add("shape", domain::positive, [](model m) { return m.strength().shape(); });
        add("scale", domain::positive, [](model m) { return m.strength().scale(); });
        found.log_likelihood = fitted.log_likelihood;
        return found;
    };
    mill.fit = attempt([&] {
        mill_fit found = with_fit<gaussian_weibull>(pieces.all, request, describe);
        const auto tested = [&](const auto& fit_margin) {
            return attempt([&] {
                insist(!request.machine_grade, "one machine grade does not show the margins");
                return as_list(goodness_of_fit(fit_margin(), simulations(how, pieces)));
            });
        };
        found.stiffness_tests = tested([&] { return fit<normal>(stiffness_of(pieces.sample)); });
        found.strength_tests = tested([&] { return fit<weibull>(strength_sample(pieces.sample)); });
        return found;
    });
}

std::vector<estimate> band_uncertainty(const specimens& pieces, const report_request& request,
                                       interval limits, double load) {
    using model = const gaussian_weibull&;
    const mill_function fifth = [=](model m) {
        return quantile(grade_of(m, limits).strength(), 0.05);
    };
    const mill_function member = [=](model m) { return cdf(grade_of(m, limits).strength(), load); };
    const mill_function shared = [=](model m) { return assembly_failure(m, limits, load); };
    return with_fit<gaussian_weibull>(pieces, request, [&](const auto& fitted) {
        return std::vector<estimate>{
            with_interval(fitted, "fifth_percentile", fifth, domain::positive),
            with_interval(fitted, "member_failure", member, domain::fraction),
            with_interval(fitted, "assembly_failure", shared, domain::fraction)};
    });
}

}  // namespace latewood::cli
