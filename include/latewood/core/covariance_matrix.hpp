#pragma once

/// \file
/// The type in which a fit gives the covariance of its estimates.

#include <latewood/core/config.hpp>

#include <Eigen/Core>

namespace latewood {

/// An Eigen matrix that converts to and from `Eigen::MatrixXd`. That type allocates in one way with
/// AVX and in another without, so a file built with one set of flags crashes when it frees a matrix
/// from the other. This one always uses `malloc`.
using covariance_matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::DontAlign>;

}  // namespace latewood
