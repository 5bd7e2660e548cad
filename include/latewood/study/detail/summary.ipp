#pragma once

#include <latewood/study/summary.hpp>

namespace latewood::detail {

/// √(Σ x² / divisor), in any unit.
inline double root_mean_square(const std::vector<double>& values, double divisor) {
    double root = 0;
    for (const double x : values) {
        root = std::hypot(root, x);
    }
    return divisor > 0 ? root / std::sqrt(divisor) : infinity;
}

/// Returns the mean of the values, and leaves their distances from it.
inline study_figure centre(std::vector<double>& values) {
    const auto n = static_cast<double>(values.size());
    double mean = 0;
    double seen = 0;
    for (const double x : values) {
        mean += (x - mean) / ++seen;
    }
    for (double& x : values) {
        x -= mean;
    }
    return {mean, root_mean_square(values, n * (n - 1))};
}

/// The root mean square, with its error by the delta method.
inline study_figure root_mean_square_with_error(std::vector<double> values, double divisor) {
    const double root = root_mean_square(values, divisor);
    for (double& x : values) {
        x = root > 0 ? x * (x / root) : 0;
    }
    return {root, centre(values).error / 2};
}

template <class Named>
const Named& named(const std::vector<Named>& all, std::string_view name, std::string_view kind) {
    std::string names;
    for (const Named& each : all) {
        if (each.name == name) {
            return each;
        }
        names += (names.empty() ? "" : ", ") + each.name;
    }
    throw invalid_input("there is no " + std::string(kind) + " \"" + std::string(name) +
                        "\"; there are " + names);
}

}  // namespace latewood::detail

namespace latewood {

LATEWOOD_PUBLIC study_figure quantity_summary::mean() const {
    std::vector<double> values = each([](const study_estimate& e) { return e.value; });
    return detail::centre(values);
}

LATEWOOD_PUBLIC study_figure quantity_summary::standard_deviation() const {
    require_estimates(2);
    std::vector<double> values = each([](const study_estimate& e) { return e.value; });
    detail::centre(values);
    return detail::root_mean_square_with_error(values, static_cast<double>(values.size() - 1));
}

LATEWOOD_PUBLIC study_figure quantity_summary::bias() const {
    std::vector<double> errors = each(error_of);
    return detail::centre(errors);
}

LATEWOOD_PUBLIC study_figure quantity_summary::rmse() const {
    return detail::root_mean_square_with_error(each(error_of),
                                               static_cast<double>(estimates.size()));
}

LATEWOOD_PUBLIC std::optional<study_figure> quantity_summary::coverage() const {
    require_estimates();
    if (std::none_of(estimates.begin(), estimates.end(),
                     [](const auto& e) { return e.confidence.has_value(); })) {
        return std::nullopt;
    }
    return share([](const auto& e) { return e.confidence && e.confidence->contains(e.truth); });
}

LATEWOOD_PUBLIC study_figure quantity_summary::ratio_quantile(double p) const {
    detail::require_open_probability("p", p);
    std::vector<double> ratios = each([](const study_estimate& e) { return e.ratio(); });
    std::sort(ratios.begin(), ratios.end());
    const auto n = static_cast<double>(ratios.size());
    const auto at = [&](double probability) {
        const double rank = std::clamp(probability * (n + 1) - 1, 0.0, n - 1);
        const double low = ratios[static_cast<std::size_t>(rank)];
        const double high = ratios[static_cast<std::size_t>(std::ceil(rank))];
        return low == high ? low : low + (rank - std::floor(rank)) * (high - low);
    };
    // The rank of the true quantile is binomial. The values two of its standard deviations to
    // either side lie four standard errors apart.
    const double half_width = 2 * std::sqrt(p * (1 - p) / n);
    const bool enclosed = p - half_width > 0 && p + half_width < 1 && std::isfinite(at(p));
    return {at(p), enclosed ? (at(p + half_width) - at(p - half_width)) / 4 : detail::infinity};
}

LATEWOOD_PUBLIC study_figure quantity_summary::ratio_share(interval range) const {
    detail::require(range.lower <= range.upper, "the range's upper end", range.upper,
                    "not lie below its lower end");
    require_estimates();
    return share([=](const study_estimate& e) { return range.contains(e.ratio()); });
}

LATEWOOD_CORE void quantity_summary::require_estimates(std::size_t least) const {
    if (estimates.size() < least) {
        throw no_estimate(no_estimate::cause::too_few_data, std::to_string(estimates.size()) +
                                                                " estimates of " + name +
                                                                " are too few for this figure");
    }
}

LATEWOOD_CORE std::vector<double> quantity_summary::each(
    double (*of)(const study_estimate&)) const {
    require_estimates();
    std::vector<double> values(estimates.size());
    std::transform(estimates.begin(), estimates.end(), values.begin(), of);
    return values;
}

LATEWOOD_PUBLIC const quantity_summary& estimator_summary::operator[](
    std::string_view quantity) const {
    return detail::named(quantities, quantity, "quantity");
}

LATEWOOD_PUBLIC const estimator_summary& study_result::operator[](
    std::string_view estimator) const {
    return detail::named(estimators, estimator, "estimator");
}

}  // namespace latewood
