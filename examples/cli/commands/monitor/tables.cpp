// The tables of periods, and of the charts' constants.

#include "commands/monitor/presentation.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>

namespace latewood::cli::watching {
namespace {

constexpr std::size_t most_rows = 30;
constexpr std::size_t latest_rows = 10;

/// All the periods, or else the latest, and the first and the latest of those with an alarm.
std::vector<const monitored_period*> periods_shown(const std::vector<monitored_period>& periods,
                                                   period_check monitored_period::* property) {
    std::vector<const monitored_period*> shown;
    for (std::size_t i = 0; i < periods.size(); ++i) {
        const period_check& check = periods[i].*property;
        if (periods.size() <= most_rows || check.rejected || check.signal ||
            i + latest_rows >= periods.size()) {
            shown.push_back(&periods[i]);
        }
    }
    if (shown.size() > most_rows) {
        shown.erase(shown.begin() + latest_rows, shown.end() - (most_rows - latest_rows));
    }
    return shown;
}

std::string alarm_of(const period_check& check, bool conclusive) {
    return check.rejected && check.signal ? "test, CUSUM"
           : check.rejected               ? "test"
           : check.signal                 ? "CUSUM"
           : conclusive                   ? "none"
                                          : "cannot tell";
}

void add_property(const watched& one, bool strength, document& page) {
    const monitored_grade& grade = one.grade;
    const auto property = strength ? &monitored_period::strength : &monitored_period::stiffness;
    const bool charted = static_cast<bool>(strength ? grade.weak_chart : grade.stiffness_chart);
    const bool designed =
        !one.file.data.lots.values.empty() || !one.file.data.weights.values.empty();
    const bool undecided =
        strength && std::ranges::any_of(grade.periods, &monitored_period::undecided);
    cells header{one.period_heading, "pieces"};
    header.insert(header.end(), designed ? 1 : 0, "effective\npieces");
    header.insert(header.end(), undecided ? 1 : 0, "undecided");
    header.insert(header.end(), strength ? 1 : 0, "below");
    header.insert(header.end(),
                  {strength ? "share" : "mean", "p-value", "visible\ndrop", "CUSUM", "alarm"});
    sheet table(strength ? one.file.data.strength + " against a 5th percentile of " +
                               brief(grade.claim.fifth_percentile)
                         : one.file.data.stiffness + " against a mean of " +
                               brief(grade.claim.mean_stiffness.value_or(0)),
                header);
    const std::vector<const monitored_period*> shown = periods_shown(grade.periods, property);
    for (const monitored_period* period : shown) {
        const period_check& check = period->*property;
        cells row{std::to_string(check.pieces)};
        row.insert(row.end(), designed ? 1 : 0, expected(check.effective_pieces));
        row.insert(row.end(), undecided ? 1 : 0, std::to_string(period->undecided));
        row.insert(row.end(), strength ? 1 : 0, std::to_string(period->below));
        row.insert(
            row.end(),
            {table.cell(period->name, check.estimate,
                        [&](double x) { return strength ? fixed(100 * x, 1) + "%" : number(x); }),
             check.estimate ? table.cell(period->name, check.p_value, p_value) : "-",
             check.p_value ? table.cell(period->name, check.visible_drop, rough_percent) : "-",
             !charted || check.pieces == 0 ? "-"
             : check.sum == 0              ? "0"
                                           : number(check.sum, 3),
             alarm_of(check, strength ? period->conclusive : static_cast<bool>(check.p_value))});
        table.row(period->name, row);
    }
    if (strength) {
        table.note("A period's test raises an alarm at a p-value of " +
                   brief(one.whole.significance) +
                   " or less. The visible drop is the loss that it finds four times in five, for a "
                   "Weibull strength of shape " +
                   fixed(grade.shape, 1) +
                   (grade.shape_fitted ? ", as the weakest pieces have."
                                       : " (see " + option("cv") + ")."));
    }
    if (strength && one.file.data.lots.values.empty()) {
        table.note(
            "The pieces are taken as independent. If they came by the log or the mill, give " +
            option("lot") + ", or false alarms will be more frequent than stated.");
    }
    if (shown.size() < grade.periods.size()) {
        table.note("Of " + counted(grade.periods.size(), "period") +
                   ", these are the latest, and some with an alarm. " + option("csv") +
                   " gives all.");
    }
    table.add_to(page);
}

}  // namespace

std::string periods_in_words(double periods) {
    constexpr double most = 1e7;
    return periods > most  ? "over 10 million"
           : periods < 100 ? fixed(periods, 1)
                           : fixed(periods, 0);
}

void add_periods(const watched& one, document& page) {
    add_property(one, true, page);
    if (one.grade.claim.mean_stiffness) {
        add_property(one, false, page);
    }
}

void add_charts(const watched& one, document& page) {
    sheet table("The CUSUMs", {"sum", "usual\npieces", "reference", "limit",
                               "periods to a\nfalse alarm", "drop", "periods to\nfind it"});
    const auto show = [](const reported::control_chart& chart) {
        return cells{std::to_string(chart.usual_pieces),
                     number(chart.constants.reference),
                     number(chart.constants.limit),
                     periods_in_words(chart.periods_to_false_alarm),
                     percent(chart.drop),
                     periods_in_words(chart.delay)};
    };
    const grade_claim& claim = one.grade.claim;
    table.row(claim.weak_cusum ? "weak pieces (yours)" : "weak pieces", one.grade.weak_chart, show);
    if (claim.mean_stiffness) {
        table.row(claim.stiffness_cusum ? "stiffness (yours)" : "stiffness",
                  one.grade.stiffness_chart, show);
    }
    table.note(std::string("A period of the usual size adds its weak pieces less the reference") +
               (claim.mean_stiffness ? ", or the reference less its mean stiffness" : "") +
               ". Other periods count by their pieces. A sum stays at 0 or above, and starts again "
               "after it reaches the limit. The numbers of periods are means.");
    table.add_to(page);
}

}  // namespace latewood::cli::watching
