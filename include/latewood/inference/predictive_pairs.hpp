#pragma once

/// \file
/// Stiffness and strength of the next piece, with a predictive tail for the ratio of the two.

#include <latewood/inference/detail/tested_pairs.hpp>
#include <latewood/inference/predictive_tail.hpp>
#include <latewood/population/detail/banded_lumber.hpp>
#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/paired_sample.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <span>

namespace latewood {

/// A `joint_model` of a tested grade, for members that share a load. Among members that deflect
/// together, the first to break is the one with the least breaking strain: its strength over its
/// stiffness. So the strains get a predictive tail, from the lowest ten, and no copula is assumed.
/// Stiffness is lognormal within each of a few bands of strain, and fitted to the pieces there.
/// Copies share their data, and any thread may use them.
class predictive_pairs : public detail::banded_lumber {
public:
    /// The model of pieces that all broke. A prior is on the CV of their strength. Throws
    /// `no_estimate` if they are fewer than seven, or if stiffness or strain has no spread.
    LATEWOOD_CORE explicit predictive_pairs(const paired_sample& pairs,
                                            const std::optional<shape_prior>& prior = {});

    /// The model of any pieces, whose strengths have the given tail. Each strength is measured or
    /// survived. Each stiffness is measured or unknown; a piece without one borrows that of a piece
    /// of about its strength. `lots` and `weights` are as for `in_lots`.
    LATEWOOD_CORE predictive_pairs(predictive_tail strength, const censored_pairs& pieces,
                                   const std::optional<shape_prior>& prior = {},
                                   std::span<const std::size_t> lots = {},
                                   std::span<const double> weights = {});

    /// The distribution of the breaking strain, in the unit of strength over that of stiffness.
    [[nodiscard]] const predictive_tail& strain() const { return pairs_of(*this).strain; }

    /// \cond INTERNAL
    friend const detail::tested_pairs& pairs_of(const predictive_pairs& model) {
        return *model.pairs_;
    }
    /// \endcond

private:
    LATEWOOD_CORE explicit predictive_pairs(
        const std::shared_ptr<const detail::tested_pairs>& pairs);

    detail::never_emptied<std::shared_ptr<const detail::tested_pairs>> pairs_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/predictive_pairs.ipp>
#endif
