#pragma once

/// \file
/// Censoring policies applied to a sample, which may be censored already. `fit` calls `observe`
/// when it is given a sample and a policy.

#include <latewood/sample/censoring.hpp>

namespace latewood {

/// Any kind of sample, as it is.
template <class Sample>
    requires(!value_range<Sample>)
[[nodiscard]] Sample observe(const Sample& sample, no_censoring /*policy*/) {
    return sample;
}

/// The sample with every piece that is known to be stronger than the load as its survivor.
[[nodiscard]] LATEWOOD_PUBLIC censored_sample observe(const censored_sample& sample,
                                                      const proof_load& policy);

/// The sample with its lowest failures kept, and all above them censored at the largest of those.
/// Pieces that broke within one range are kept together. Throws `no_estimate` if fewer pieces
/// broke.
[[nodiscard]] LATEWOOD_PUBLIC censored_sample observe(const censored_sample& sample,
                                                      const lowest_count& policy);

/// The same for the failures up to which Kaplan and Meier's estimate of the cdf is at most the
/// fraction. So a piece that survived a low load does not count among the strong ones.
[[nodiscard]] LATEWOOD_PUBLIC censored_sample observe(const censored_sample& sample,
                                                      const lowest_fraction& policy);

/// Any other policy needs every strength in the order of testing, and so a complete sample whose
/// pieces were added one at a time. To take others, overload `observe` for your policy.
template <censoring_policy Policy>
    requires(!std::same_as<Policy, no_censoring>)
[[nodiscard]] censored_sample observe(const censored_sample& sample, const Policy& policy) {
    const detail::sample_parts parts(sample);
    if (!parts.groups.empty()) {
        throw invalid_input(
            "this censoring policy needs the strength of every piece in the order "
            "of testing, but the sample holds censored, truncated or counted pieces");
    }
    return detail::with_record_of(sample, policy(parts.singles));
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/sample_censoring.ipp>
#endif
