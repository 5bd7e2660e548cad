#pragma once

/// \file
/// Stiffness and strength, measured on the same pieces.

#include <latewood/core/errors.hpp>
#include <latewood/core/whole_count.hpp>
#include <latewood/population/joint_model.hpp>
#include <latewood/random/stream.hpp>
#include <latewood/sample/values.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace latewood {

/// The stiffness and strength of each of a set of pieces.
class paired_sample {
public:
    /// Copies two ranges of finite values, which must have one length and not be empty.
    template <value_range Stiffness = std::vector<double>,
              value_range Strength = std::vector<double>>
    paired_sample(const Stiffness& stiffness, const Strength& strength)
        : stiffness_(detail::copy_values(stiffness)), strength_(detail::copy_values(strength)) {
        if (stiffness_.size() != strength_.size()) {
            throw invalid_input("stiffness has " + std::to_string(stiffness_.size()) +
                                " values and strength " + std::to_string(strength_.size()) +
                                ", but their lengths must be equal");
        }
        detail::require_data("stiffness", stiffness_);
        detail::require_data("strength", strength_);
    }

    /// The number of pieces.
    [[nodiscard]] std::size_t size() const { return strength_.size(); }
    /// Their stiffnesses.
    [[nodiscard]] std::span<const double> stiffness() const { return stiffness_; }
    /// Their strengths.
    [[nodiscard]] std::span<const double> strength() const { return strength_; }
    /// Piece `i`, counted from 0.
    [[nodiscard]] piece operator[](std::size_t i) const { return {stiffness_[i], strength_[i]}; }

private:
    std::vector<double> stiffness_;
    std::vector<double> strength_;
};

/// The first `count` pieces that the stream gives for this mill run or grade.
template <joint_model Model>
[[nodiscard]] paired_sample draw(const Model& model, whole_count pieces, random_stream stream) {
    const std::size_t count = pieces.value;
    std::vector<double> stiffness(count);
    std::vector<double> strength(count);
    detail::for_each_normal_sample<Model::dimension>(
        stream, count, [&](std::size_t i, const auto& normals) {
            const piece drawn = model.from_normal_scores(normals);
            stiffness[i] = drawn.stiffness;
            strength[i] = drawn.strength;
        });
    return {stiffness, strength};
}

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/sample/detail/paired_sample.ipp>
#endif
