#pragma once

/// \file
/// What may make a monitored grade's alarms, or their absence, misleading.

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/questions/monitor/weak_pieces.ipp>

namespace latewood::detail::monitoring {

/// The p-quantile of those values that are not NaN, if there are any.
inline std::optional<double> rough_quantile(const piece_list& pieces, double tested_piece::* member,
                                            double p) {
    std::vector<double> values = questions::column(pieces, member);
    std::erase_if(values, [](double value) { return std::isnan(value); });
    if (values.empty()) {
        return std::nullopt;
    }
    const auto place =
        values.begin() + static_cast<std::ptrdiff_t>(p * static_cast<double>(values.size()));
    std::ranges::nth_element(values, place);
    return *place;
}

/// Of the usual units of stress, MPa and ksi are the nearest, and differ by a factor of 6.9.
inline void check_claim(const piece_list& pieces, const grade_claim& claim,
                        std::vector<caution>& to) {
    constexpr double impossible = 20;
    const auto doubt = [&](const std::string& what, double claimed, double found,
                           const std::string& found_as, interval usual, const char* option) {
        require(claimed < impossible * found && found < impossible * claimed, "the claimed " + what,
                claimed, "be in the unit of the data, where " + found_as + " " + rough_text(found));
        if (!usual.contains(claimed / found)) {
            to.push_back(
                {caution::cause::wrong_unit,
                 "the claimed " + what + " is " + to_text(claimed) + ", but " + found_as + " " +
                     rough_text(found) + ". Check that it is in the unit of the data" +
                     (claimed < found ? ", and no design value with its safety factor" : ""),
                 {{"claim", claimed}, {"found", found}},
                 option});
        }
    };
    // Good timber may be twice as strong as its grade claims, but not three times.
    constexpr double least_of_percentile = 0.3;
    const double strength = claim.fifth_percentile;
    const double low = rough_quantile(pieces, &tested_piece::strength, claimed_share).value_or(0);
    const double median = rough_quantile(pieces, &tested_piece::strength, 0.5).value_or(0);
    constexpr interval usual{1 / 1.5, 1.5};
    if (strength > median) {
        doubt("5th percentile", strength, median, "the median load is", usual, "fifth_percentile");
    } else {
        doubt("5th percentile", strength, low, "95% of the pieces reached",
              {least_of_percentile, infinity}, "fifth_percentile");
    }
    const auto stiffness = rough_quantile(pieces, &tested_piece::stiffness, 0.5);
    if (const auto& mean = claim.mean_stiffness; mean && stiffness) {
        doubt("mean stiffness", *mean, *stiffness, "the median is", usual, "mean_stiffness");
        if (const auto& own = claim.stiffness_cusum) {
            require(usual.contains(own->reference / *mean), "the target of the CUSUM for stiffness",
                    own->reference, "be near the claimed mean, and in its unit");
        }
    }
}

inline void doubt_undecided(const reported::monitored_grade& grade, std::vector<caution>& to) {
    std::size_t pieces = 0;
    std::size_t open = 0;
    for (const reported::monitored_period& period : grade.periods) {
        pieces += period.undecided;
        open += period.conclusive ? 0U : 1U;
    }
    if (pieces > 0) {
        to.push_back(
            {caution::cause::beyond_proof_load,
             std::to_string(pieces) +
                 " of the pieces may lie on either side of the claim, since they survived only a "
                 "load below it, or broke somewhere under a load above it. None is counted as "
                 "weak, "
                 "so an alarm stands, but a drop takes longer to show than is stated" +
                 (open > 0 ? ". The test of " + std::to_string(open) + " of the periods cannot tell"
                           : "") +
                 ". A proof load must be at least " + to_text(grade.claim.fifth_percentile),
             {{"pieces", static_cast<double>(pieces)}, {"periods", static_cast<double>(open)}}});
    }
}

inline void doubt_spread(const spread_doubts& strength, const spread_doubts& stiffness, bool lots,
                         std::vector<caution>& to) {
    if (const auto& ratio = stiffness.scatter ? stiffness.scatter : strength.scatter) {
        to.push_back(
            {caution::cause::dependent_pieces,
             std::string("from one period to the next, ") +
                 (stiffness.scatter ? "the mean stiffness" : "the share of weak pieces") + " has " +
                 rough_text(*ratio) + " times the variance that " +
                 (lots ? "its lots explain" : "independent pieces would give") +
                 ", so false alarms will be more frequent than stated. If each period's "
                 "pieces are alike, name the " +
                 (lots ? "period itself as the lot"
                       : "column of their logs or mills, or the period itself, as the lot"),
             {{"variance_ratio", *ratio}},
             "lot"});
    }
    if (strength.persistent_lots || stiffness.persistent_lots) {
        to.push_back({caution::cause::dependent_pieces,
                      "the same lots come back in several periods, and keep their differences. The "
                      "stated rates are for new lots in each period. With these, an alarm or its "
                      "absence speaks for the lots that were tested, and not for all others"});
    }
    if (const auto& freedom = strength.few_lots ? strength.few_lots : stiffness.few_lots) {
        to.push_back({caution::cause::few_lots,
                      "there are too few lots to show how far lots differ, so the p-values and the "
                      "rates of alarms are rough",
                      {{"freedom", *freedom}}});
    }
}

}  // namespace latewood::detail::monitoring
