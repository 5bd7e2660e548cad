#pragma once

#include <latewood/analysis/outcome.hpp>

namespace latewood::detail {

LATEWOOD_CORE void missing_value::raise() const {
    throw no_estimate(cause, reason);
}

LATEWOOD_CORE missing_value current_failure() {
    try {
        throw;
    } catch (const no_estimate& error) {
        return {error.what(), error.reason()};
    } catch (const invalid_input& error) {
        return {error.what(), no_estimate::cause::invalid_input};
    }
}

}  // namespace latewood::detail
