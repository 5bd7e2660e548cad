#pragma once

#include <latewood/analysis/compare_question.hpp>
#include <latewood/analysis/detail/questions/lots.ipp>
#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>

namespace latewood::detail::questions {

inline bool any_compared(const std::vector<sample_contrast>& pairs) {
    return std::ranges::any_of(pairs,
                               [](const auto& pair) { return static_cast<bool>(pair.ratio); });
}

/// Why the first sample that has no percentile has none.
inline std::string first_reason(const compare_answer& found) {
    const auto lacking =
        std::ranges::find_if(found.percentiles, [](const auto& one) { return !one; });
    return found.names[static_cast<std::size_t>(lacking - found.percentiles.begin())] + ": " +
           lacking->reason();
}

LATEWOOD_PUBLIC compare_answer answer_to(const test_data& data, const compare_question& question,
                                         const executor_view& where) {
    compare_answer found{{}, swap_cautions(data), data.grades,
                         {}, question.confidence, question.side};
    std::vector<censored_sample> strengths;
    std::vector<censored_sample> stiffnesses;
    for (const piece_list& pieces : by_grade(pieces_of(data), data.grades.size())) {
        const std::string& name = data.grades[strengths.size()];
        const censored_sample& sample = strengths.emplace_back(strength_sample(pieces));
        std::vector<caution> cautions = summarise_grade(sample).cautions;
        found.sizes.push_back(pieces.size());
        if (has_lots(data)) {
            found.lots.push_back(lots_in(sample, data, cautions));
        }
        add_about(name, cautions, found.cautions);
        stiffnesses.push_back(stiffness_sample(pieces));
    }
    static_cast<sample_comparison&>(found) =
        compare_samples(strengths, {.level = question.confidence, .side = question.side}, where);
    const confidence wanted{question.confidence, question.side};
    found.strength = compare_means(strengths, wanted);
    if (!data.stiffness.empty()) {
        found.stiffness = compare_means(stiffnesses, wanted);
    }
    if (!any_compared(found.contrasts) && !any_compared(found.strength.contrasts) &&
        !(found.stiffness && any_compared(found.stiffness->contrasts))) {
        need(false, "no two samples can be compared: " + first_reason(found));
    }
    return found;
}

/// `keys` are those of the ratio, its bounds and the verdict.
inline void put_contrast(field_tree& to, const sample_contrast& pair,
                         const std::array<const char*, 3>& keys) {
    to.put(keys[0], pair.ratio, &interval_estimate::estimate);
    to.put(keys[1], pair.ratio, ends_of);
    to.put(keys[2], pair.ratio, [&](const auto& /*ratio*/) { return pair.differs(); });
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const compare_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("confidence", answer.confidence);
    to.set("sides", answer.side == sides::both    ? "both"
                    : answer.side == sides::upper ? "weaker"
                                                  : "stronger");
    for (std::size_t i = 0; i < answer.names.size(); ++i) {
        const outcome<sample_percentile>& found = answer.percentiles[i];
        field_tree& one = to["samples"].append();
        one.set("name", answer.names[i]);
        one.set("n", answer.sizes[i]);
        one.put("fifth_percentile", found, &sample_percentile::estimate);
        one.put("bounds", found, ends_of);
        one.put("method", found, [](const sample_percentile& of) {
            return of.nonparametric ? "nonparametric" : "predictive_tail";
        });
        one.put("mean", answer.strength.means[i], &interval_estimate::estimate);
        one.put("mean_bounds", answer.strength.means[i], ends_of);
        if (answer.stiffness) {
            one.put("stiffness", answer.stiffness->means[i], &interval_estimate::estimate);
            one.put("stiffness_bounds", answer.stiffness->means[i], ends_of);
        }
        if (!answer.lots.empty()) {
            one.set("lots", lot_fields(answer.lots[i]));
        }
    }
    for (std::size_t i = 0; i < answer.contrasts.size(); ++i) {
        field_tree& one = to["pairs"].append();
        one.set("first", answer.names[answer.contrasts[i].first]);
        one.set("second", answer.names[answer.contrasts[i].second]);
        put_contrast(one, answer.contrasts[i], {"ratio", "bounds", "differ"});
        put_contrast(one, answer.strength.contrasts[i],
                     {"mean_ratio", "mean_bounds", "means_differ"});
        if (answer.stiffness) {
            put_contrast(one, answer.stiffness->contrasts[i],
                         {"stiffness_ratio", "stiffness_bounds", "stiffnesses_differ"});
        }
    }
    return to;
}

}  // namespace latewood
