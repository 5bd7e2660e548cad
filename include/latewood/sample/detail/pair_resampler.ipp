#pragma once

#include <latewood/sample/detail/censored_pairs.ipp>
#include <latewood/sample/detail/paired_sample.ipp>
#include <latewood/sample/detail/resampler.ipp>
#include <latewood/sample/pair_resampler.hpp>

#include <cstddef>
#include <vector>

namespace latewood {

LATEWOOD_PUBLIC paired_sample resampler<paired_sample>::operator()(random_stream stream) const {
    return detail::subset(*pairs_, detail::indices_with_replacement(pairs_->size(), stream));
}

LATEWOOD_PUBLIC censored_pairs resampler<censored_pairs>::operator()(random_stream stream) const {
    return detail::subset(*pairs_, detail::indices_with_replacement(pairs_->size(), stream));
}

LATEWOOD_PUBLIC classified_sample
resampler<classified_sample>::operator()(random_stream stream) const {
    std::vector<std::size_t> chosen = detail::indices_with_replacement(sample_->size(), stream);
    const paired_sample pairs = detail::subset(sample_->pairs(), chosen);
    for (std::size_t& index : chosen) {
        index = sample_->class_indices()[index];
    }
    return detail::with_class_indices(pairs, chosen, sample_->classes());
}

}  // namespace latewood
