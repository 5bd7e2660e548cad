// The periods' values, and the control charts.

#include "commands/monitor/presentation.hpp"
#include "render/format.hpp"

#include <cmath>

namespace latewood::cli::watching {
namespace {

/// A plot over the periods, with a level across it. Of many periods, only a few are named.
plot over_periods(const watched& one, const std::string& title, const std::string& caption,
                  const std::string& figure, std::vector<series> layers) {
    std::vector<std::string> names;
    for (const monitored_period& period : one.grade.periods) {
        names.push_back(period.name);
    }
    plot made = by_category(capitalised(one.prefix() + title), caption, one.period_heading, names,
                            figure, std::move(layers));
    constexpr std::size_t most_named = 12;
    if (names.size() > most_named) {
        made.x = {"period, from " + names.front() + " to " + names.back(),
                  {0, static_cast<double>(names.size()) + 1}};
        for (series& layer : made.layers) {
            for (point& at : layer.points) {
                ++at.x;
            }
        }
    }
    return made;
}

series level_at(const watched& one, const char* name, double level) {
    const auto periods = static_cast<double>(one.grade.periods.size());
    return {name, mark::line, 2, {{-1, level}, {periods, level}}};
}

plot_row plot_property(const watched& one, bool strength) {
    const monitored_grade& grade = one.grade;
    const double scale = strength ? 100 : 1;
    constexpr std::size_t most_large_dots = 40;
    series values{
        "each period", grade.periods.size() > most_large_dots ? mark::dots : mark::points, 0, {}};
    series rejected{"alarm of its test", mark::points, 2, {}};
    series sums{"CUSUM", mark::line, 1, {{-0.5, 0}}};
    series alarms{"alarm", mark::points, 2, {}};
    double place = 0;
    for (const monitored_period& period : grade.periods) {
        const period_check& check = strength ? period.strength : period.stiffness;
        if (check.estimate) {
            (check.rejected ? rejected : values).points.push_back({place, scale * *check.estimate});
        }
        if (check.pieces > 0) {
            sums.points.push_back({place, check.sum});
        }
        if (check.signal) {
            alarms.points.push_back({place, check.sum});
            sums.points.insert(sums.points.end(), {{place, std::nan("")}, {place, 0}});
        }
        ++place;
    }
    const std::string& unit = one.file.data.stiffness;
    plot_row row{
        over_periods(one, strength ? "pieces below the claimed 5th percentile" : "mean stiffness",
                     "Timber that just meets its claim scatters about the line.",
                     strength ? "per cent below " + brief(grade.claim.fifth_percentile) : unit,
                     {level_at(one, "claim", strength ? 5 : grade.claim.mean_stiffness.value_or(0)),
                      values, rejected})};
    if (const auto& chart = strength ? grade.weak_chart : grade.stiffness_chart) {
        row.push_back(over_periods(
            one, strength ? "control chart for weak pieces" : "control chart for stiffness",
            "The sum rises while the timber falls short. At the limit it raises an alarm, and "
            "starts again.",
            strength ? "weak pieces beyond those allowed" : "summed shortfall of " + unit,
            {level_at(one, "limit", chart->constants.limit), sums, alarms}));
    }
    return row;
}

}  // namespace

void add_plots(const watched& one, document& page) {
    page.add(plot_property(one, true));
    if (one.grade.claim.mean_stiffness) {
        page.add(plot_property(one, false));
    }
}

}  // namespace latewood::cli::watching
