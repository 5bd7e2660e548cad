#pragma once

/// \file
/// The private part of `estimation/mixture_search.hpp`.

#include <latewood/estimation/mixture_search.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace latewood::detail {

/// What is constrained: a component's pieces, and its spread in each direction.
struct component_size {
    double pieces = 0;
    std::vector<double> spreads;
};

/// One mixture to be fitted to one sample. Functions take and give parameter values.
struct mixture_problem {
    using values = std::vector<double>;
    std::vector<parameter> parameters;
    std::function<values(std::size_t start)> guess;
    objective log_likelihood;
    std::function<std::vector<component_size>(const values&)> sizes;
    std::function<values(const values&)> in_order;
    bool guesses_are_maxima = false;  ///< Then the best guess within the constraints is the answer.
};

class restarted_search {
public:
    restarted_search(mixture_problem problem, const mixture_search& settings)
        : problem_(std::move(problem)), settings_(settings) {}

    LATEWOOD_CORE likelihood_maximum run();

private:
    /// Ends one search. It is no `no_estimate`, which the search would take for an impossible
    /// point.
    struct abandoned {
        no_estimate reason;
    };

    template <class Step>
    void attempt(Step step) {
        try {
            step();
        } catch (const no_estimate& failure) {
            failures_.push_back(failure);
        } catch (const invalid_input& refusal) {  // this split gave a component impossible values
            refusal_ = refusal;
        }
    }

    /// The starting points, the likeliest first.
    LATEWOOD_CORE std::vector<likelihood_maximum> guesses();

    LATEWOOD_CORE [[nodiscard]] likelihood_maximum maximum_from(
        const std::vector<double>& start) const;

    LATEWOOD_CORE [[noreturn]] void throw_commonest_failure() const;

    mixture_problem problem_;
    mixture_search settings_;
    std::vector<no_estimate> failures_;
    std::optional<invalid_input> refusal_;
};

}  // namespace latewood::detail
