#include "../../examples/papers/pieces.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <latewood/analysis/predict_question.hpp>

namespace latewood::test::predictions {
namespace {

struct asked_timber {
    test_data data;
    predict_question question;

    explicit asked_timber(std::size_t size) {
        const auto timber = papers::simulated_timber(papers::timber_kind::power, size, 5);
        for (const measurement& one : timber.strengths()) {
            data.strength.push_back(one.bounds().lower);
        }
        question.predictors = timber.predictors();
    }

    [[nodiscard]] std::vector<caution::cause> causes() const {
        std::vector<caution::cause> found;
        for (const caution& one : analyse(data, question).cautions) {
            found.push_back(one.reason);
        }
        return found;
    }
};

}  // namespace

TEST_CASE("the spruce's bounds hold in each third by stiffness, with whole lots held out") {
    if (!have_measurements()) {
        return;
    }
    const std::vector<row> rows = measurements("spruce-lamellae.csv");
    test_data data{{column(rows, "MOR")}};
    for (const row& piece : rows) {
        const std::string& name = piece.at("sample_name");
        const std::string lot = name.substr(0, name.find('.'));
        data.lot.push_back(
            static_cast<std::size_t>(std::ranges::find(data.lots, lot) - data.lots.begin()));
        data.lots.resize((std::max)(data.lots.size(), data.lot.back() + 1), lot);
    }
    predict_question question;
    for (const char* name : {"MOE", "Density", "max_knot"}) {
        question.predictors.push_back({name, column(rows, name)});
    }
    const predict_answer found = analyse(data, question);
    CHECK(found.lots == 88);
    CHECK(found.cautions.empty());
    CHECK(found.check->by_lots);
    CHECK(found.check->mean_lower_bound > 46);
    CHECK(*found.check->by_probability.at(1).below == absolute(0.01, 0.003));
    for (std::size_t third = 0; third < 3; ++third) {
        CHECK(*found.check->by_predictor.at(third).below == absolute(0.05, 0.01));
    }
}

TEST_CASE("the check of a predictor counts its held-out pieces, in any order of the rows") {
    asked_timber timber(300);
    timber.question.predictors[1].values[7] = std::nan("");
    const predict_answer found = analyse(timber.data, timber.question);
    CHECK(found.pieces == 299);
    CHECK(found.cautions.empty());
    const auto& pieces = found.check->pieces;
    CHECK(*found.check->by_probability.at(2).below ==
          absolute(share_where(299,
                               [&](std::size_t i) {
                                   return pieces.at(i).strength.bounds().lower <
                                          pieces.at(i).lower_bound;
                               }),
                   1e-12));
    std::ranges::reverse(timber.data.strength);
    for (predictor_column& column : timber.question.predictors) {
        std::ranges::reverse(column.values);
    }
    CHECK(analyse(timber.data, timber.question).check->mean_lower_bound ==
          relative(found.check->mean_lower_bound, 1e-8));
}

TEST_CASE("a predictor's answer warns of what its check shows") {
    using enum caution::cause;
    asked_timber timber(900);
    SUBCASE("bounds that fail for some pieces") {
        // A narrow band of densities is weak, which no one bend can follow.
        for (std::size_t i = 0; i < 900; ++i) {
            const double density = timber.question.predictors[1].values[i];
            timber.data.strength[i] *= std::abs(density - 450) < 12 && i % 2 == 0 ? 0.5 : 1;
        }
        timber.question.probability = 0.1;
        CHECK(timber.causes() == std::vector{unsafe_model});
    }
    SUBCASE("predictors that say nothing") {
        timber.question.predictors = {{"shift", {}}};
        std::ranges::sort(timber.data.strength);
        for (std::size_t i = 0; i < 900; ++i) {
            timber.question.predictors[0].values.push_back(static_cast<double>(i % 3));
        }
        CHECK(timber.causes() == std::vector{no_relation});
    }
    SUBCASE("a low proof load") {
        for (double& load : timber.data.strength) {
            timber.data.broken.push_back(load <= 42);
            load = std::fmin(load, 42);
        }
        CHECK(timber.causes() == std::vector{beyond_proof_load});
    }
    SUBCASE("few lots, and a probability that no sample of this size shows") {
        timber.data.lots = {"a", "b", "c"};
        for (std::size_t i = 0; i < 900; ++i) {
            timber.data.lot.push_back(i % 3);
        }
        timber.question.probability = 1e-6;
        CHECK(timber.causes() == std::vector{few_lots, too_few_pieces});
    }
    SUBCASE("too few pieces to hold any out") {
        CHECK(asked_timber(20).causes() == std::vector{failed_fits});
    }
}

}  // namespace latewood::test::predictions
