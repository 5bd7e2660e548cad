#pragma once

#include <latewood/distribution/any_distribution.hpp>

namespace latewood {

LATEWOOD_PUBLIC latewood::regularity any_distribution::regularity() const {
    return *regularity_.get(
        [&] { return std::make_shared<const latewood::regularity>(held_->regularity()); });
}

}  // namespace latewood
