#pragma once

// A function of standard normals, as the parts of importance sampling take it.

#include "checks.hpp"

#include <latewood/reliability/detail/sampling/counted_calls.ipp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <span>

namespace latewood::test {

using normals = std::span<const double>;

inline double normal_tail(double z) {
    return std::erfc(z / std::numbers::sqrt2) / 2;
}

class searched {
public:
    searched(std::size_t dimension, double (*margin)(normals))
        : dimension_(dimension), margin_(margin) {}
    searched(const searched&) = delete;
    searched& operator=(const searched&) = delete;

    [[nodiscard]] std::size_t dimension() const { return dimension_; }
    [[nodiscard]] double safety_margin(normals z) const { return margin_(z); }
    [[nodiscard]] detail::counted_calls& calls() { return calls_; }

private:
    std::size_t dimension_;
    double (*margin_)(normals);
    detail::limit_state_view view_ = detail::view_of(*this);
    serial executor_;
    detail::executor_view where_{executor_};
    progress_callback quiet_;
    stop_token never_;
    detail::counted_calls calls_{view_, where_, quiet_, never_, 0, std::uint64_t{1} << 40U};
};

}  // namespace latewood::test
