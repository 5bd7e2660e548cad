#pragma once

/// \file
/// The private part of `inference/tolerance.hpp`.

#include <latewood/inference/detail/limits/exact_limit.hpp>
#include <latewood/inference/tolerance.hpp>

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace latewood::detail {

/// The bootstrap of a limit for which the caller chose none. One fixed seed would give every sample
/// the same error of simulation, and so shift the confidence by some points. So the seed comes from
/// the sample, in a way that does not depend on its unit or its order.
template <class Fit>
bootstrap default_bootstrap(const Fit& fitted, const tolerance& wanted) {
    constexpr double least_replicates = 400;   // a 75% limit then varies by 0.07 standard errors
    constexpr double least_beyond_limit = 20;  // as many as that leaves beyond a 95% limit
    constexpr double seed_resolution = 1e5;    // coarse beside the error of a fit
    double sum = 0;
    fitted.sample.for_each([&](const observation& row) {
        sum += static_cast<double>(row.count) *
               in_double(cdf, fitted.model, row.survived() ? row.lower : row.upper);
    });
    const double miss = std::fmin(wanted.confidence, 1 - wanted.confidence);
    const double replicates = std::fmax(least_replicates, std::round(least_beyond_limit / miss));
    return {.replicates = static_cast<std::uint64_t>(replicates) - 1,
            .seed = static_cast<std::uint64_t>(seed_resolution * sum /
                                               static_cast<double>(fitted.sample.size()))};
}

/// A sample that the conditional method suits, standardised by `residual(x)`.
struct residual_sample {
    std::vector<double> failures;
    std::vector<survivor_group> survivors;

    template <class Residual>
    residual_sample(const censored_sample& sample, Residual residual) {
        require(sample.exact_count() <= most_listed_pieces, "the number of failures",
                sample.exact_count(), "be at most 1e9");
        sample.for_each([&](const observation& row) {
            if (row.exact()) {
                failures.insert(failures.end(), row.count, residual(row.lower));
            } else {
                survivors.push_back({residual(row.lower), static_cast<double>(row.count)});
            }
        });
    }
};

/// Testing must have stopped at the strengths of broken pieces, not at loads chosen beforehand.
LATEWOOD_CORE void require_failure_censored(const censored_sample& sample);

/// What a method for independent pieces must be asked, to have the wanted confidence in lots.
LATEWOOD_CORE tolerance stricter(const tolerance& wanted, const censored_sample& sample);

/// Vangel's limit of a complete, unweighted sample in lots, whose values are normal on an axis.
LATEWOOD_CORE std::optional<double> limit_in_lots(const censored_sample& sample, real_function axis,
                                                  const tolerance& wanted);

template <class Model, bool Logarithmic>
double limit_on_axis(const normal_on_axis<Model, Logarithmic>& models, censored_sample sample,
                     const tolerance& wanted) {
    require_failure_censored(sample);
    const auto fitted = maximum_likelihood{}(family<Model>{}, for_limit(std::move(sample)));
    const auto axis = [&](double x) { return models.axis(x); };
    if (const std::optional<double> limit = limit_in_lots(fitted.sample, axis, wanted)) {
        return *limit;
    }
    const double location = fitted.parameters[0];
    const double scale = fitted.parameters[1];
    residual_sample data(fitted.sample,
                         [&](double x) { return (models.axis(x) - location) / scale; });
    const double w = -gauss::quantile(wanted.content);
    normal_pivot pivot{static_cast<double>(data.failures.size()), 0, 0, std::move(data.survivors),
                       w};
    for (const double a : data.failures) {
        pivot.mean += a / pivot.count;
    }
    for (const double a : data.failures) {
        pivot.squares += (a - pivot.mean) * (a - pivot.mean);
    }
    const double width = pivot_width(pivot.count, static_cast<double>(fitted.sample.size()), w);
    return location + scale * conditional_multiple(pivot, w, width,
                                                   stricter(wanted, fitted.sample).confidence);
}

/// The limit of a fit, unless the family has an exact one.
template <class Family>
double limit_of(const Family& models, censored_sample sample, const tolerance& wanted) {
    if constexpr (requires { limit_on_axis(models, sample, wanted); }) {
        const double limit = limit_on_axis(models, std::move(sample), wanted);
        return Family::positive ? std::exp(limit) : limit;
    } else {
        return tolerance_limit(maximum_likelihood{}(models, for_limit(std::move(sample))), wanted)
            .lower;
    }
}

}  // namespace latewood::detail
