#pragma once

/// \file
/// Whether grades, mills or years differ: what `latewood compare` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/reported_lots.hpp>
#include <latewood/analysis/sample_comparison.hpp>
#include <latewood/analysis/test_data.hpp>

namespace latewood {

/// How surely the samples are compared. Each grade of the data is one sample.
struct compare_question {
    double confidence =
        0.95;  ///< The chance that the intervals of one property's ratios hold at once.
    sides side = sides::both;  ///< Which limits the ratios have.
};

/// The samples side by side, at their 5th percentiles and in their means.
struct compare_answer : sample_comparison {
    std::vector<caution> cautions = {};             ///< To be read first.
    std::vector<std::string> names = {};            ///< Of the samples.
    std::vector<std::size_t> sizes = {};            ///< Their numbers of pieces.
    double confidence = 0;                          ///< As asked.
    sides side = sides::both;                       ///< As asked.
    mean_comparison strength = {};                  ///< The mean strengths.
    std::optional<mean_comparison> stiffness = {};  ///< The mean stiffnesses, if there are any.
    std::vector<reported::lots> lots = {};  ///< Of each sample, if the data have lots or weights.
};

namespace detail::questions {

LATEWOOD_PUBLIC compare_answer answer_to(const test_data& data, const compare_question& question,
                                         const executor_view& where);

}  // namespace detail::questions

/// Answers the question. Throws `no_estimate` if no two samples can be compared.
template <executor Executor = serial>
[[nodiscard]] compare_answer analyse(const test_data& data, const compare_question& question,
                                     const Executor& where = {}) {
    return detail::questions::answer_to(data, question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const compare_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/compare.ipp>
#endif
