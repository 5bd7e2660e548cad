#pragma once

#include <latewood/estimation/population_family.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace latewood::detail {

LATEWOOD_CORE censored_sample margin_of(std::span<const measurement> all) {
    censored_sample sample;
    for (const measurement& m : all) {
        if (!unbounded(m.bounds())) {
            sample.add({m.bounds().lower, m.bounds().upper});
        }
    }
    if (sample.size() == 0) {
        throw no_estimate(no_estimate::cause::too_few_data, "no piece was tested");
    }
    return sample;
}

LATEWOOD_CORE std::vector<piece> complete_pieces(const censored_pairs& pairs) {
    std::vector<piece> pieces;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        if (pairs.stiffness()[i].exact() && pairs.strength()[i].exact()) {
            pieces.push_back(
                {pairs.stiffness()[i].bounds().lower, pairs.strength()[i].bounds().lower});
        }
    }
    return pieces;
}

}  // namespace latewood::detail
