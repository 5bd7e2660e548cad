#pragma once

/// \file
/// The private part of `inference/quantity.hpp`.

#include <latewood/inference/detail/intervals/coverage.hpp>
#include <latewood/inference/quantity.hpp>

#include <cmath>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A quantity as a function of the parameter values, on the scale that stretches its range.
struct scaled_quantity {
    objective of;
    domain range;
};

template <class Fit>
scaled_quantity scaled_for(const Fit& fitted, std::string_view name) {
    const std::vector<parameter> all = fitted.family.parameters();
    const std::size_t i = index_of(all, name);
    const domain range = all[i].range;
    return {[=](const std::vector<double>& values) { return to_coordinate(range, values[i]); },
            range};
}

template <class Fit, class Function>
scaled_quantity scaled_for(const Fit& fitted, const quantity<Function>& what) {
    const auto value = static_cast<double>(what.of(fitted.model));
    require(!std::isnan(to_coordinate(what.range, value)), "the quantity", value,
            "lie inside the range that is stated for it");
    return {[&fitted, what](const std::vector<double>& values) {
                return to_coordinate(what.range,
                                     static_cast<double>(what.of(fitted.family.make(values))));
            },
            what.range};
}

template <class Fit>
scaled_quantity scaled_quantile(const Fit& fitted, double p, domain range) {
    require_open_probability("the quantile's probability", p);
    return {[&fitted, p, range](const std::vector<double>& values) {
                return to_coordinate(range, in_double(quantile, fitted.family.make(values), p));
            },
            range};
}

template <class Fit>
scaled_quantity scaled_for(const Fit& fitted, quantile_at what) {
    const bool positive = support(fitted.model).lower == 0;
    return scaled_quantile(fitted, what.probability, positive ? domain::positive : domain::real);
}

template <class Fit>
scaled_quantity scaled_for(const Fit& fitted, probability_below what) {
    require_finite("the load", what.load);
    return {[&fitted, what](const std::vector<double>& values) {
                const auto model = fitted.family.make(values);
                return in_double(log_cdf, model, what.load) -
                       in_double(log_survival, model, what.load);
            },
            domain::fraction};
}

using vector_map = std::function<std::vector<double>(const std::vector<double>&)>;

/// The unconstrained coordinates in which the profile is followed, one for each parameter.
struct parametrisation {
    vector_map coordinates;
    vector_map values;
};

/// A family whose likelihood has a curved ridge offers `straighten(values)` and its inverse
/// `unstraighten(coordinates)`. Otherwise each parameter is stretched over all numbers.
template <class Fit>
parametrisation parametrisation_of(const Fit& fitted, std::vector<domain> ranges) {
    using numbers = std::vector<double>;
    if constexpr (requires { fitted.family.straighten(fitted.parameters); }) {
        if (fitted.fixed.empty()) {
            return {[&fitted](const numbers& values) { return fitted.family.straighten(values); },
                    [&fitted](const numbers& point) { return fitted.family.unstraighten(point); }};
        }
    }
    const auto each = [&](double (*map)(domain, double)) {
        return [ranges, map](numbers all) {
            for (std::size_t i = 0; i < all.size(); ++i) {
                all[i] = map(ranges[i], all[i]);
            }
            return all;
        };
    };
    return {each(to_coordinate), each(from_coordinate)};
}

/// A fit and a quantity without their types, so that each method is compiled once. It refers to
/// the fit.
struct interval_problem {
    std::vector<domain> ranges;  // of the parameters; `real` for those that are held
    parametrisation map;
    likelihood_maximum optimum;
    objective log_likelihood;
    scaled_quantity target;
    sample_information data;
};

template <class Family, class Sample>
interval_problem problem_of(const likelihood_fit<Family, Sample>& fitted, scaled_quantity target) {
    std::vector<domain> ranges;
    for (const parameter& described : fitted.family.parameters()) {
        const bool held = fitted.standard_error(described.name) == 0;  // throws if there is none
        ranges.push_back(held ? domain::real : described.range);
    }
    return {ranges,
            parametrisation_of(fitted, ranges),
            static_cast<const likelihood_maximum&>(fitted),
            [&fitted](const std::vector<double>& values) {
                return log_likelihood(fitted.family.make(values), fitted.sample);
            },
            std::move(target),
            information_of(fitted.sample, fitted.free_parameters())};
}

}  // namespace latewood::detail
