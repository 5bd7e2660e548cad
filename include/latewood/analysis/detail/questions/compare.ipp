#pragma once

#include <latewood/analysis/compare_question.hpp>
#include <latewood/analysis/detail/questions/pieces.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/detail/questions/slips.ipp>

namespace latewood::detail::questions {

LATEWOOD_PUBLIC compare_answer answer_to(const test_data& data, const compare_question& question,
                                         const executor_view& where) {
    std::vector<censored_sample> samples;
    std::vector<std::size_t> sizes;
    std::vector<caution> cautions;
    for (const piece_list& pieces : by_grade(pieces_of(data), data.grades.size())) {
        const std::string& name = data.grades[samples.size()];
        sizes.push_back(pieces.size());
        add_about(name, summarise_grade(samples.emplace_back(strength_sample(pieces))).cautions,
                  cautions);
    }
    const sample_comparison found = compare_samples(samples, {.level = question.confidence}, where);
    need(std::ranges::any_of(found.contrasts,
                             [](const auto& pair) { return static_cast<bool>(pair.ratio); }),
         "no two samples can be compared: " + found.contrasts.front().ratio.reason());
    return {found, cautions, data.grades, sizes, question.confidence};
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const compare_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("confidence", answer.confidence);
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
    }
    for (const sample_contrast& pair : answer.contrasts) {
        field_tree& one = to["pairs"].append();
        one.set("first", answer.names[pair.first]);
        one.set("second", answer.names[pair.second]);
        one.put("ratio", pair.ratio, &interval_estimate::estimate);
        one.put("bounds", pair.ratio, ends_of);
        one.put("differ", pair.ratio, [&](const auto& /*ratio*/) { return pair.differs(); });
    }
    return to;
}

}  // namespace latewood
