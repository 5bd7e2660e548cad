#pragma once

/// \file
/// Whether a grade still meets its published values: what `latewood monitor` asks.
///
/// Each period gets a one-sided test against the claim, which finds a large drop at once. Across
/// the periods a CUSUM adds up the shortfalls, and so finds a small drop that lasts.

#include <latewood/analysis/caution.hpp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/test_data.hpp>
#include <latewood/random/detail/executor_view.hpp>

namespace latewood {

/// The constants of a CUSUM, for a period of the usual size. For weak pieces, each period adds
/// their number less `reference`. For stiffness, it adds `reference` less its mean. A period of
/// another size has the first reference, or the second difference, in proportion to its pieces.
/// The sum never falls below 0, and starts from 0 again after an alarm.
struct cusum_constants {
    double reference = 0;  ///< The weak pieces that are allowed, or the target for the mean.
    double limit = 0;      ///< The sum at which it raises an alarm.
};

/// What is claimed of one grade, in the units of the data.
struct grade_claim {
    double fifth_percentile = 0;                          ///< Of strength.
    std::optional<double> mean_stiffness = {};            ///< Without it, stiffness is not watched.
    std::size_t grade = 0;                                ///< An index into the data's grades.
    std::optional<cusum_constants> weak_cusum = {};       ///< A mill's own, in place of a design.
    std::optional<cusum_constants> stiffness_cusum = {};  ///< Likewise.
};

/// The periods, the claims, and what the checks are to achieve.
struct monitor_question {
    /// Each piece's index into `periods`. A greater one means that its period is not known.
    std::vector<std::size_t> period;
    std::vector<std::string> periods;  ///< Their names, the earliest first.
    std::vector<grade_claim> claims;   ///< One for each grade that is to be watched.
    double false_alarm_rate = 0.005;   ///< Of each CUSUM, in a period.
    double drop = 0.1;                 ///< The share of its strength whose loss is to be caught.
    double stiffness_drop = 0.05;      ///< The same for stiffness.
    /// The level of a period's own test. Unless given it is 0.05 for a survey of up to ten periods.
    /// In a longer series that would raise many false alarms, and it is a fifth of their rate.
    std::optional<double> significance = {};
    /// The CV of a Weibull strength, which turns a drop into a share of weak pieces. Unless given,
    /// the weakest pieces are fitted, or if few broke it is 0.25. No false alarm depends on it.
    std::optional<double> cv = {};
};

namespace reported {

/// What one period shows of one property.
struct period_check {
    std::size_t pieces = 0;             ///< Those that count.
    double effective_pieces = 0;        ///< As many independent ones would tell as much.
    outcome<double> estimate = {};      ///< The share below the claim, or the mean stiffness.
    outcome<double> p_value = {};       ///< One-sided.
    outcome<double> visible_drop = {};  ///< The drop that the test finds four times in five.
    bool rejected = false;              ///< Whether the test rejects the claim.
    double sum = 0;                     ///< The CUSUM after this period, before any restart.
    bool signal = false;                ///< Whether that has reached its limit.
};

/// One period of one grade.
struct monitored_period {
    std::string name;       ///< As in the question.
    std::size_t below = 0;  ///< The pieces that are known to be weaker than the claim.
    /// Those that may be: they survived a lower load, or broke somewhere below a higher one. They
    /// count as sound, so that they raise no alarm. A survivor does not count at all if no piece of
    /// its grade broke under so low a load.
    std::size_t undecided = 0;
    bool conclusive = true;       ///< Whether the test's verdict holds whatever those are.
    period_check strength = {};   ///< Of the weak pieces.
    period_check stiffness = {};  ///< Without pieces if no mean is claimed.

    /// Whether either test rejects its claim, or either CUSUM has reached its limit.
    [[nodiscard]] bool alarm() const {
        return strength.rejected || strength.signal || stiffness.rejected || stiffness.signal;
    }
};

/// A CUSUM, and how it performs on periods whose sizes are drawn from those of the data.
struct control_chart {
    cusum_constants constants;          ///< Its own, or the mill's.
    bool designed = true;               ///< Whether they were designed here.
    std::size_t usual_pieces = 0;       ///< The median size of a period.
    double periods_to_false_alarm = 0;  ///< On average, for timber that just meets the claim.
    double drop = 0;                    ///< As asked.
    double delay = 0;                   ///< The mean number of periods to an alarm after that drop.
    double lot_share = 0;               ///< The lots' share of the variance that is allowed for.
};

/// All that is found of one grade.
struct monitored_grade {
    std::string name;           ///< As in the data.
    grade_claim claim;          ///< As asked.
    double shape = 0;           ///< That of the Weibull by which a drop is reckoned.
    bool shape_fitted = false;  ///< Whether it is from the data.
    std::vector<monitored_period> periods = {};   ///< Those in which it has pieces, in order.
    outcome<control_chart> weak_chart = {};       ///< For the pieces below the claim.
    outcome<control_chart> stiffness_chart = {};  ///< For the mean stiffness.
};

}  // namespace reported

/// Each grade's periods and charts.
struct monitor_answer {
    double significance = 0;                             ///< The level of a period's own test.
    double false_alarm_rate = 0;                         ///< As asked.
    std::vector<caution> cautions = {};                  ///< To be read first.
    std::vector<reported::monitored_grade> grades = {};  ///< In the order of the claims.
};

namespace detail::questions {

LATEWOOD_PUBLIC monitor_answer answer_to(const test_data& data, const monitor_question& question,
                                         const executor_view& where);

}  // namespace detail::questions

/// Answers the question. With lots, the rates hold for periods that each draw new lots. Throws
/// `invalid_input` for a claim in another unit than the data, and `no_estimate` if no period can
/// be tested.
template <executor Executor = serial>
[[nodiscard]] monitor_answer analyse(const test_data& data, const monitor_question& question,
                                     const Executor& where = {}) {
    return detail::questions::answer_to(data, question, where);
}

/// The answer's figures by name.
[[nodiscard]] LATEWOOD_PUBLIC field_tree fields_of(const monitor_answer& answer);

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/monitor.ipp>
#endif
