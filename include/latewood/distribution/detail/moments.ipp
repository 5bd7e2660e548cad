#pragma once

#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/table/score_table.ipp>
#include <latewood/distribution/moments.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE double moment_about(const score_table& table, real_function value_at, double centre,
                                  int power) {
    constexpr double farthest_score = 20;  // a tail that matters beyond has no moment in practice
    constexpr double largest_error = 1e-5;
    constexpr std::size_t most_splits = 100;
    const table_plan& model = table.plan();
    const auto trusted = [=](double error) {
        return std::fmin(farthest_score, -gauss::quantile(error));
    };
    const interval range{-trusted(model.accuracy.lower_tail), trusted(model.accuracy.upper_tail)};
    std::vector<double> breaks{-8, -4, 4, 8};
    for (const breakpoint& point : model.breakpoints) {
        breaks.push_back(table.score(point.x));
        breaks.push_back(table.score(std::nextafter(point.x, -infinity)));
    }
    const double middle = std::clamp(table.score(centre), range.lower, range.upper);
    const auto log_term = [&](double z) {
        return gauss::log_pdf(z) + power * std::log(std::abs(value_at(z) - centre));
    };
    const auto side = [&](double from, double to) {
        return integrate_log(log_term, breaks_within(from, to, breaks), model.accuracy.relative,
                             most_splits);
    };
    const log_integral below = side(range.lower, middle);
    const log_integral above = side(middle, range.upper);
    const double log_size = log_add(below.log_value, above.log_value);
    if (log_size == -infinity) {
        return 0;
    }
    const double error = below.relative_error * std::exp(below.log_value - log_size) +
                         above.relative_error * std::exp(above.log_value - log_size) +
                         std::exp(log_add(log_term(range.lower), log_term(range.upper)) - log_size);
    if (!(error < largest_error)) {
        throw no_estimate(no_estimate::cause::not_converged,
                          "a moment did not converge: the tails may be too heavy for it to exist");
    }
    return std::exp(above.log_value) + (power % 2 == 0 ? 1 : -1) * std::exp(below.log_value);
}

}  // namespace latewood::detail
