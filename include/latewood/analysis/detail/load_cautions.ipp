#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/load_cautions.hpp>

#include <string>

namespace latewood {

LATEWOOD_DEFINE(std::vector<caution>, load_cautions,
                (double fifth_percentile, const any_distribution& total_load, std::size_t members),
                (fifth_percentile, total_load, members)) {
    using detail::rough_text;
    // The nearest units of stress, ksi and MPa, differ by 6.9. A design load comes near the
    // allowable, so in the larger unit it stays below this share.
    constexpr double least_share = 0.25;
    // A member's load, shared by two or more, leaves each with no more than this.
    constexpr double halved = 0.5;
    constexpr double customary_level = 0.98;  // the quantile by which variable loads are stated
    const double fifth = detail::require_positive("the 5th percentile", fifth_percentile);
    const auto count = static_cast<double>(
        detail::require(members >= 1, "the number of members", members, "be at least 1"));
    const double allowable = fifth / customary_divisor;
    const double median = total_load.quantile(0.5) / count;
    const double high = total_load.quantile(customary_level) / count;
    const std::string strength = ", where the 5th percentile of strength is " + rough_text(fifth);
    const std::vector<std::pair<std::string, double>> figures{
        {"median", median}, {"high", high}, {"fifth_percentile", fifth}};
    if (median > fifth) {
        return {{caution::cause::heavy_load,
                 "each member typically carries " + rough_text(median) + strength +
                     ". Check that the load is in the strength's unit, and is not a total that "
                     "was taken for each member's",
                 figures}};
    }
    const std::string light = "each member seldom carries more than " + rough_text(high) + strength;
    if (members > 1 && high > 0 && high <= halved * allowable && median * count <= fifth) {
        return {{caution::cause::member_load,
                 light + ". The load is the total of " + std::to_string(members) +
                     " members: if it was meant for each, or is in another unit than the strength, "
                     "the probability is far too low",
                 figures, "member_load"}};
    }
    if (high > 0 && high < least_share * allowable) {
        return {{caution::cause::light_load,
                 light + ". Check that the load is a stress in the strength's unit: if not, the "
                         "probability is far too low",
                 figures}};
    }
    return {};
}

}  // namespace latewood
