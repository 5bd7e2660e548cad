#pragma once

/// \file
/// What a test programme learns of a set of pairs. `fit` calls `observe` when it is given pairs and
/// a policy.

#include <latewood/sample/censored_pairs.hpp>
#include <latewood/sample/censoring.hpp>
#include <latewood/sample/machine_grade_sample.hpp>
#include <latewood/sample/paired_sample.hpp>
#include <latewood/sample/sample_censoring.hpp>

namespace latewood {

/// An experiment on two strengths, where no piece can be broken in both modes. Every piece is
/// loaded up to `load` in the first mode, and the survivors are broken in the second.
struct one_sided_proof_load {
    double load;  ///< The proof load in the first mode.
};

/// The same experiment with the modes exchanged for every other piece, which estimates all five
/// parameters better.
struct symmetric_proof_load {
    double first;   ///< The proof load in the first mode, for pieces 0, 2, 4 and so on.
    double second;  ///< The proof load in the second mode, for the other pieces.
};

/// A proof-tested mill run: every stiffness is measured, and the strengths up to the load.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const paired_sample& pairs,
                                                     const proof_load& policy);

/// A tail fit: every stiffness is kept, and the lowest strengths.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const paired_sample& pairs,
                                                     const lowest_count& policy);

/// A tail fit: every stiffness is kept, and the lowest strengths.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const paired_sample& pairs,
                                                     const lowest_fraction& policy);

/// A proof load on pairs that are censored already, which acts on their strengths.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const censored_pairs& pairs,
                                                     const proof_load& policy);

/// One machine grade under any policy that its pairs take, such as a proof load.
template <class Pairs, censoring_policy Policy>
    requires(!std::same_as<Policy, no_censoring>) &&
            requires(const Pairs& pairs, const Policy& policy) { observe(pairs, policy); }
[[nodiscard]] machine_grade_sample<censored_pairs> observe(
    const machine_grade_sample<Pairs>& sample, const Policy& policy) {
    return {observe(sample.pairs(), policy), sample.limits()};
}

/// The result of a one-sided experiment on pieces with these two strengths.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const paired_sample& pairs,
                                                     const one_sided_proof_load& policy);

/// The result of a symmetric experiment on pieces with these two strengths.
[[nodiscard]] LATEWOOD_PUBLIC censored_pairs observe(const paired_sample& pairs,
                                                     const symmetric_proof_load& policy);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/pair_censoring.ipp>
#endif
