#pragma once

#include <latewood/detail/linear/matrix.ipp>
#include <latewood/estimation/mixture_search.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace latewood::detail {

/// Which constraint these components break, if any.
LATEWOOD_LAZY std::optional<no_estimate> collapse_of(const std::vector<component_size>& sizes,
                                                     double least_pieces, double least_spread) {
    for (const component_size& size : sizes) {
        for (const component_size& other : sizes) {
            for (std::size_t i = 0; i < size.spreads.size(); ++i) {
                if (!(size.spreads[i] > least_spread * other.spreads[i])) {
                    return no_estimate(no_estimate::cause::unbounded_likelihood,
                                       "a component collapses: its spread falls below " +
                                           to_text(least_spread) + " of another's");
                }
            }
        }
    }
    if (std::any_of(sizes.begin(), sizes.end(),
                    [&](const auto& size) { return size.pieces < least_pieces; })) {
        return no_estimate(no_estimate::cause::boundary,
                           "a component dwindles to too few pieces to be estimated");
    }
    return std::nullopt;
}

LATEWOOD_CORE likelihood_maximum restarted_search::run() {
    std::vector<likelihood_maximum> maxima;
    for (const likelihood_maximum& guess : guesses()) {
        attempt([&] { maxima.push_back(maximum_from(guess.parameters)); });
        if (problem_.guesses_are_maxima && !maxima.empty()) {
            break;
        }
    }
    if (maxima.empty()) {
        throw_commonest_failure();
    }
    likelihood_maximum best =
        *std::ranges::max_element(maxima, {}, &likelihood_maximum::log_likelihood);
    const std::vector<double> ordered = problem_.in_order(best.parameters);
    return ordered == best.parameters ? best : maximum_from(ordered);
}

LATEWOOD_CORE std::vector<likelihood_maximum> restarted_search::guesses() {
    std::vector<likelihood_maximum> found;
    for (std::size_t start = 0; start < settings_.starts; ++start) {
        attempt([&] {
            const std::vector<double> values = problem_.in_order(problem_.guess(start));
            const double value = problem_.log_likelihood(values);
            const auto place = std::find_if(found.begin(), found.end(), [&](const auto& other) {
                return other.log_likelihood < value;
            });
            found.insert(place, {values, value, {}});
        });
    }
    return found;
}

LATEWOOD_CORE likelihood_maximum
restarted_search::maximum_from(const std::vector<double>& start) const {
    const auto require_constraints = [&](const std::vector<double>& values, double least_pieces) {
        if (auto collapse =
                collapse_of(problem_.sizes(values), least_pieces, settings_.least_spread)) {
            throw abandoned{*collapse};
        }
    };
    // On the way a component may be smaller than it may end.
    constexpr double share_on_the_way = 0.1;
    double highest = -infinity;
    const search_space space(problem_.parameters, start, {});
    try {
        const maximum optimum = space.search([&](const std::vector<double>& values) {
            const double value = problem_.log_likelihood(values);
            if (value > highest) {
                highest = value;
                require_constraints(values, share_on_the_way * settings_.least_pieces);
            }
            return value;
        });
        space.require_found(optimum);
        require_constraints(space.values(optimum.point), settings_.least_pieces);
        return {space.values(optimum.point), optimum.value, space.covariance(optimum)};
    } catch (const abandoned& collapse) {
        throw no_estimate(collapse.reason);
    }
}

LATEWOOD_CORE void restarted_search::throw_commonest_failure() const {
    if (failures_.empty() && refusal_) {
        throw invalid_input(*refusal_);
    }
    const auto times = [&](const no_estimate& failure) {
        return std::ranges::count(failures_, failure.reason(), &no_estimate::reason);
    };
    const no_estimate& commonest = *std::ranges::max_element(failures_, {}, times);
    throw no_estimate(commonest.reason(),
                      "no start led to a mixture, so fewer components may suit these data. In " +
                          std::to_string(times(commonest)) + " of " +
                          std::to_string(settings_.starts) + ", " + commonest.what());
}

}  // namespace latewood::detail
