#pragma once

// A function of standard normals, as the parts of the search for a design point take it.

#include "checks.hpp"

#include <latewood/reliability/design_point.hpp>
#include <latewood/reliability/detail/form/margin_surface.ipp>

#include <cstddef>
#include <functional>
#include <span>
#include <utility>

namespace latewood::test {

using normals = std::span<const double>;

struct margin_search {
    margin_search(std::size_t count, std::function<double(normals)> margin)
        : variables_count(count), safety_margin(std::move(margin)) {}

    [[nodiscard]] std::size_t dimension() const { return variables_count; }

    std::size_t variables_count;
    std::function<double(normals)> safety_margin;
    serial one_thread;
    progress_callback progress;
    stop_token stop;
    detail::limit_state_view view = detail::view_of(*this);
    detail::executor_view where = one_thread;
    detail::counted_calls calls{view, where, progress, stop, 0, 100'000};
    detail::margin_surface surface{calls, {}, 1e-3};
};

}  // namespace latewood::test
