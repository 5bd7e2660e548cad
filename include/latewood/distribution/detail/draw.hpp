#pragma once

/// \file
/// The private part of `distribution/draw.hpp`.

#include <latewood/distribution/functions.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>

namespace latewood::detail {

/// A distribution that is best drawn from several normals: a sum draws each of its terms.
template <class D>
concept drawn_from_several = requires(const D& d, std::span<const double, D::dimension> z) {
    { d.from_normal_scores(z) } -> std::convertible_to<double>;
};

/// How many independent standard normals one value takes.
template <class D>
inline constexpr std::size_t draw_dimension = 1;

template <drawn_from_several D>
inline constexpr std::size_t draw_dimension<D> = D::dimension;

template <class D>
double value_from_normals(
    const D& model, std::type_identity_t<std::span<const double, draw_dimension<D>>> normals) {
    if constexpr (drawn_from_several<D>) {
        return model.from_normal_scores(normals);
    } else {
        return value_at_score(model, normals[0]);
    }
}

}  // namespace latewood::detail
