#pragma once

#include <latewood/duration/foschi_yao.hpp>

namespace latewood {

LATEWOOD_PUBLIC double foschi_yao::damage_after(double ratio, double damage,
                                                double duration) const {
    const double x = ratio - threshold_;
    if (x <= 0) {
        return damage;
    }
    const double log_x = std::log(x);
    const double log_begun = std::log(a_) + b_ * log_x + std::log(duration);
    const double growth = c_ == 0 ? 0 : c_ * duration * std::exp(n_ * log_x);
    if (std::isinf(growth)) {
        return growth;
    }
    // In logarithms, since xᵇ may underflow where exp(growth) overflows.
    const double spread = growth == 0 ? 1 : -std::expm1(-growth) / growth;
    const double carried = damage == 0 ? 0 : damage * std::exp(growth);
    return carried + spread * std::exp(log_begun + growth);
}

}  // namespace latewood
