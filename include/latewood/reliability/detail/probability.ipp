#pragma once

#include <latewood/reliability/probability.hpp>

namespace latewood {

LATEWOOD_PUBLIC std::string_view sampled_probability::reason() const {
    switch (doubt) {
        case sampling_doubt::too_few_failures:
            return "too few samples failed: use more samples, or importance sampling";
        case sampling_doubt::too_few_survivals:
            return "too few samples survived: use more samples, or importance sampling";
        case sampling_doubt::uneven_weights:
            return "a few samples carry much of the estimate: use more samples";
        case sampling_doubt::search_unfinished:
            return "the search for ways to fail did not finish, so the value may be too low: "
                   "allow more calls, or split the limit state into parts";
        case sampling_doubt::missed_mode:
            return "the pilot saw failures of a kind that the samples do not reach, so the "
                   "value "
                   "may be too low: use more samples, or a larger pilot_round";
        case sampling_doubt::none: break;
    }
    return {};
}

}  // namespace latewood
