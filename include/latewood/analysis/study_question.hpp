#pragma once

/// \file
/// How estimators fare on samples from a known population: what `latewood study` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/stated_lumber.hpp>
#include <latewood/design/allowable_rule.hpp>
#include <latewood/random/control.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/study/summary.hpp>

#include <cstdint>

namespace latewood {

/// A population, and the samples that are drawn from it.
struct study_question {
    stated_lumber lumber;                      ///< The truth.
    std::size_t size = 400;                    ///< The pieces in each sample.
    std::uint64_t replicates = 1000;           ///< The number of samples.
    std::vector<std::string> estimators = {};  ///< Those to compare, by name. Empty for all.
    double divisor = customary_divisor;        ///< What a 5th percentile is divided by.
    std::uint64_t seed = 0;                    ///< Of the samples.
    progress_callback progress = {};           ///< Told of the samples that are done.
};

namespace reported {

/// The true failure probability over the estimated one, at each fit's own allowable.
struct risk_ratios {
    study_figure fifth;         ///< The 5th percentile of that ratio.
    study_figure median;        ///< Its median.
    study_figure ninety_fifth;  ///< Its 95th percentile.
    study_figure two_or_more;   ///< The share of samples in which it is 2 or more.
};

/// How an estimator's 5th percentile lies to the true one.
struct percentile_errors {
    study_figure bias;                     ///< The mean error.
    study_figure rmse;                     ///< The root of the mean squared error.
    std::optional<study_figure> coverage;  ///< How often its 95% interval holds, if it has one.
};

/// How one estimator fared.
struct estimator : estimator_summary {
    outcome<percentile_errors> percentile;  ///< On the 5th percentile.
    outcome<risk_ratios> risk;              ///< On the failure probability.
};

}  // namespace reported

/// The truth, and each estimator's errors.
struct study_answer {
    study_question question;             ///< What was asked.
    double fifth_percentile = 0;         ///< The true one.
    double failure_probability = 0;      ///< The true one, at that percentile over the divisor.
    std::vector<caution> cautions = {};  ///< To be read first.
    std::vector<reported::estimator> estimators = {};  ///< In a fixed order.
    /// Of those that never failed, the one whose percentile has the least RMSE.
    std::optional<std::size_t> best = {};
};

namespace detail::questions {

LATEWOOD_PUBLIC study_answer answer_to(const study_question& question, const executor_view& where);

}  // namespace detail::questions

/// Runs the study. No figure depends on the executor.
template <executor Executor = serial>
[[nodiscard]] study_answer analyse(const study_question& question, const Executor& where = {}) {
    return detail::questions::answer_to(question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const study_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/study.ipp>
#endif
