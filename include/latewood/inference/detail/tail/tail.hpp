#pragma once

/// \file
/// The predictive tail of a sample, and its bounds. This is the entry to the folder, and
/// `spliced_tail.ipp` leads to the rest.

#include <latewood/core/interval.hpp>
#include <latewood/core/regularity.hpp>
#include <latewood/detail/function_ref.hpp>
#include <latewood/detail/special/gauss.hpp>
#include <latewood/inference/shape_prior.hpp>
#include <latewood/inference/warning.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/sample_censoring.hpp>

#include <cstddef>
#include <memory>
#include <optional>

namespace latewood::detail {

/// One of the two confidence limits on a cdf.
struct cdf_limit {
    bool upper;
    double miss;  // the probability that the true cdf lies beyond it

    /// Φ⁻¹ of the probability that the true cdf lies below it.
    [[nodiscard]] double score() const { return (upper ? -1 : 1) * gauss::quantile(miss); }
};

/// What the member functions of a predictive distribution call. Those cannot wait until they are
/// used, so they reach the computation only through this.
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
    [[nodiscard]] virtual double probability_limit(double x, cdf_limit limit) const = 0;
    /// The least x at which `probability_limit` reaches p.
    [[nodiscard]] virtual double value_limit(double p, cdf_limit limit) const = 0;

    std::size_t failures = 0;
    double censoring_point = 0;
    double shape = 0;
    double proof_load = infinity;  // above it the sample shows next to nothing
    inference_warning warning = inference_warning::none;
};

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_fraction tail,
                                                        const std::optional<shape_prior>& prior);
LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_count tail,
                                                        const std::optional<shape_prior>& prior);

/// The mean of the shape's logarithm. It checks the prior.
LATEWOOD_CORE double log_shape_of(const shape_prior& prior);

/// The tested pieces under a load. The functions from here on take only a tail from `tail_of`.
struct observed_pieces {
    double pieces = 0;
    double broken = 0;           // below the load; for a random load, on average
    double trials = 0;           // over which that is Kaplan and Meier's share
    double greatest_chance = 0;  // that the load breaks any one of the failures
    double effect = 1;           // of lots and weights, on the variance of the count
};

/// `exceeds(x)` is the probability that the load is above x.
LATEWOOD_CORE observed_pieces observed_under(const tail_model& tail, real_function exceeds);

/// Whether so many failures, or so few, are unlikely at every probability within the bounds.
LATEWOOD_CORE bool contradicts(const observed_pieces& seen, interval bounds);

/// The gravest of a tail's own warning and those about one load.
inline inference_warning gravest(inference_warning own, bool beyond_proof_load, bool contradicted) {
    // A heap or coarse rounding would explain a contradiction.
    const bool explained =
        own == inference_warning::heaped_maximum || own == inference_warning::coarse_rounding;
    if (beyond_proof_load) {
        return inference_warning::beyond_proof_load;
    }
    return contradicted && !explained ? inference_warning::contradicted_bounds : own;
}

/// The logarithm of the cumulative hazard that goes with the Weibull's limit, at t = ln(x/c).
LATEWOOD_CORE double log_hazard_limit(const tail_model& tail, double t, cdf_limit limit);

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/tail/tail.ipp>
#endif
