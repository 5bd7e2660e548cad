#pragma once

#include <latewood/detail/quadrature/integrate.hpp>
#include <latewood/detail/quadrature/kronrod.hpp>

#include <algorithm>
#include <cmath>
#include <string>

namespace latewood::detail {

LATEWOOD_CORE double log_integral::within(double limit, std::string_view what) const {
    if (!(relative_error <= limit)) {
        throw no_estimate(no_estimate::cause::not_converged,
                          std::string(what) + " did not converge: its relative error is " +
                              to_text(relative_error) + ", above " + to_text(limit));
    }
    return log_value;
}

/// One piece of the range. `value` and `error` are in units of exp(`scale`).
struct panel {
    struct point {
        double x;
        double log_f;
    };
    point low;
    point high;
    point middle{};
    double scale = -infinity;
    double value = 0;
    double error = 0;

    panel(point from, point to, const rule_values& log_f)
        : low(from), high(to), middle{from.x / 2 + to.x / 2, log_f[kronrod_rule::centre]},
          scale(std::fmax(*std::max_element(log_f.begin(), log_f.end()),
                          std::fmax(from.log_f, to.log_f))) {
        if (scale == -infinity) {
            return;
        }
        rule_values f = log_f;
        for (double& at : f) {
            at = std::exp(at - scale);
        }
        const integral found = kronrod_panel(f, std::exp(low.log_f - scale),
                                             std::exp(high.log_f - scale), high.x / 2 - low.x / 2);
        value = found.value;
        error = found.error;
    }
};

/// The sum of the panels, and which of them has the largest error that halving could reduce.
struct panel_total {
    log_integral integral;
    std::size_t worst;

    explicit panel_total(const std::vector<panel>& panels) : worst(panels.size()) {
        double scale = -infinity;
        for (const panel& p : panels) {
            scale = std::fmax(scale, p.scale);
        }
        if (scale == -infinity) {
            return;
        }
        double value = 0;
        double error = 0;
        double largest = 0;
        for (std::size_t i = 0; i < panels.size(); ++i) {
            const panel& p = panels[i];
            const double unit = std::exp(p.scale - scale);
            value += p.value * unit;
            if (!(p.low.x < p.middle.x && p.middle.x < p.high.x)) {
                continue;  // no number lies between its ends
            }
            error += p.error * unit;
            if (p.error * unit > largest) {
                largest = p.error * unit;
                worst = i;
            }
        }
        integral = {scale + std::log(value), error == 0 ? 0 : error / value};
    }
};

LATEWOOD_CORE log_integral integrate_log(real_function log_f, std::vector<double> breaks,
                                         double tolerance, std::size_t most_splits) {
    const auto at = [&](double x) {
        const double value = log_f(x);
        if (!(value < infinity)) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "an integrand is " + to_text(value) + " at " + to_text(x));
        }
        return panel::point{x, value};
    };
    const auto measure = [&](panel::point low, panel::point high) {
        rule_values values = kronrod.node;
        for (double& v : values) {
            v = at(low.x / 2 + high.x / 2 + (high.x / 2 - low.x / 2) * v).log_f;
        }
        return panel(low, high, values);
    };

    std::sort(breaks.begin(), breaks.end());
    std::vector<panel> panels;
    panel::point low = at(breaks.front());
    for (const double x : breaks) {
        if (x > low.x) {
            panels.push_back(measure(low, at(x)));
            low = panels.back().high;
        }
    }
    for (std::size_t splits = 0;; ++splits) {
        const panel_total total(panels);
        if (total.integral.relative_error <= tolerance || splits == most_splits ||
            total.worst == panels.size()) {
            return total.integral;
        }
        const panel whole = panels[total.worst];
        panels[total.worst] = measure(whole.low, whole.middle);
        panels.push_back(measure(whole.middle, whole.high));
    }
}

LATEWOOD_CORE std::vector<double> breaks_within(double low, double high,
                                                std::vector<double> hints) {
    std::erase_if(hints, [=](double x) { return !(x > low && x < high); });
    hints.push_back(low);
    hints.push_back(high);
    return hints;
}

}  // namespace latewood::detail
