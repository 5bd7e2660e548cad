#pragma once

/// \file
/// The risk of members that share a load, from stated distributions: what `latewood assembly` asks.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/stated_lumber.hpp>
#include <latewood/duration/service_life.hpp>
#include <latewood/random/detail/executor_view.hpp>
#include <latewood/reliability/any_rule.hpp>
#include <latewood/reliability/probability.hpp>

#include <array>
#include <cstdint>

namespace latewood {

/// An assembly, its load, and what is asked of it. It needs a load or a target.
struct assembly_question {
    /// How a probability is worked out.
    enum class solver {
        exact,        ///< For the weakest link, and the first break of up to 50 members.
        importance,   ///< Importance sampling, for any rule.
        monte_carlo,  ///< Plain sampling.
    };

    stated_lumber lumber;  ///< It must have a stiffness.
    /// If the band is one of appearance: its correlations with stiffness and with strength.
    std::optional<std::array<double, 2>> appearance = {};
    std::size_t members = 7;        ///< How many share the load.
    any_rule rule = first_break{};  ///< When they count as failed.

    std::vector<any_distribution> load = {};         ///< Terms of the total.
    std::vector<any_distribution> member_load = {};  ///< Further terms, on each member.
    double strength_left = 1;                        ///< The fraction of strength that time leaves.
    std::optional<service_life> life = {};           ///< Each member's, in place of those three.

    std::optional<double> target = {};  ///< A probability, whose load is wanted.
    bool member_factor = false;         ///< Whether the repetitive-member factor is wanted.
    bool curve = false;                 ///< Whether rough probabilities over many loads are.

    std::optional<solver> method = {};          ///< Exact where the rule allows, unless given.
    std::optional<std::uint64_t> samples = {};  ///< For a sampler.
    std::uint64_t seed = 0;                     ///< For a sampler.
    progress_callback progress = {};            ///< For a sampler.
};

namespace reported {

/// The failure probabilities under one multiple of the stated load.
struct loaded_assembly {
    double multiple = 1;                         ///< That multiple.
    probability_estimate whole;                  ///< Of the assembly.
    std::optional<sampled_probability> sampled;  ///< The same, if it comes from sampling.
    probability_estimate member;                 ///< Of one member alone, under an equal share.
};

}  // namespace reported

/// What is found of an assembly.
struct assembly_answer {
    std::vector<caution> cautions;  ///< To be read first.
    std::size_t members = 0;        ///< As asked.
    assembly_question::solver method =
        assembly_question::solver::exact;                  ///< The one that was used.
    std::optional<double> fixed_load = {};                 ///< The total load, unless it is random.
    std::optional<reported::loaded_assembly> stated = {};  ///< Under the stated load.
    std::optional<reported::loaded_assembly> target =
        {};  ///< Under the load that meets the target.
    /// The multiple of the load under which the assembly is as reliable as one member is now.
    std::optional<double> member_factor = {};
    std::vector<reported::loaded_assembly> curve = {};  ///< From light loads to heavy ones.
};

namespace detail::questions {

LATEWOOD_PUBLIC assembly_answer answer_to(const assembly_question& question,
                                          const executor_view& where);

}  // namespace detail::questions

/// Answers the question. No figure depends on the executor.
template <executor Executor = serial>
[[nodiscard]] assembly_answer analyse(const assembly_question& question,
                                      const Executor& where = {}) {
    return detail::questions::answer_to(question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const assembly_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/assembly.ipp>
#endif
