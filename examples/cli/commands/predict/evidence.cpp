#include "commands/predict/evidence.hpp"

#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

std::string share_below(double share) {
    return fixed(100 * share, share < 0.02 ? 2 : 1) + "%";
}

plot predicted_against_tested(const reported::bound_check& check, const std::string& strength,
                              double probability) {
    std::vector<series> layers{
        {"broken pieces", mark::cloud, 0, {}},
        {"unbroken", mark::cloud, 5, {}},
        {"below their " + percent(probability) + " bound", mark::dots, 2, {}}};
    std::vector<double> values;
    for (const reported::held_out_piece& piece : check.pieces) {
        const auto [lower, upper] = piece.strength.bounds();
        const bool broken = std::isfinite(upper);
        const point at{piece.median, broken ? upper : lower};
        layers[!broken ? 1 : (at.y < piece.lower_bound ? 2 : 0)].points.push_back(at);
        values.insert(values.end(), {at.x, at.y});
    }
    const interval ends = extent_with_margin(values);
    layers.push_back(
        {"as predicted", mark::line, 1, {{ends.lower, ends.lower}, {ends.upper, ends.upper}}});
    std::erase_if(layers, [](const series& one) { return one.points.empty(); });
    return {"Predicted against tested",
            "Each piece was predicted by a model that was fitted without it.",
            {"predicted median of " + strength, ends},
            {"tested " + strength, ends},
            layers};
}

plot calibration_plot(const reported::bound_check& check) {
    series observed{"held-out pieces", mark::line, 0, {}};
    interval ends{0.001, 0.6};
    for (const reported::bound_count& count : check.by_probability) {
        if (count.below && *count.below > 0 && *count.below < 1) {
            observed.points.push_back({count.probability, *count.below});
            const auto [low, high] = std::minmax(count.probability, *count.below);
            ends = {std::fmin(ends.lower, low / 2), std::fmax(ends.upper, (1 + 4 * high) / 5)};
        }
    }
    return {"Calibration of the bounds",
            "Where the pieces lie above the line, more were weak than their bounds allow.",
            {"probability of the bound", ends, spacing::weibull},
            {"pieces below their bound", ends, spacing::weibull},
            {{"as stated", mark::line, 1, {{ends.lower, ends.lower}, {ends.upper, ends.upper}}},
             {observed.name, mark::points, 0, observed.points}}};
}

}  // namespace

findings check_in_words(const predict_answer& whole) {
    findings all;
    if (!whole.check) {
        return all;
    }
    const reported::bound_check& check = *whole.check;
    for (const reported::bound_count& count : check.by_probability) {
        if (count.probability == whole.probability && count.below) {
            all.push_back({std::string(check.by_lots ? "With whole lots held out of the fit, "
                                                     : "Held out of the fit, ") +
                           share_below(*count.below) + " of the " +
                           counted(count.pieces, "tested piece") + " were weaker than their " +
                           percent(whole.probability) + " bounds."});
        }
    }
    if (whole.lots == 0) {
        all.push_back({"The pieces are taken as independent. If they came by the log, the mill or "
                       "the shift, give " +
                       option("lot") + ", and the bounds will hold for new lots."});
    }
    return all;
}

void add_check_tables(const predict_answer& whole, document& page) {
    if (!whole.check) {
        return;
    }
    sheet table("Held-out pieces that were weaker than their bounds",
                {"pieces", "count", "bound", "weaker", "p-value"});
    const auto add = [&](const std::string& label, const reported::bound_count& count) {
        table.row(label, {std::to_string(count.pieces), percent(count.probability),
                          table.cell(label + " at " + percent(count.probability), count.below,
                                     share_below),
                          count.below ? p_value(count.p_value) : "-"});
    };
    for (const reported::bound_count& count : whole.check->by_probability) {
        add("all", count);
    }
    for (const reported::bound_count& count : whole.check->by_predictor) {
        add(count.predictor + " " + (count.range ? range(*count.range, 3) : count.part), count);
    }
    table.note("The " + std::string(whole.check->by_lots ? "lots" : "pieces") +
               " were dealt into " + counted(whole.check->folds, "part") +
               ", and each was predicted from the rest. A small p-value means that more pieces "
               "were weak than chance explains.");
    table.add_to(page);
}

plot_row plot_check(const reported::bound_check& check, const std::string& strength,
                    double probability) {
    return {predicted_against_tested(check, strength, probability), calibration_plot(check)};
}

void add_relation(const kept_model& model, const std::vector<regression_coefficient>& coefficients,
                  document& page) {
    grid table{"The relation: ln " + model.strength + " = location + exp(log scale) * residual",
               {"term", "tested", "location", "log scale"}};
    if (!coefficients.empty()) {
        table.header.insert(table.header.begin() + 3, "standard\nerror");
        table.header.emplace_back("standard\nerror");
    }
    const auto add = [&](const std::string& name, const std::string& tested,
                         location_and_spread term) {
        cells& row = table.rows.emplace_back(cells{name, tested});
        for (const bool of_spread : {false, true}) {
            const double value = of_spread ? term.log_scale : term.location;
            row.push_back(value == 0 ? "0" : number(value));
            const auto own = std::ranges::find_if(coefficients, [&](const auto& one) {
                return one.name == name && one.of_spread == of_spread;
            });
            const bool has_error = own != coefficients.end() && std::isfinite(own->standard_error);
            row.insert(row.end(), coefficients.empty() ? 0 : 1,
                       has_error ? number(own->standard_error, 2) : "-");
        }
    };
    const strength_relation& relation = model.predictor.relation();
    add("intercept", "", relation.intercept);
    for (const predictor_effect& effect : relation.effects) {
        for (const level_effect& level : effect.levels) {
            add(effect.name + "=" + level.name, std::to_string(level.failures) + " broke",
                level.adds);
        }
        if (effect.levels.empty()) {
            add(effect.name, range(effect.tested, 3), effect.slope);
        }
        if (effect.bend.lower < effect.bend.upper) {
            add(effect.name + " curvature", range(effect.bend, 3), effect.curvature);
        }
    }
    table.notes = {"The residual's median is " + number(model.predictor.residual_at(0.5)) +
                   ", and its 5th percentile " + number(model.predictor.residual_at(0.05)) +
                   ". A curvature acts within the range beside it, and the slope is that at the "
                   "middle of this range."};
    page.add(table);
}

}  // namespace latewood::cli
