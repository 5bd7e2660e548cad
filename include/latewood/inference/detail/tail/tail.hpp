#pragma once

/// \file
/// The predictive tail of a sample, and its bounds. This is the entry to the folder, and
/// `spliced_tail.ipp` leads to the rest.

#include <latewood/core/interval.hpp>
#include <latewood/core/regularity.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/inference/warning.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/sample_censoring.hpp>

#include <cstddef>
#include <memory>

namespace latewood::detail {

/// What the member functions of a `predictive_tail` call. Those cannot wait until they are used, so
/// they reach the computation only through this.
class tail_model {
public:
    virtual ~tail_model() = default;
    [[nodiscard]] virtual double log_cdf(double x) const = 0;
    [[nodiscard]] virtual double log_survival(double x) const = 0;
    [[nodiscard]] virtual double log_pdf(double x) const = 0;
    /// The least x with ln P(X ≤ x) ≥ log_p, where log_q is the logarithm of 1 − p.
    [[nodiscard]] virtual double value(double log_p, double log_q) const = 0;
    /// The same for a normal score. It reads a table, so that draws are quick.
    [[nodiscard]] virtual double tabulated_value(double z) const = 0;
    [[nodiscard]] virtual interval support() const = 0;
    [[nodiscard]] virtual latewood::regularity regularity() const = 0;

    std::size_t failures = 0;
    double censoring_point = 0;
    double shape = 0;
    inference_warning warning = inference_warning::none;
};

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_fraction tail);
LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_count tail);

/// One of the two confidence limits on a cdf.
struct cdf_limit {
    bool upper;
    double miss;  // the probability that the true cdf lies beyond it

    /// Φ⁻¹ of the probability that the true cdf lies below it.
    [[nodiscard]] double score() const { return (upper ? -1 : 1) * gauss::quantile(miss); }
};

LATEWOOD_CORE double probability_limit(const tail_model& tail, double x, cdf_limit limit);

/// The least x at which `probability_limit` reaches p.
LATEWOOD_CORE double strength_limit(const tail_model& tail, double p, cdf_limit limit);

/// The logarithm of the cumulative hazard that goes with the Weibull's limit, at t = ln(x/c).
LATEWOOD_CORE double log_hazard_limit(const tail_model& tail, double t, cdf_limit limit);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tail/tail.ipp>
#endif
