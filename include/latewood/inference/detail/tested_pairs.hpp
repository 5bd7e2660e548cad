#pragma once

/// \file
/// What a `predictive_pairs` keeps of its pieces, for its bounds and its checks.

#include <latewood/inference/predictive_tail.hpp>
#include <latewood/population/detail/banded_lumber.hpp>

#include <cstddef>
#include <vector>

namespace latewood::detail {

struct strained_piece {
    double strength;  // or the load that it survived
    double stiffness;
    bool broken;
    bool measured;  // whether the stiffness is its own
    double weight;  // 1 on average
    std::size_t lot;

    [[nodiscard]] double strain() const { return strength / stiffness; }
};

/// Standard errors of logarithms, in one band of strain.
struct band_error {
    double stiffness;  // of its mean stiffness
    double strain;     // of its strains, as far as they rest on borrowed stiffnesses
};

struct tested_pairs {
    predictive_tail strength;
    predictive_tail strain;
    std::vector<strained_piece> pieces;  // by rising strain
    std::vector<strain_band> bands;
    std::vector<band_error> errors;
    double stiffness_error;  // of the logarithm of the mean of all
};

}  // namespace latewood::detail
