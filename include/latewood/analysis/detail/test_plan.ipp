#pragma once

#include <latewood/analysis/test_plan.hpp>

namespace latewood {

LATEWOOD_DEFINE(test_plan, plan_test, (const tolerance& limit), (limit)) {
    return {tolerance_sample_size(1, limit), 1};
}

}  // namespace latewood
