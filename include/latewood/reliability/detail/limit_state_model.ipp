#pragma once

#include <latewood/reliability/limit_state_model.hpp>

#include <utility>

namespace latewood {

LATEWOOD_CORE limit_state_error::limit_state_error(const std::string& message,
                                                   std::vector<double> point)
    : std::runtime_error(message),
      point_(std::make_shared<const std::vector<double>>(std::move(point))) {}

}  // namespace latewood
