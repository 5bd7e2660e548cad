#pragma once

/// \file
/// The figures of a floor's answer, by name.

#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/floor_question.hpp>

namespace latewood::detail::questions {

inline field_tree floor_risk_fields(const reported::floor_risk& risk) {
    constexpr std::array verdicts{"meets", "probably_meets", "falls_short"};
    field_tree to;
    to.set("probability", risk.estimate);
    to.set("bounds", ends_of(risk));
    to.set("reliability_index", risk.reliability_index);
    to.set("index_bounds", risk.index_bounds);
    to.set("verdict", verdicts.at(static_cast<std::size_t>(risk.verdict)));
    to.put("greatest_span", risk.greatest_span);
    to.put("greatest_load", risk.greatest_load);
    to.put("load_factor", risk.load_factor);
    to.put("proof_load", risk.proof, &reported::proof_test::load);
    to.put("proof_break_probability", risk.proof, &reported::proof_test::break_probability);
    return to;
}

inline field_tree deflection_fields(const reported::floor_deflection& sag) {
    field_tree to;
    to.set("instantaneous", sag.instantaneous);
    to.set("with_creep", sag.with_creep);
    to.set("limit", sag.limit);
    to.set("probability", sag.probability);
    to.set("reliability_index", sag.reliability_index);
    to.set("meets", sag.meets);
    to.put("greatest_span", sag.greatest_span);
    return to;
}

inline field_tree floor_grade_fields(const reported::floor_grade& grade) {
    field_tree to;
    to.set("name", grade.name);
    to.set("n", grade.pieces);
    to.put("member", grade.member, floor_risk_fields);
    to.put("assembly", grade.assembly, floor_risk_fields);
    to.set("shares_load", grade.shares_load);
    to.put("deflection", grade.deflection, deflection_fields);
    to.put("governs", grade.governs);
    to.put("leading_load", grade.leading_load);
    to.put("tail_check", grade.check, tail_fields);
    return to;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC field_tree fields_of(const floor_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("target_index", answer.target);
    to.set("years", answer.years);
    to.set("members", answer.members);
    to.set("area", answer.area);
    to.set("stress_per_pressure", answer.stress_per_pressure);
    to.set("size_factor", answer.size_factor);
    to["loads"].set("dead", answer.dead_load);
    to["loads"].set("greatest_total", answer.greatest_total);
    field_tree& snow = to["loads"]["snow"];
    snow.put("fifty_year_ground", answer.fifty_year_ground, &interval_estimate::estimate);
    snow.put("bounds", answer.fifty_year_ground, ends_of);
    to.set("grades", {answer.grades, floor_grade_fields});
    to.set("assumptions", {answer.assumptions, [](const reported::assumption& one) {
                               field_tree each;
                               each.set("topic", one.topic);
                               each.set("text", one.text);
                               each.set("source", one.source);
                               return each;
                           }});
    to.set("not_checked", answer.not_checked);
    return to;
}

}  // namespace latewood
