#pragma once

/// \file
/// The mean stiffness against its claim: each period's test, and the CUSUM.

#include <latewood/analysis/detail/questions/monitor/run_length.ipp>
#include <latewood/analysis/detail/questions/monitor/spread.ipp>

namespace latewood::detail::monitoring {

/// A period's mean is normal, with a variance that all the periods show together.
struct mean_model {
    double variance = 0;  // of one piece
    double share = 0;     // the lots' share of that
    double freedom = 0;

    [[nodiscard]] double error(const period_size& size) const {
        return std::sqrt(variance * size.effect(share) / size.pieces);
    }

    /// The chance of a mean so far below the claim, by Student's t.
    [[nodiscard]] double p_value(double shortfall, const period_size& size) const {
        const double t = shortfall / error(size);
        const double beyond = beta_tail(freedom / 2, 0.5, freedom / (freedom + t * t), false) / 2;
        return t > 0 ? beyond : 1 - beyond;
    }
};

inline reported::control_chart stiffness_chart(const value_series& series, const mean_model& model,
                                               const grade_claim& claim, double mean,
                                               const monitor_question& asked) {
    const auto& given = claim.stiffness_cusum;
    reported::control_chart chart{given.value_or(cusum_constants{}), !given, usual_pieces(series)};
    const std::map<period_size, double> sizes = sizes_in(series);
    const auto counts_as = [&](const period_size& size) {
        return size.pieces / static_cast<double>(chart.usual_pieces);
    };
    // The variance is an estimate, so the chart takes it as wide as Student's t does at its rate.
    const double rate = asked.false_alarm_rate;
    const double widening = critical_t(model.freedom, rate) / -gauss::quantile(rate);
    double periods = 0;
    double variance = 0;
    for (const auto& [size, often] : sizes) {
        periods += often * counts_as(size);
        variance += often * std::pow(counts_as(size) * widening * model.error(size), 2);
    }
    const double sd = std::sqrt(variance);
    const double target = given ? given->reference
                                : mean - std::fmin(mean * asked.stiffness_drop / 2,
                                                   farthest_reference * sd / periods);
    constexpr double most_states = 2000;
    const double given_states =
        std::clamp(std::ceil(steps_per_sd * chart.constants.limit / sd), steps_per_sd, most_states);
    const double step = given ? given->limit / (given_states - 0.5) : sd / steps_per_sd;
    const auto chain_at = [&](double true_mean) {
        cusum_chain chain(step);
        for (const auto& [size, often] : sizes) {
            chain.add_normal(counts_as(size) * (target - true_mean),
                             counts_as(size) * widening * model.error(size), often);
        }
        return chain;
    };
    const cusum_chain sound = chain_at(mean);
    const std::ptrdiff_t states = given ? std::lround(given_states) : sound.states_for(1 / rate);
    if (!given) {
        chart.constants = {target, (static_cast<double>(states) - 0.5) * step};
    }
    chart.periods_to_false_alarm = sound.run_length(states);
    chart.drop = asked.stiffness_drop;
    chart.delay = chain_at(mean * (1 - chart.drop)).run_length(states);
    chart.lot_share = model.share;
    return chart;
}

inline spread_doubts watch_stiffness(const std::vector<piece_list>& periods,
                                     const monitor_question& asked, double level,
                                     reported::monitored_grade& grade) {
    const auto& claim = grade.claim.mean_stiffness;
    const double mean = claim.value_or(0);
    const value_series series = series_of(
        periods, [&](const tested_piece& one) { return claim ? one.stiffness : std::nan(""); });
    const auto none = outcome<double>::because(claim ? "no piece has a stiffness"
                                                     : "no mean stiffness is claimed");
    for (reported::monitored_period& period : grade.periods) {
        period.stiffness.estimate = period.stiffness.p_value = period.stiffness.visible_drop = none;
    }
    const pooled_spread spread(series);
    const auto model = attempt([&] {
        need(!series.empty(), none.reason());
        need(spread.freedom > 0, spread.shared ? "one lot cannot show how far lots differ"
                                               : "one piece cannot show the spread of stiffness");
        need(spread.variance() > 0, "the stiffnesses do not vary");
        return mean_model{spread.variance(), spread.share(), spread.freedom};
    });
    grade.stiffness_chart =
        attempt([&] { return stiffness_chart(series, *model, grade.claim, mean, asked); });
    const auto visible_errors = attempt([&] {
        return critical_t(model->freedom, level) + critical_t(model->freedom, 1 - visible_power);
    });
    double sum = 0;
    for (const period_values& values : series) {
        reported::period_check& check = grade.periods[values.place].stiffness;
        check.pieces = static_cast<std::size_t>(values.size.pieces);
        check.effective_pieces =
            values.size.pieces / values.size.effect(model ? model->share : lot_design::usual_share);
        check.estimate = values.weighted_mean;
        check.p_value =
            attempt([&] { return model->p_value(mean - values.weighted_mean, values.size); });
        check.rejected = check.p_value && *check.p_value <= level;
        check.visible_drop = attempt([&] {
            const double drop = *visible_errors * model->error(values.size) / mean;
            need(drop < 1, "there are too few pieces to show any drop");
            return drop;
        });
        if (const auto& chart = grade.stiffness_chart) {
            carry_sum(sum,
                      values.size.pieces / static_cast<double>(chart->usual_pieces) *
                          (chart->constants.reference - values.weighted_mean),
                      chart->constants.limit, check);
        }
    }
    return model ? spread_doubts(series, spread, 0) : spread_doubts();
}

}  // namespace latewood::detail::monitoring
