#pragma once

/// \file
/// The steps of a report for the pieces that have a stiffness.

#include "commands/report/analysis.hpp"

#include <array>
#include <functional>
#include <vector>

namespace latewood::cli {

/// Simulated tests and cross-validation repeat a fit many times, so they see no more pieces than
/// this in the mill run or a band, or in all grades together.
inline constexpr std::size_t most_sampled = 20'000;

/// Steps that do not depend on each other.
using task_list = std::vector<std::function<void()>>;

/// The fits come first, and then what uses them. It keeps references to all that it is given.
class mill_steps {
public:
    mill_steps(report& whole, const specimens& deck, const settings& how);

    /// Adds the fits to the mill run.
    void plan_fits(task_list& tasks);
    /// Adds what the fits say of each grade and of the band.
    void plan_uses(const std::vector<lot>& lots, task_list& tasks);
    /// Gives each grade the model of the mill run that its pieces support, if there is one.
    void choose_models();

private:
    [[nodiscard]] bool visual() const;
    void add_machine_grades(interval limits, const specimens& sample, const sample_summary& grade,
                            const outcome<double>& load, std::vector<candidate>& to) const;
    void add_to_grade(std::size_t place, std::size_t index, const specimens& sample);
    [[nodiscard]] band_report band() const;

    report& whole_;
    mill_report& mill_;
    const specimens& deck_;
    const settings& how_;
    lot pieces_;
    std::array<joint_kind, 3> kinds_ = joint_kinds();
    std::array<refitted<joint_figures>, 3> joint_;
    refitted<visual_fit> visual_;
};

}  // namespace latewood::cli
