#pragma once

/// \file
/// New samples under the censoring of an observed one.

#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/quantile_band.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/detail/test_programme.hpp>
#include <latewood/sample/resampler.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace latewood {
namespace detail {

/// The lowest `kept` of `size` standard exponentials, in ascending order. Their spacings are
/// independent, with means 1/size, 1/(size − 1), …, so nothing is sorted.
LATEWOOD_CORE std::vector<double> lowest_exponentials(std::size_t size, std::size_t kept,
                                                      random_stream stream);

}  // namespace detail

/// Simulates the test programme that a censored sample shows. A complete sample, a tail fit, one
/// proof load, bins and pass-or-fail tests are repeated exactly, and each piece keeps its
/// truncation. Where the loads differ from piece to piece, a survivor keeps its own, and a broken
/// piece draws one from those that lie above its strength.
template <>
class resampler<censored_sample> {
public:
    /// Reads the programme from the sample.
    LATEWOOD_CORE explicit resampler(const censored_sample& sample);

    /// The same programme, on pieces from the model.
    template <distribution D>
    [[nodiscard]] censored_sample operator()(const D& model, random_stream stream) const {
        if (programme_) {
            return under(*programme_, model, stream);
        }
        std::vector<double> values = detail::lowest_exponentials(size_, exact_, stream);
        constexpr double upper_tail = 5;  // a larger hazard gives a probability too near 1
        for (double& x : values) {
            x = x < upper_tail ? detail::in_double(quantile, model, -std::expm1(-x))
                               : detail::in_double(upper_quantile, model, std::exp(-x));
        }
        return detail::as_tail(std::move(values), size_);
    }

    /// As many of the sample's own pieces, drawn with replacement.
    [[nodiscard]] censored_sample operator()(random_stream stream) const;

private:
    template <class D>
    [[nodiscard]] censored_sample under(const detail::test_programme& programme, const D& model,
                                        random_stream stream) const {
        const std::vector<double> uniforms = detail::some_uniforms(4 * size_, stream);
        const double* next = uniforms.data();
        const bool positive = support(model).lower >= 0;
        censored_sample sample;
        std::map<std::array<double, 4>, std::size_t> counts;
        for (const observation& row : rows_) {
            for (std::size_t i = 0; i < row.count; ++i, next += 4) {
                const auto [lower, upper] =
                    programme.see(row, strength(model, row.known, *next), next + 1);
                if (lower == upper) {
                    sample.add({lower, upper, 1, row.known});
                } else {
                    ++counts[{positive && lower < 0 ? -detail::infinity : lower, upper,
                              row.known.above, row.known.below}];
                }
            }
        }
        for (const auto& [ends, count] : counts) {
            sample.add({ends[0], ends[1], count, {ends[2], ends[3]}});
        }
        return sample;
    }

    template <class D>
    static double strength(const D& model, truncation known, double position) {
        if (!known.applies()) {
            return detail::in_double(quantile, model, position);
        }
        const auto band = quantile_band::from_normal_scores(detail::score_of(model, known.above),
                                                            detail::score_of(model, known.below));
        const double score = detail::score_from_band(band, detail::gauss::quantile(position));
        return std::clamp(detail::value_at_score(model, score), known.above, known.below);
    }

    std::size_t size_;
    std::size_t exact_;
    std::vector<observation> rows_;
    std::optional<detail::test_programme> programme_;  // none for a complete sample or a tail
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/censored_resampler.ipp>
#endif
