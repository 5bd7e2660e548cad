// The tool's tests try each question in full. These try what only a program can reach.

#include "support/checks.hpp"

#include <latewood/analysis/assembly_question.hpp>
#include <latewood/analysis/classify_question.hpp>
#include <latewood/analysis/compare_question.hpp>
#include <latewood/analysis/group_question.hpp>
#include <latewood/analysis/report_question.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>

#include <algorithm>
#include <cmath>

namespace latewood::test::questions {
namespace {

/// Grade A has the strengths 21 to 60, and grade B twice those.
test_data two_grades() {
    test_data data{{}};
    data.grades = {"A", "B"};
    for (std::size_t i = 0; i < 80; ++i) {
        data.strength.push_back(static_cast<double>(21 + i % 40) * (i < 40 ? 1 : 2));
        data.grade.push_back(i / 40);
    }
    return data;
}

double figure_at(const field_tree& fields, const char* path) {
    REQUIRE(fields.find(path) != nullptr);
    return std::get<double>(fields.find(path)->value());
}

}  // namespace

TEST_CASE("an answer's fields have its figures, and the reasons for those that it lacks") {
    test_data data = two_grades();
    data.grades.emplace_back("C");
    data.strength.push_back(50);
    data.grade.push_back(2);
    const report_answer answer = analyse(data, report_question{.divisor = 2, .evidence = false});
    CHECK(*answer.grades[1].allowable == 21);  // the weakest of forty, over the divisor
    const field_tree fields = fields_of(answer);
    CHECK(figure_at(fields, "grades.0.mean") == relative(40.5, 1e-14));
    CHECK(fields.find("grades.2.allowable")->value().index() == 0);
    CHECK(fields.find("grades.2.unavailable.allowable") != nullptr);
    CHECK(fields.find("grades.3") == nullptr);
    CHECK(fields.find("grades.0.weibull") == nullptr);

    REQUIRE(answer.cautions.size() == 1);
    const auto& [reason, text] = answer.cautions.front();
    CHECK(reason == caution::cause::too_few_pieces);
    CHECK(text == mentions{"too few"});
    CHECK(answer.cautions.front().subject == "C");
    CHECK(figure_at(fields, "cautions.0.figures.needed") == 28);
}

TEST_CASE("a question gets the same answer on threads") {
    const report_question asked{.member_load = {4, normal{8, 1}}, .members = 3, .evidence = false};
    const auto risk = [&](const auto& where) {
        return figure_at(fields_of(analyse(two_grades(), asked, where)),
                         "grades.0.under_load.assembly.probability");
    };
    CHECK(risk(serial{}) == risk(threads{3}));
    CHECK(analyse(two_grades(), compare_question{}, threads{2}).contrasts[0].ratio->estimate ==
          relative(2, 1e-14));
}

TEST_CASE("a question refuses its caller's mistakes, and does not take them for a lack of data") {
    test_data ragged = two_grades();
    ragged.grade.pop_back();
    CHECK_THROWS_AS((void)analyse(ragged, compare_question{}), invalid_input);
    for (const double strength : {std::nan(""), -1.0, HUGE_VAL}) {
        test_data data = two_grades();
        data.strength[5] = strength;
        CHECK_THROWS_AS((void)analyse(data, group_question{}), invalid_input);
    }
    CHECK_THROWS_AS((void)analyse(two_grades(), report_question{.target = 2}), invalid_input);
    CHECK_THROWS_AS((void)analyse(two_grades(), report_question{.strength_left = 0}),
                    invalid_input);
    CHECK_THROWS_AS((void)analyse(two_grades(), classify_question{.divisor = 0}), invalid_input);
    CHECK_THROWS_AS((void)analyse(assembly_question{.lumber = {weibull{4, 50}}, .load = {50}}),
                    invalid_input);
}

TEST_CASE("an assembly's question chooses its solver, for a user's rule too") {
    assembly_question asked{.lumber = {weibull{4, 50}, normal{11, 1}, 0.5},
                            .members = 3,
                            .rule = weakest_link{},
                            .member_load = {20}};
    const double exact = -std::expm1(-3 * std::pow(0.4, 4));
    const assembly_answer solved = analyse(asked);
    CHECK(solved.method == assembly_question::solver::exact);
    CHECK(solved.stated.value().whole.value == relative(exact, 1e-9));

    asked.rule = [](std::span<const double>, std::span<const double> strength, double load) {
        return std::ranges::min(strength) < load / 3;
    };
    asked.samples = 20'000;
    const assembly_answer sampled = analyse(asked);
    CHECK(sampled.method == assembly_question::solver::importance);
    CHECK(sampled.stated.value().whole.value ==
          absolute(exact, 4 * sampled.stated.value().whole.error));
}

}  // namespace latewood::test::questions
