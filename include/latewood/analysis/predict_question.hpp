#pragma once

/// \file
/// Each piece's own strength, and how well that is known: what `latewood predict` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/inference/strength_predictor.hpp>
#include <latewood/random/detail/executor_view.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace latewood {

/// What is known of each tested piece, and which bound is wanted.
struct predict_question {
    std::vector<predictor_column> predictors;  ///< A piece with a NaN is left out.
    double probability = 0.05;                 ///< That a piece is weaker than its lower bound.
    std::uint64_t seed = 0;                    ///< Decides which lots are held out together.
};

namespace reported {

/// How many of some held-out pieces were weaker than their bounds.
struct bound_count {
    double probability = 0;              ///< That of the bounds.
    std::size_t pieces = 0;              ///< How many pieces they are.
    outcome<double> below = {};          ///< Their share, by Kaplan and Meier if some survived.
    double p_value = 1;                  ///< Of so many or more, if the bounds are right.
    std::string predictor = {};          ///< The one that chose the pieces, unless they are all.
    std::string part = {};               ///< Its level, or which third of its values.
    std::optional<interval> range = {};  ///< The values of that third.
};

/// A tested piece, as a model saw it that was fitted without it.
struct held_out_piece {
    measurement strength;    ///< What its test showed.
    double median = 0;       ///< What was predicted.
    double lower_bound = 0;  ///< At the question's probability.
    double probability = 0;  ///< The predicted probability below the load at which its test ended.
};

/// How the bounds fared when each part of the tests in turn was held out of the whole fit.
struct bound_check {
    std::size_t folds = 0;                         ///< The number of parts.
    bool by_lots = false;                          ///< Whether each lot was held out whole.
    std::vector<held_out_piece> pieces = {};       ///< All but those of a level that no other had.
    double mean_lower_bound = 0;                   ///< Over those.
    double correlation = 0;                        ///< Of their medians with their loads.
    std::vector<bound_count> by_probability = {};  ///< Of all pieces, the least probability first.
    std::vector<bound_count> by_predictor = {};    ///< At the question's probability.
};

}  // namespace reported

/// A predictor of strength, and the evidence for it.
struct predict_answer {
    strength_predictor model;                          ///< Fitted to all the pieces.
    std::vector<regression_coefficient> coefficients;  ///< Those of its relation.
    double probability = 0;                            ///< As asked.
    std::size_t pieces = 0;                            ///< Those that have every predictor.
    std::size_t survivors = 0;                         ///< Those of them that did not break.
    std::size_t lots = 0;                              ///< Their lots, or 0 if none are known.
    outcome<reported::bound_check> check = {};         ///< On pieces that were held out.
    std::vector<caution> cautions = {};                ///< To be read first.
};

namespace detail::questions {

LATEWOOD_PUBLIC predict_answer answer_to(const test_data& data, const predict_question& question,
                                         const executor_view& where);

}  // namespace detail::questions

/// Fits and checks the predictor. The data's grades and stiffnesses count only as predictors.
template <executor Executor = serial>
[[nodiscard]] predict_answer analyse(const test_data& data, const predict_question& question,
                                     const Executor& where = {}) {
    return detail::questions::answer_to(data, question, where);
}

/// The caution, if one is due, on bounds at this probability from a model of so many pieces. An
/// answer has it already, but a stored model may be asked for any probability.
[[nodiscard]] LATEWOOD_PUBLIC std::vector<caution> extrapolation_cautions(double probability,
                                                                          std::uint64_t pieces);

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const predict_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/predict.ipp>
#endif
