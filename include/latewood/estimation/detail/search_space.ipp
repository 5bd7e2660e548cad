#pragma once

#include <latewood/detail/linear/eigen_matrix.ipp>
#include <latewood/estimation/search_space.hpp>

#include <Eigen/Core>

#include <cmath>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

namespace latewood::detail {

/// d value / d coordinate.
inline double coordinate_slope(domain range, double value) {
    switch (range) {
        case domain::positive: return value;
        case domain::fraction: return value * (1 - value);
        case domain::correlation: return (1 - value) * (1 + value);
        default: return 1;
    }
}

LATEWOOD_CORE std::size_t index_of(const std::vector<parameter>& parameters,
                                   std::string_view name) {
    std::string names;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (parameters[i].name == name) {
            return i;
        }
        names += (i == 0 ? "" : ", ") + parameters[i].name;
    }
    throw invalid_input("there is no parameter \"" + std::string(name) + "\"; there are " + names);
}

LATEWOOD_CORE double or_impossible(function_ref<double()> evaluate) {
    try {
        return evaluate();
    } catch (const invalid_input&) {
        return -infinity;
    } catch (const no_estimate&) {
        return -infinity;
    } catch (const std::domain_error&) {  // these two are Boost.Math's
        return -infinity;
    } catch (const std::overflow_error&) {
        return -infinity;
    }
}

LATEWOOD_CORE search_space::search_space(std::vector<parameter> parameters,
                                         std::vector<double> start,
                                         const std::vector<fixed_parameter>& fixed)
    : parameters_(std::move(parameters)), start_(std::move(start)) {
    require(start_.size() == parameters_.size(), "the number of starting values", start_.size(),
            "equal the number of parameters");
    std::vector<bool> held(start_.size());
    for (const auto& [name, value] : fixed) {
        const std::size_t i = index_of(parameters_, name);
        require(!held[i], "the second fixed " + name, value, "not be given");
        start_[i] = require_finite("the fixed " + name, value);
        held[i] = true;
    }
    for (std::size_t i = 0; i < start_.size(); ++i) {
        if (!held[i]) {
            free_.push_back(i);
        }
    }
}

LATEWOOD_CORE std::vector<double> search_space::coordinates(std::span<const double> values) const {
    std::vector<double> point(size());
    for (std::size_t k = 0; k < size(); ++k) {
        point[k] = to_coordinate(described(k).range, values[free_[k]]);
    }
    return point;
}

LATEWOOD_CORE std::vector<double> search_space::values(std::span<const double> point) const {
    std::vector<double> all = start_;
    for (std::size_t k = 0; k < size(); ++k) {
        all[free_[k]] = from_coordinate(described(k).range, point[k]);
    }
    return all;
}

LATEWOOD_CORE std::vector<bool> search_space::unitless() const {
    std::vector<bool> flags(size());
    for (std::size_t k = 0; k < size(); ++k) {
        flags[k] = described(k).range != domain::real;
    }
    return flags;
}

LATEWOOD_CORE objective search_space::as_objective(const objective& of_values) const {
    return [this, of_values](const std::vector<double>& point) {
        return or_impossible([&] { return of_values(values(point)); });
    };
}

LATEWOOD_CORE void search_space::require_found(const maximum& optimum) const {
    if (optimum.outcome == maximum::kind::found) {
        return;
    }
    using cause = no_estimate::cause;
    const std::vector<double> from = coordinates(start_);
    std::size_t diverging = 0;
    double farthest = 0;
    for (std::size_t k = 0; k < size(); ++k) {
        const double moved =
            described(k).range == domain::real ? 0 : std::abs(optimum.point[k] - from[k]);
        diverging = moved > farthest ? k : diverging;
        farthest = std::fmax(farthest, moved);
    }
    constexpr double divergence = 5;  // a factor of 150, which no start of a regular fit is off by
    if (farthest > divergence) {
        const std::string course =
            described(diverging).name + " runs to the " +
            (optimum.point[diverging] > from[diverging] ? "upper" : "lower") + " end of its range";
        throw optimum.outcome == maximum::kind::level
            ? no_estimate(cause::boundary, "the fit has no maximum: it levels off as " + course)
            : no_estimate(cause::unbounded_likelihood,
                          "the fit has no maximum: it keeps improving as " + course);
    }
    throw optimum.outcome == maximum::kind::level
        ? no_estimate(cause::flat_likelihood,
                      "the fit has no single maximum: the data do not determine all parameters")
        : no_estimate(cause::not_converged, "the search for the best fit did not converge");
}

LATEWOOD_CORE covariance_matrix search_space::covariance(const maximum& optimum) const {
    const std::vector<double> all = values(optimum.point);
    const matrix of_coordinates = optimum.covariance();
    const auto slope = [&](std::size_t k) {
        return coordinate_slope(described(k).range, all[free_[k]]);
    };
    matrix result(all.size(), all.size());
    for (std::size_t j = 0; j < size(); ++j) {
        for (std::size_t k = 0; k < size(); ++k) {
            result(free_[j], free_[k]) = slope(j) * of_coordinates(j, k) * slope(k);
        }
    }
    return to_eigen(result);
}

}  // namespace latewood::detail
