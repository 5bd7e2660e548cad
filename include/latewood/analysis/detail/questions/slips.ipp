#pragma once

/// \file
/// Signs that strength and stiffness have changed places.

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/grade_summary.hpp>
#include <latewood/analysis/stated_lumber.hpp>
#include <latewood/analysis/test_data.hpp>

#include <cmath>

namespace latewood::detail::questions {

inline void add_about(const std::string& subject, const std::vector<caution>& more,
                      std::vector<caution>& to) {
    for (const caution& one : more) {
        to.emplace_back(one).subject = subject;
    }
}

struct mean_and_cv {
    double mean;
    double cv;
};

/// Timber's modulus is 100 to 700 times its strength, and the usual units differ by powers of a
/// thousand. Swapped, the ratio falls in the opposite part of such a cycle. Units can be mixed
/// otherwise, so it must also hold that strength, which varies more, seems not to.
inline std::vector<caution> swap_cautions(const outcome<mean_and_cv>& stiffness,
                                          const outcome<mean_and_cv>& strength) {
    constexpr double cycle = 1000;
    constexpr interval swapped_ratios{1.2, 12};
    constexpr double least_cv_ratio = 0.8;
    if (!stiffness || !strength) {
        return {};
    }
    const double turns = std::log(stiffness->mean / strength->mean) / std::log(cycle);
    if (!(swapped_ratios.contains(std::pow(cycle, turns - std::floor(turns))) &&
          stiffness->cv > least_cv_ratio * strength->cv)) {
        return {};
    }
    return {{caution::cause::swapped_columns,
             "strength and stiffness seem to be swapped: the mean strength is " +
                 rough_text(strength->mean) + " and the mean stiffness " +
                 rough_text(stiffness->mean) + ". If they are, every figure is wrong",
             {{"mean_strength", strength->mean}, {"mean_stiffness", stiffness->mean}},
             "strength"}};
}

inline std::vector<caution> swap_cautions(const test_data& data) {
    constexpr std::size_t most = 5000;  // pieces, evenly spread, tell as much as millions
    const auto spread = [&](const std::vector<double>& values) {
        return attempt([&] {
            censored_sample some;
            for (std::size_t i = 0; i < data.stiffness.size(); i += 1 + values.size() / most) {
                if (!std::isnan(data.stiffness[i])) {
                    some.add_exact(values[i]);
                }
            }
            const grade_summary found = summarise_grade(some);
            return mean_and_cv{*found.mean, *found.cv};
        });
    };
    return swap_cautions(spread(data.stiffness), spread(data.strength));
}

inline std::vector<caution> swap_cautions(const stated_lumber& lumber) {
    const auto spread = [](const any_distribution& model) {
        return attempt(
            [&] { return mean_and_cv{model.mean(), model.standard_deviation() / model.mean()}; });
    };
    return lumber.stiffness ? swap_cautions(spread(*lumber.stiffness), spread(lumber.strength))
                            : std::vector<caution>{};
}

}  // namespace latewood::detail::questions
