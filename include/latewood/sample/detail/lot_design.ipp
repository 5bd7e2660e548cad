#pragma once

#include <latewood/detail/special/gauss.hpp>
#include <latewood/sample/detail/lot_design.hpp>

#include <cmath>
#include <utility>

namespace latewood::detail {

/// Σ term(k, φ(z) · Heₖ(z)/√k!) over the Hermite polynomials from k = 0.
template <class Term>
double hermite_sum(double z, Term term) {
    constexpr int terms = 200;  // a correlation of 0.95 then leaves out 1e-6
    double sum = 0;
    double before = 0;
    double now = std::exp(gauss::log_pdf(z));
    for (int k = 0; k < terms; ++k) {
        sum += term(static_cast<double>(k), now);
        before = std::exchange(now, (z * now - std::sqrt(k) * before) / std::sqrt(k + 1));
    }
    return sum;
}

/// Mehler's series. What is left out of the variance is added as if it fell with the last power, so
/// that a correlation of 1 gives 1.
LATEWOOD_CORE double weak_correlation(double correlation, double p) {
    const double variance = p * (1 - p);
    double left = variance;
    double power = 1;
    const double covariance = hermite_sum(gauss::quantile(p), [&](double k, double value) {
        const double part = value * value / (k + 1);
        left -= part;
        power *= correlation;
        return part * power;
    });
    return (covariance + left * power) / variance;
}

LATEWOOD_CORE double design_effect(const lot_design* design, double p) {
    if (design == nullptr) {
        return 1;
    }
    const double alike = p < 0.5 ? weak_correlation(design->correlation, p) : design->correlation;
    return design->weight_effect * (1 + (design->lot_size - 1) * alike);
}

LATEWOOD_CORE double fit_effect(const censored_sample& sample) {
    if (lots_of(sample) == nullptr) {
        return 1;
    }
    double broken = 0;
    sample.for_each([&](const observation& row) {
        broken += row.survived() ? 0 : static_cast<double>(row.count);
    });
    return design_effect(lots_of(sample),
                         std::fmax(broken, 1.0) / static_cast<double>(sample.size()));
}

LATEWOOD_CORE censored_sample as_tested(const lot_design& design) {
    censored_sample sample;
    for (const lot_piece& one : design.pieces) {
        sample.add(one.strength);
    }
    return sample;
}

}  // namespace latewood::detail
