#pragma once

/// \file
/// What the algorithms need of a model of stiffness and strength together.

#include <latewood/core/concepts.hpp>

#include <concepts>
#include <span>
#include <type_traits>

namespace latewood {

/// One piece of lumber.
struct piece {
    double stiffness = 0;  ///< Its modulus of elasticity (MOE).
    double strength = 0;   ///< Its strength, such as the modulus of rupture (MOR).
};

/// A mill run or a grade: the joint distribution of stiffness and strength.
///
/// `stiffness()` and `strength()` are its margins. `from_normal_scores(z)` turns `dimension`
/// independent standard normals into a piece. `conditional_score(strength, stiffness)` is the
/// normal score of that strength among the pieces of that stiffness.
template <class M>
concept joint_model = requires { M::dimension; } &&
                      requires(const M& m, std::span<const double, M::dimension> z, double x) {
                          requires distribution<std::remove_cvref_t<decltype(m.stiffness())>>;
                          requires distribution<std::remove_cvref_t<decltype(m.strength())>>;
                          { m.from_normal_scores(z) } -> std::convertible_to<piece>;
                          { m.conditional_score(x, x) } -> std::convertible_to<double>;
                      };

namespace detail {

template <class M>
consteval bool check_joint_model() {
    static_assert(joint_model<M>,
                  "latewood: a joint model needs stiffness(), strength(), dimension, "
                  "from_normal_scores(z) and conditional_score(strength, stiffness); "
                  "population and graded() give one");
    return joint_model<M>;
}

}  // namespace detail
}  // namespace latewood
