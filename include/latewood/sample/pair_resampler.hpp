#pragma once

/// \file
/// New samples of pairs like an observed one, for the bootstrap and the simulated tests.

#include <latewood/sample/classified_sample.hpp>
#include <latewood/sample/machine_grade_sample.hpp>
#include <latewood/sample/resampler.hpp>

#include <concepts>

namespace latewood {

/// Draws mill runs as large as an observed one.
template <>
class resampler<paired_sample> {
public:
    /// Refers to the sample.
    explicit resampler(const paired_sample& pairs) : pairs_(&pairs) {}

    /// As many pieces from the model.
    template <joint_model Model>
    [[nodiscard]] paired_sample operator()(const Model& model, random_stream stream) const {
        return draw(model, pairs_->size(), stream);
    }

    /// As many of the sample's own pieces, drawn with replacement.
    [[nodiscard]] paired_sample operator()(random_stream stream) const;

private:
    const paired_sample* pairs_;
};

/// Draws from censored pairs. They do not record the loads that their broken pieces were meant to
/// bear, so the experiment cannot be simulated from a model.
template <>
class resampler<censored_pairs> {
public:
    /// Refers to the sample.
    explicit resampler(const censored_pairs& pairs) : pairs_(&pairs) {}

    /// As many of the sample's own pieces, drawn with replacement.
    [[nodiscard]] censored_pairs operator()(random_stream stream) const;

private:
    const censored_pairs* pairs_;
};

/// Draws samples of a machine grade, with the same limits.
template <class Pairs>
class resampler<machine_grade_sample<Pairs>> {
    using sample_type = machine_grade_sample<Pairs>;

public:
    /// Refers to the sample.
    explicit resampler(const sample_type& sample) : sample_(&sample) {}

    /// As many pieces from that grade of this mill run.
    template <joint_model Mill>
        requires std::same_as<Pairs, paired_sample>
    [[nodiscard]] sample_type operator()(const Mill& mill, random_stream stream) const {
        return {draw(graded(mill, sample_->limits()), sample_->size(), stream), sample_->limits()};
    }

    /// As many of the sample's own pieces, drawn with replacement.
    [[nodiscard]] sample_type operator()(random_stream stream) const {
        return {resampler<Pairs>(sample_->pairs())(stream), sample_->limits()};
    }

private:
    const sample_type* sample_;
};

/// Draws mill runs with their visual classes. The number of pieces in each class varies.
template <>
class resampler<classified_sample> {
public:
    /// Refers to the sample.
    explicit resampler(const classified_sample& sample) : sample_(&sample) {}

    /// As many pieces from the model.
    template <class Mill>
    [[nodiscard]] classified_sample operator()(const visual_grades<Mill>& model,
                                               random_stream stream) const {
        return draw(model, sample_->size(), stream);
    }

    /// As many of the sample's own pieces, drawn with replacement.
    [[nodiscard]] classified_sample operator()(random_stream stream) const;

private:
    const classified_sample* sample_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/pair_resampler.ipp>
#endif
