#pragma once

/// \file
/// The models of stiffness and strength together, each behind one type.

#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/report_evidence.hpp>
#include <latewood/estimation/population_family.hpp>
#include <latewood/estimation/population_mixture_family.hpp>
#include <latewood/estimation/visual_family.hpp>
#include <latewood/inference/intervals.hpp>
#include <latewood/population/grading.hpp>
#include <latewood/reliability/exact.hpp>

#include <array>

namespace latewood::detail::questions {

/// The limits of stiffness, if the pieces are one machine grade and not a mill run.
using grade_limits = std::optional<interval>;

/// A fit, and what it says of a range of stiffness.
struct gradable_fit : reported::joint_fit {
    std::function<any_distribution(interval)> strength_between;
    std::function<double(interval, double load)> assembly_between;
};

inline paired_sample pairs_of(const piece_list& pieces) {
    need(!pieces.empty(), "no piece has both a stiffness and a strength");
    const piece_list even = evenly_weighted(pieces);
    return {column(even, &tested_piece::stiffness), column(even, &tested_piece::strength)};
}

/// Returns `use(pairs)`, which are censored if any piece is.
template <class Use>
auto with_pairs(const piece_list& pieces, const Use& use) {
    return all_exact(pieces) ? use(pairs_of(pieces)) : use(censored_pairs_of(pieces));
}

/// Fits the model by the likelihood that suits the pieces, and returns `use(fit)`.
template <class Model, class Use>
auto with_fit(const piece_list& pieces, const grade_limits& limits, const Use& use) {
    return with_pairs(pieces, [&](const auto& pairs) {
        if (limits) {
            return use(fit<Model>(machine_grade_sample{pairs, {limits->lower, limits->upper}}));
        }
        return use(fit<Model>(pairs));
    });
}

template <class Model>
auto machine_grade(const Model& mill, interval limits) {
    return graded(mill, stiffness_between{limits.lower, limits.upper});
}

template <class Model>
double assembly_failure(const Model& mill, interval limits, double load) {
    constexpr std::size_t members = reported::usual_members;
    return failure_probability(assembly{machine_grade(mill, limits), members}, members * load,
                               quadrature{.relative_error = 1e-4})
        .value;
}

template <class Model>
gradable_fit gradable(const Model& model, std::uint64_t seed) {
    gradable_fit found;
    found.log_pdf = [model](piece at) { return model.log_pdf(at); };
    found.levels = [model, seed](const std::vector<double>& shares) {
        const paired_sample drawn = draw(model, 10'000, seed);
        std::vector<double> heights(drawn.size());
        for (std::size_t i = 0; i < heights.size(); ++i) {
            heights[i] = model.log_pdf(drawn[i]);
        }
        std::ranges::sort(heights, std::greater{});
        std::vector<double> levels;
        for (const double share : shares) {
            const double rank = require_probability("a share", share) * 9'999;
            levels.push_back(heights[static_cast<std::size_t>(rank)]);
        }
        return levels;
    };
    found.strength_between = [model](interval limits) {
        return any_distribution(machine_grade(model, limits).strength());
    };
    found.assembly_between = [model](interval limits, double load) {
        return assembly_failure(model, limits, load);
    };
    return found;
}

template <class Fit>
gradable_fit erased(const Fit& fitted, std::uint64_t seed) {
    gradable_fit found = gradable(fitted.model, seed);
    for (const parameter& one : fitted.family.parameters()) {
        found.parameters.push_back({one.name, fitted.estimate(one.name)});
    }
    found.log_likelihood = fitted.log_likelihood;
    found.aic = fitted.aic();
    return found;
}

template <class Model>
gradable_fit fit_population(const piece_list& pieces, const grade_limits& limits,
                            std::uint64_t seed) {
    return with_fit<Model>(pieces, limits,
                           [&](const auto& fitted) { return erased(fitted, seed); });
}

/// More pieces make each start dearer, and leave fewer chance maxima.
inline mixture_search search_for(std::size_t pieces, std::size_t most_starts, std::uint64_t seed) {
    return {.starts = std::clamp<std::size_t>(12'000 / pieces, 2, most_starts), .seed = seed};
}

inline gradable_fit fit_normal_mixture(const piece_list& pieces, const grade_limits& limits,
                                       std::uint64_t seed) {
    need(!limits, "one machine grade does not show the components of a mixture");
    return with_pairs(pieces, [&](const auto& pairs) {
        return erased(fit<bivariate_normal_mixture>(pairs, search_for(pairs.size(), 10, seed)),
                      seed);
    });
}

struct joint_kind {
    const char* key;
    const char* name;
    gradable_fit (*fit)(const piece_list&, const grade_limits&, std::uint64_t seed);
};

inline std::array<joint_kind, 3> joint_kinds() {
    return {{{"gaussian_weibull", "Gaussian-Weibull", fit_population<gaussian_weibull>},
             {"normal_mixture", "normal mixture", fit_normal_mixture},
             {"bivariate_weibull", "bivariate Weibull", fit_population<bivariate_weibull>}}};
}

/// A figure of the Gaussian–Weibull model.
struct mill_quantity {
    const char* name;
    domain range;
    std::function<double(const gaussian_weibull&)> of;
};

/// The Gaussian–Weibull fit, with Wald's intervals for some of its figures.
inline reported::mill_fit fit_with_intervals(const piece_list& pieces, const grade_limits& limits,
                                             const std::vector<mill_quantity>& wanted) {
    const double effect = designed(pieces) ? std::fmax(fit_effect(strength_sample(pieces)),
                                                       fit_effect(stiffness_sample(pieces)))
                                           : 1;
    return with_fit<gaussian_weibull>(pieces, limits, [&](const auto& fitted) {
        reported::mill_fit found;
        for (const mill_quantity& one : wanted) {
            const auto bounds = [&]() -> interval_estimate {
                interval_problem problem =
                    problem_of(fitted, scaled_for(fitted, quantity{one.of, one.range}));
                problem.data.effect = effect;
                return interval_of(problem, {}, wald{});
            };
            found.parameters.push_back({one.name, one.of(fitted.model), attempt(bounds)});
        }
        found.log_likelihood = fitted.log_likelihood;
        return found;
    });
}

/// A mill run whose classes are cut from an unseen variable.
struct visual_fit {
    std::vector<reported::parameter> parameters;
    std::vector<any_distribution> best_first;  ///< The strength in each class.
};

inline visual_fit fit_visual(piece_list pieces, const std::vector<std::size_t>& best_first) {
    need(all_exact(pieces), "the model of visual grades needs every piece to be broken");
    std::erase_if(pieces, [&](const tested_piece& one) { return one.grade >= best_first.size(); });
    pieces = evenly_weighted(pieces);
    std::vector<std::size_t> labels(pieces.size());
    std::ranges::transform(pieces, labels.begin(), &tested_piece::grade);
    const std::vector<std::size_t> worst_first(best_first.rbegin(), best_first.rend());
    const auto model = fit<visual_grades<gaussian_weibull>>(
                           classified_sample{pairs_of(pieces), labels, worst_first})
                           .model;
    visual_fit found{{{"stiffness_correlation", model.stiffness_correlation()},
                      {"strength_correlation", model.strength_correlation()}},
                     {}};
    for (std::size_t i = 0; i < best_first.size(); ++i) {
        found.best_first.emplace_back(model.grade(best_first.size() - 1 - i).strength());
    }
    return found;
}

}  // namespace latewood::detail::questions
