#pragma once

#include <latewood/distribution/functions.hpp>

#include <string>

namespace latewood::detail {

LATEWOOD_CORE void reject_argument(const char* function, double argument, const char* rule) {
    reject(std::string("the argument of ") + function, argument, rule);
}

LATEWOOD_CORE void reject_result(const char* function, double argument, double result,
                                 const char* rule) {
    reject(std::string("the distribution's ") + function + " at " + to_text(argument), result,
           rule);
}

}  // namespace latewood::detail
