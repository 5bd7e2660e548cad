#pragma once

/// \file
/// How many pieces to test: what `latewood plan` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/analysis/test_plan.hpp>
#include <latewood/random/detail/executor_view.hpp>

namespace latewood {

/// The limit that is wanted, and what is known of the spread of strength.
struct plan_question {
    tolerance limit = {};                 ///< Its content and confidence.
    limit_precision precision = {};       ///< How near the true percentile it should come.
    std::optional<test_data> pilot = {};  ///< A pilot test, whose grades each get a plan.
    std::optional<double> cv = {};        ///< Without one, the CV of a Weibull strength.
    /// The lots' share of the variance, if the pieces will come in lots. A pilot's own lots show
    /// it.
    std::optional<double> lot_share = {};
    std::size_t per_lot = lot_sampling{0}.per_lot;  ///< How many pieces are to come from each lot.
};

namespace reported {

/// The tests that would do for a grade whose pieces come in lots.
struct lot_plans {
    double variance_share = 0;  ///< As stated, or as the pilot shows it, with room for its error.
    /// For several numbers of pieces from each lot: that number, and the test.
    std::vector<std::pair<std::size_t, outcome<test_plan>>> by_size = {};
};

}  // namespace reported

/// The sizes of the tests.
struct plan_answer {
    std::vector<caution> cautions;  ///< On the pilot test.
    tolerance limit;                ///< As asked.
    limit_precision precision;      ///< As asked.
    std::size_t least_pieces = 0;   ///< With fewer there is no limit at all.
    /// For each grade of the pilot, or for the CV: its name, and the test that is precise enough.
    std::vector<std::pair<std::string, outcome<test_plan>>> plans = {};
    std::size_t per_lot = 0;  ///< As asked.
    /// For each of the plans, if the pieces come in lots. The plan is then the one for `per_lot`.
    std::vector<std::optional<reported::lot_plans>> lots = {};
};

namespace detail::questions {

LATEWOOD_PUBLIC plan_answer answer_to(const plan_question& question, const executor_view& where);

}  // namespace detail::questions

/// Answers the question. Throws `no_estimate` if its only grade has no plan.
template <executor Executor = serial>
[[nodiscard]] plan_answer analyse(const plan_question& question, const Executor& where = {}) {
    return detail::questions::answer_to(question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const plan_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/plan.ipp>
#endif
