#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/questions/bound_check.ipp>
#include <latewood/analysis/detail/questions/shared_fields.ipp>
#include <latewood/analysis/predict_question.hpp>

namespace latewood::detail::questions {

/// The pieces that have every predictor.
inline regression_sample complete_pieces(const test_data& data,
                                         const std::vector<predictor_column>& predictors) {
    require(!predictors.empty(), "the number of predictors", 0.0, "be at least 1");
    const piece_list pieces = pieces_of(data);
    std::vector<predictor_column> columns;
    for (const predictor_column& column : predictors) {
        require(column.values.size() == pieces.size(), "the number of values of " + column.name,
                column.values.size(), "be that of the strengths");
        columns.push_back({column.name, {}, column.levels});
    }
    std::vector<measurement> strengths;
    std::vector<std::size_t> lots;
    std::vector<double> weights;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (std::ranges::any_of(predictors, [i](const predictor_column& column) {
                return std::isnan(column.values[i]);
            })) {
            continue;
        }
        strengths.push_back(pieces[i].result());
        weights.push_back(pieces[i].weight);
        if (!data.lot.empty()) {
            lots.push_back(data.lot[i]);
        }
        for (std::size_t j = 0; j < columns.size(); ++j) {
            columns[j].values.push_back(predictors[j].values[i]);
        }
    }
    need(!strengths.empty(), "no piece has a value for every predictor");
    return {strengths, std::move(columns), std::move(lots), std::move(weights)};
}

inline std::string percent_text(double share) {
    return rough_text(100 * share) + "%";
}

/// The count that speaks most against the bounds, if chance does not explain it.
inline void doubt_counts(const reported::bound_check& check, double probability,
                         std::vector<caution>& to) {
    constexpr double significance = 0.01;  // for all the counts together
    constexpr double notable = 1.25;       // in a large file, far less is significant
    std::vector<reported::bound_count> counts = check.by_predictor;
    std::ranges::copy_if(check.by_probability, std::back_inserter(counts),
                         [&](const auto& one) { return one.probability == probability; });
    const double level = significance / static_cast<double>(counts.size());
    std::erase_if(counts, [&](const reported::bound_count& one) {
        return one.p_value >= level || *one.below < notable * probability;
    });
    if (counts.empty()) {
        return;
    }
    const auto& worst = *std::ranges::min_element(counts, {}, &reported::bound_count::p_value);
    const std::string which = worst.predictor.empty() ? ""
                              : worst.range ? " in the " + worst.part + " of " + worst.predictor
                                            : " with " + worst.predictor + "=" + worst.part;
    to.push_back({caution::cause::unsafe_model,
                  percent_text(*worst.below) + " of the held-out pieces" + which +
                      " were weaker than their " + percent_text(probability) +
                      " bounds, so those bounds are too high",
                  {{"below", *worst.below}, {"p_value", worst.p_value}}});
}

inline void doubt_check(const reported::bound_check& check, double probability,
                        std::vector<caution>& to) {
    doubt_counts(check, probability, to);
    const auto pieces = static_cast<double>(check.pieces.size());
    constexpr double least_score = 1.645;  // of a correlation, for a one-sided test at 5%
    if (!(check.correlation * std::sqrt(pieces) > least_score)) {
        to.push_back({caution::cause::no_relation,
                      "the held-out pieces show no relation between the predictors and strength, "
                      "so the differences between the pieces' bounds may be chance",
                      {{"correlation", check.correlation}},
                      "predictor"});
    }
    constexpr double most_unproved = 0.1;  // a few pieces may be unloaded early for any reason
    const double unproved =
        static_cast<double>(std::ranges::count_if(check.pieces, [&](const auto& one) {
            return survived(one.strength) && one.probability < probability;
        }));
    if (unproved > most_unproved * pieces) {
        to.push_back({caution::cause::beyond_proof_load,
                      "for " + percent_text(unproved / pieces) +
                          " of the pieces the bound lies above the load at which the test "
                          "stopped, so no test shows it; test to a higher load",
                      {{"share", unproved / pieces}}});
    }
}

inline std::vector<caution> cautions_on(const predict_answer& whole,
                                        const regression_sample& sample) {
    std::vector<caution> all;
    if (whole.check) {
        doubt_check(*whole.check, whole.probability, all);
    } else {
        all.push_back(
            {caution::cause::failed_fits,
             "the bounds could not be checked on held-out pieces: " + whole.check.reason()});
    }
    if (whole.lots > 0 &&
        has_few_lots(sample_in_lots(sample.strengths(), sample.lots(), sample.weights()))) {
        all.push_back({caution::cause::few_lots,
                       std::string(explain(inference_warning::few_lots)),
                       {{"lots", static_cast<double>(whole.lots)}},
                       "lot"});
    }
    for (caution& one : extrapolation_cautions(whole.probability, whole.pieces)) {
        all.push_back(std::move(one));
    }
    return all;
}

LATEWOOD_PUBLIC predict_answer answer_to(const test_data& data, const predict_question& question,
                                         const executor_view& where) {
    require_open_probability("the probability", question.probability);
    const regression_sample sample = complete_pieces(data, question.predictors);
    learnt_predictor learnt = learn_predictor(sample);
    predict_answer whole{
        learnt.model,
        std::move(learnt.coefficients),
        question.probability,
        sample.size(),
        static_cast<std::size_t>(std::ranges::count_if(sample.strengths(), survived)),
        count_lots(sample),
        attempt([&] { return check_bounds(sample, question, where); })};
    whole.cautions = cautions_on(whole, sample);
    return whole;
}

inline field_tree bound_count_fields(const reported::bound_count& count) {
    field_tree to;
    if (!count.predictor.empty()) {
        to.set("predictor", count.predictor);
        to.set("part", count.part);
        to.set("range", count.range);
    }
    to.set("probability", count.probability);
    to.set("n", count.pieces);
    to.put("below", count.below);
    to.put("p_value", count.below, [&](double /*below*/) { return count.p_value; });
    return to;
}

}  // namespace latewood::detail::questions

namespace latewood {

LATEWOOD_PUBLIC std::vector<caution> extrapolation_cautions(double probability,
                                                            std::uint64_t pieces) {
    // Below a tenth of a piece the bound rests on the form of the tail alone.
    constexpr double least_expected = 0.1;
    if (probability * static_cast<double>(pieces) >= least_expected) {
        return {};
    }
    return {{caution::cause::too_few_pieces,
             "a probability of " + detail::rough_text(probability) + " lies far below what " +
                 std::to_string(pieces) + " pieces can show, so the bounds are an extrapolation",
             {{"pieces", static_cast<double>(pieces)}},
             "probability"}};
}

LATEWOOD_PUBLIC field_tree fields_of(const predict_answer& answer) {
    using namespace detail::questions;
    field_tree to = with_cautions(answer.cautions);
    to.set("probability", answer.probability);
    to.set("n", answer.pieces);
    to.set("survivors", answer.survivors);
    to.set("lots", answer.lots > 0 ? field_tree(answer.lots) : field_tree());
    to.set("coefficients", {answer.coefficients, [](const regression_coefficient& one) {
                                field_tree each;
                                each.set("name", one.name);
                                each.set("of", one.of_spread ? "log_scale" : "location");
                                each.set("estimate", one.estimate);
                                if (std::isfinite(one.standard_error)) {
                                    each.set("standard_error", one.standard_error);
                                } else {
                                    each.put_lack("standard_error", "the pieces are from one lot");
                                }
                                return each;
                            }});
    to.put("check", answer.check, [](const reported::bound_check& check) {
        field_tree of;
        of.set("held_out", check.by_lots ? "lots" : "pieces");
        of.set("folds", check.folds);
        of.set("n", check.pieces.size());
        of.set("mean_lower_bound", check.mean_lower_bound);
        of.set("correlation", check.correlation);
        of.set("by_probability", {check.by_probability, bound_count_fields});
        of.set("by_predictor", {check.by_predictor, bound_count_fields});
        return of;
    });
    return to;
}

}  // namespace latewood
