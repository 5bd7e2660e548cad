// Whether a grade still meets its claims, in words.

#include "commands/monitor/presentation.hpp"
#include "render/format.hpp"

#include <algorithm>

namespace latewood::cli::watching {
namespace {

std::string with_p(const period_check& check) {
    const std::string value = p_value(*check.p_value);
    return value.starts_with('<') ? " (p < " + value.substr(1) + ")" : " (p = " + value + ")";
}

/// The first period of the rise that took a sum to its limit, which is where the drop most likely
/// began.
std::size_t start_of_rise(const std::vector<monitored_period>& periods, std::size_t alarm,
                          period_check monitored_period::* property) {
    std::size_t start = alarm;
    for (std::size_t i = alarm; i-- > 0;) {
        const period_check& before = periods[i].*property;
        if (before.pieces > 0 && (before.sum == 0 || before.signal)) {
            break;
        }
        start = before.pieces > 0 ? i : start;
    }
    return start;
}

std::string causes_of_alarm(const monitored_grade& grade, std::size_t at) {
    const monitored_period& period = grade.periods[at];
    std::vector<std::string> causes;
    if (period.strength.rejected) {
        causes.push_back(std::to_string(period.below) + " of " +
                         counted(period.strength.pieces, "piece") + " broke below " +
                         brief(grade.claim.fifth_percentile) + ", where the claim allows 5%" +
                         with_p(period.strength));
    }
    if (period.stiffness.rejected) {
        causes.push_back("the mean stiffness is " + number(*period.stiffness.estimate) +
                         ", against the claimed " + brief(grade.claim.mean_stiffness.value_or(0)) +
                         with_p(period.stiffness));
    }
    for (const auto& [property, name] : {std::pair{&monitored_period::strength, "weak pieces"},
                                         std::pair{&monitored_period::stiffness, "stiffness"}}) {
        if ((period.*property).signal) {
            const std::size_t start = start_of_rise(grade.periods, at, property);
            causes.push_back(
                std::string("the CUSUM for ") + name + " reached its limit" +
                (start < at ? " after rising since " + grade.periods[start].name : ""));
        }
    }
    std::string text;
    for (const std::string& cause : causes) {
        text += (text.empty() ? "" : "; ") + cause;
    }
    return text;
}

/// The most alarms that timber which just meets its claims would raise, on average.
double alarms_by_chance(const watched& one) {
    double alarms = 0;
    for (const monitored_period& period : one.grade.periods) {
        for (const auto& [check, chart] :
             {std::pair{&period.strength, &one.grade.weak_chart},
              std::pair{&period.stiffness, &one.grade.stiffness_chart}}) {
            alarms += check->p_value ? one.whole.significance : 0;
            alarms += check->pieces > 0 && *chart ? 1 / (*chart)->periods_to_false_alarm : 0;
        }
    }
    return alarms;
}

std::string without_alarm(const monitored_grade& grade) {
    const std::vector<monitored_period>& periods = grade.periods;
    const std::string when = periods.size() == 1
                                 ? periods.front().name
                                 : "the " + counted(periods.size(), "period") + " from " +
                                       periods.front().name + " to " + periods.back().name;
    const bool untested = std::ranges::none_of(periods, &monitored_period::conclusive);
    return "there is no alarm in " + when +
           (untested ? ", but the tests cannot tell whether strength meets its claim"
                     : ": nothing shows that the timber falls short of its " +
                           std::string(grade.stiffness_chart ? "claims" : "claim"));
}

/// Whether the weak pieces are a tenth of those that the claim allows, or fewer.
bool is_far_above(const monitored_grade& grade) {
    constexpr std::size_t pieces_for_one = 200;
    std::size_t pieces = 0;
    std::size_t below = 0;
    for (const monitored_period& period : grade.periods) {
        pieces += period.conclusive ? period.strength.pieces : 0;
        below += period.below;
    }
    return pieces >= pieces_for_one * (std::max)(below, std::size_t{1});
}

std::string what_was_visible(const monitored_grade& grade) {
    const monitored_period& last = grade.periods.back();
    std::vector<std::string> drops;
    for (const auto& [check, name] :
         {std::pair{&last.strength, " in strength"}, std::pair{&last.stiffness, " in stiffness"}}) {
        if (check->visible_drop) {
            drops.push_back(rough_percent(*check->visible_drop) + name);
        }
    }
    std::string text = drops.empty() ? ""
                                     : "by itself, " + last.name + " would show a drop of " +
                                           listed(drops) + " below the claim, four times in five";
    if (const auto& chart = grade.weak_chart;
        chart && grade.periods.size() > 1 && last.conclusive) {
        text += std::string(text.empty() ? "t" : ". T") + "he CUSUM finds a lasting drop of " +
                percent(chart->drop) + " in strength after " + periods_in_words(chart->delay) +
                " periods, on average";
    }
    return text;
}

}  // namespace

std::string rough_percent(double share) {
    return fixed(100 * share, share < 0.0995 ? 1 : 0) + "%";
}

findings verdict_on(const watched& one) {
    const std::vector<monitored_period>& periods = one.grade.periods;
    const auto say = [&](const std::string& text) {
        return finding{sentence(one.prefix() + text)};
    };
    if (periods.empty()) {
        return {say("no piece has a period")};
    }
    std::vector<std::size_t> alarms;
    for (std::size_t i = 0; i < periods.size(); ++i) {
        alarms.insert(alarms.end(), periods[i].alarm() ? 1 : 0, i);
    }
    findings all;
    if (alarms.empty()) {
        all.push_back(say(without_alarm(one.grade)));
    } else {
        const std::size_t last = alarms.back();
        const std::size_t since = periods.size() - 1 - last;
        all.push_back(
            say(std::string(alarms.size() > 1 ? "the latest alarm is" : "there is an alarm") +
                " in " + periods[last].name + ": " + causes_of_alarm(one.grade, last) +
                (since > 0 ? ". There is none in the " +
                                 (since > 1 ? counted(since, "period") : "period") + " since"
                           : ". Test more pieces to confirm it")));
        if (periods.size() > 1) {
            all.push_back(say(
                "of " + counted(periods.size(), "period") + ", " + std::to_string(alarms.size()) +
                (alarms.size() > 1
                     ? " have an alarm, the first being " + periods[alarms.front()].name
                     : " has an alarm") +
                ". Timber that just meets its claims would give at most " +
                expected(alarms_by_chance(one)) + ", on average"));
        }
    }
    if (is_far_above(one.grade)) {
        all.push_back(say("hardly a piece broke below the claim. Make sure that it is the 5th "
                          "percentile itself, and no allowable, which is less than half of that"));
    }
    if (const std::string visible = what_was_visible(one.grade); !visible.empty()) {
        all.push_back(say(visible));
    }
    return all;
}

}  // namespace latewood::cli::watching
