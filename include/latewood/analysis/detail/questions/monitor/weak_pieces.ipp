#pragma once

/// \file
/// The count of pieces below a claimed 5th percentile: each period's test, and the CUSUM.

#include <latewood/analysis/detail/questions/monitor/run_length.ipp>
#include <latewood/analysis/detail/questions/monitor/spread.ipp>
#include <latewood/detail/optimise/roots.hpp>

namespace latewood::detail::monitoring {

inline constexpr double claimed_share = 0.05;

inline bool known_below(const tested_piece& one, double load) {
    return one.broken && (one.strength < load || (one.at_most && one.strength == load));
}

inline bool known_to_reach(const tested_piece& one, double load) {
    return !one.at_most && one.strength >= load;
}

/// The share below the claim, once every strength has lost the share `drop`.
inline double share_after(double drop, double shape) {
    return -std::expm1(std::log1p(-claimed_share) * std::pow(1 - drop, -shape));
}

inline double drop_to(double share, double shape) {
    return 1 - std::pow(std::log1p(-claimed_share) / std::log1p(-share), 1 / shape);
}

/// The count of weak pieces in a period. It is binomial, or with lots or weights beta-binomial.
struct count_model {
    double correlation = 0;  // of two normal scores in one lot
    double heavy_weak = 1;   // the weak pieces' mean weight over Kish's effect, if it is more

    [[nodiscard]] clustered_count of(const period_size& size, double share) const {
        const double alike = correlation > 0 ? weak_correlation(correlation, share) : 0;
        return {size.pieces, share, heavy_weak * size.effect(alike)};
    }

    /// A weighted count lies between two whole ones, and so does its probability.
    [[nodiscard]] double at_least(double count, const period_size& size, double share) const {
        const clustered_count counts = of(size, share);
        const auto tail = [&](double whole) {
            return counts.effect == 1 || whole <= 0 ? binomial_at_least(whole, size.pieces, share)
                                                    : counts.at_least(whole);
        };
        const double whole = std::floor(count + cusum_chain::rounding);
        const double beyond = count - whole;
        return beyond > cusum_chain::rounding
                   ? std::pow(tail(whole), 1 - beyond) * std::pow(tail(whole + 1), beyond)
                   : tail(whole);
    }

    /// The share of weak pieces that a test at this level finds with `visible_power`.
    [[nodiscard]] double visible_share(const period_size& size, double level) const {
        const double critical = of(size, claimed_share).reached_with(level) + 1;
        need(critical <= size.pieces, "there are too few pieces for any count to reject the claim");
        const auto excess = [&](double share) {
            return at_least(critical, size, share) - visible_power;
        };
        constexpr double tolerance = 1e-8;
        return root_between(excess, {claimed_share, level - visible_power}, {1, 1 - visible_power},
                            tolerance);
    }
};

/// The load at which the lots are compared: the lower quartile, since the few pieces below the
/// claim say little of how lots differ, or else the lowest proof load.
inline double comparison_load(const std::vector<piece_list>& periods, double claim) {
    std::vector<double> loads;
    double proof = infinity;
    for (const piece_list& period : periods) {
        for (const tested_piece& one : period) {
            loads.push_back(one.strength);
            proof = one.broken || one.strength < claim ? proof : std::fmin(proof, one.strength);
        }
    }
    const auto quartile = loads.begin() + std::ssize(loads) / 4;
    std::ranges::nth_element(loads, quartile);
    return std::fmax(claim, std::fmin(*quartile, proof));
}

inline count_model model_counts(const std::vector<piece_list>& periods, double claim, double level,
                                spread_doubts& doubts) {
    constexpr double least_of_each = 5;  // fewer pieces cannot show whether they cluster
    const double load = comparison_load(periods, claim);
    const value_series series =
        series_of(periods, [&](const tested_piece& one) { return known_below(one, load) ? 1 : 0; });
    double pieces = 0;
    double weak = 0;
    double weak_weights = 0;
    double weak_squares = 0;
    for (const period_values& period : series) {
        pieces += period.all.count;
        weak += period.all.count * period.all.mean;
        const std::vector<double> weights =
            questions::column(periods[period.place], &tested_piece::weight);
        const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) / period.all.count;
        for (const tested_piece& one : periods[period.place]) {
            if (known_below(one, load) && period.size.weight_effect != 1) {
                weak_weights += one.weight / mean * period.size.weight_effect;
                weak_squares += std::pow(one.weight / mean, 2);
            }
        }
    }
    const pooled_spread spread(series);
    const double p = weak / pieces;
    const bool shown = std::fmin(weak, pieces - weak) > least_of_each - 0.5;
    doubts = {series, spread, shown ? std::fmax(1 / (p * (1 - p)) - 6, 0.0) : infinity};
    count_model model{0, weak_squares > weak_weights ? weak_squares / weak_weights : 1};
    if (spread.shared && (!shown || spread.freedom == 0)) {
        model.correlation = lot_design::usual_share;
    } else if (const double share = spread.shared ? spread.share(spread.allowance(level)) : 0;
               share > 0) {
        const auto excess = [&](double scores) { return weak_correlation(scores, p) - share; };
        constexpr double tolerance = 1e-10;
        model.correlation = root_between(excess, {0, -share}, {1, 1 - share}, tolerance);
    }
    return model;
}

/// The chain of a sum that gains the weak pieces, and loses `allowed` for each piece.
inline cusum_chain count_chain(const value_series& series, const count_model& model, double share,
                               double allowed, double step) {
    cusum_chain chain(step);
    for (const auto& [size, often] : sizes_in(series)) {
        double count = 0;
        for (const double mass : model.of(size, share).masses()) {
            chain.add(count++ - allowed * size.pieces, often * mass);
        }
    }
    return chain;
}

/// The largest step of which every term is a multiple, so that the chain is exact; or else a fine
/// one.
inline double step_for(const value_series& series, double allowed, double limit) {
    constexpr double most_states = 2000;
    const std::map<period_size, double> sizes = sizes_in(series);
    for (int parts = 1; parts * std::fmax(limit, 1.0) <= most_states; ++parts) {
        if (std::ranges::all_of(sizes, [&](const auto& size) {
                return std::abs(std::remainder(allowed * size.first.pieces * parts, 1.0)) <
                       cusum_chain::rounding;
            })) {
            return 1.0 / parts;
        }
    }
    return limit / (most_states - 0.5);
}

/// The likelihood ratio of `dropped` to the claimed share allows one weak piece in so many. Made a
/// whole number, it keeps every sum a multiple of its inverse, whatever the periods' sizes.
inline double pieces_for_one_weak(double dropped, double sd_of_share) {
    const double sound = std::log1p(-claimed_share) - std::log1p(-dropped);
    const double best = std::round(1 + std::log(dropped / claimed_share) / sound);
    const double fewest = std::ceil(1 / (claimed_share + farthest_reference * sd_of_share));
    return std::clamp(std::fmax(best, fewest), 2.0, 1 / claimed_share - 1);
}

inline reported::control_chart weak_chart(const value_series& series, const count_model& model,
                                          const reported::monitored_grade& grade,
                                          const monitor_question& asked) {
    constexpr double nearly_all = 1 - 1e-9;
    const auto& given = grade.claim.weak_cusum;
    reported::control_chart chart{given.value_or(cusum_constants{}), !given, usual_pieces(series)};
    const auto usual = static_cast<double>(chart.usual_pieces);
    const double dropped = std::fmin(share_after(asked.drop, grade.shape), nearly_all);
    double allowed = chart.constants.reference / usual;
    double step = given ? step_for(series, allowed, given->limit) : 0;
    if (!given) {
        double pieces = 0;
        double variance = 0;
        for (const auto& [size, often] : sizes_in(series)) {
            pieces += often * size.pieces;
            variance += often * size.pieces * model.of(size, claimed_share).effect;
        }
        const double sd = std::sqrt(variance * claimed_share * (1 - claimed_share));
        allowed = 1 / pieces_for_one_weak(dropped, sd / pieces);
        step = allowed * std::ceil(sd / steps_per_sd / allowed);
    }
    const cusum_chain sound = count_chain(series, model, claimed_share, allowed, step);
    const std::ptrdiff_t states =
        given ? std::lround(std::fmax(std::ceil(given->limit / step - cusum_chain::rounding), 1.0))
              : sound.states_for(1 / asked.false_alarm_rate);
    if (!given) {
        chart.constants = {allowed * usual, static_cast<double>(states) * step};
    }
    chart.periods_to_false_alarm = sound.run_length(states);
    chart.drop = asked.drop;
    chart.delay = count_chain(series, model, dropped, allowed, step).run_length(states);
    chart.lot_share = model.correlation;
    return chart;
}

/// Counts each period's pieces, and takes out the survivors of loads that told nothing. Were the
/// other survivors left out while the pieces that broke were counted, sound timber would fail.
inline void count_pieces(std::vector<piece_list>& periods, reported::monitored_grade& grade) {
    const double claim = grade.claim.fifth_percentile;
    double first_break = infinity;
    for (const piece_list& period : periods) {
        for (const tested_piece& one : period) {
            first_break = one.broken ? std::fmin(first_break, one.strength) : first_break;
        }
    }
    for (std::size_t i = 0; i < periods.size(); ++i) {
        for (const tested_piece& one : periods[i]) {
            const bool below = known_below(one, claim);
            grade.periods[i].below += below ? 1U : 0U;
            grade.periods[i].undecided += below || known_to_reach(one, claim) ? 0U : 1U;
        }
        std::erase_if(periods[i], [&](const tested_piece& one) {
            return !one.broken && one.strength < std::fmin(claim, first_break);
        });
    }
}

inline void test_count(const period_values& values, const piece_list& pieces,
                       const count_model& model, double claim, double level,
                       reported::monitored_period& to) {
    reported::period_check& check = to.strength;
    const double n = values.size.pieces;
    const double p_value = model.at_least(n * values.weighted_mean, values.size, claimed_share);
    check.pieces = pieces.size();
    check.effective_pieces = n / model.of(values.size, claimed_share).effect;
    check.rejected = p_value <= level;
    to.conclusive = true;
    double at_worst = values.weighted_mean;
    if (to.undecided > 0 && !check.rejected) {
        at_worst = series_of({pieces},
                             [&](const tested_piece& one) {
                                 return known_to_reach(one, claim) ? 0 : 1;
                             })[0]
                       .weighted_mean;
        to.conclusive =
            at_worst < 1 && model.at_least(n * at_worst, values.size, claimed_share) > level;
    }
    if (to.conclusive || at_worst < 1) {
        check.estimate = values.weighted_mean;
        check.p_value = p_value;
    }
}

inline spread_doubts watch_strength(std::vector<piece_list> periods, const monitor_question& asked,
                                    double level, reported::monitored_grade& grade) {
    const double claim = grade.claim.fifth_percentile;
    const auto untried = outcome<double>::because("no piece was loaded as far as the claim");
    count_pieces(periods, grade);
    for (reported::monitored_period& period : grade.periods) {
        period.strength.estimate = period.strength.p_value = period.strength.visible_drop = untried;
        period.conclusive = false;
    }
    const value_series series = series_of(
        periods, [&](const tested_piece& one) { return known_below(one, claim) ? 1 : 0; });
    spread_doubts doubts;
    if (series.empty()) {
        grade.weak_chart = outcome<reported::control_chart>::because(untried.reason());
        return doubts;
    }
    const count_model model = model_counts(periods, claim, level, doubts);
    grade.weak_chart = attempt([&] { return weak_chart(series, model, grade, asked); });
    std::map<period_size, outcome<double>> visible;
    for (const auto& sized : sizes_in(series)) {
        visible[sized.first] =
            attempt([&] { return drop_to(model.visible_share(sized.first, level), grade.shape); });
    }
    double sum = 0;
    for (const period_values& values : series) {
        reported::monitored_period& period = grade.periods[values.place];
        test_count(values, periods[values.place], model, claim, level, period);
        if (period.strength.p_value) {
            period.strength.visible_drop =
                period.conclusive ? visible[values.size]
                                  : outcome<double>::because(
                                        "too many pieces may lie on either side of the claim");
        }
        if (const auto& chart = grade.weak_chart) {
            const double allowed =
                chart->constants.reference / static_cast<double>(chart->usual_pieces);
            carry_sum(sum, values.size.pieces * (values.weighted_mean - allowed),
                      chart->constants.limit, period.strength);
        }
    }
    return doubts;
}

}  // namespace latewood::detail::monitoring
