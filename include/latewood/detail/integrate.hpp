#pragma once

/// \file
/// Adaptive quadrature of a positive function that is given by its logarithm.
///
/// The nodes are Boost.Math's 21-point Gauss–Kronrod rule. The driver is our own, because tail
/// probabilities need two things that Boost's lacks: integrands beyond the range of `double`, and
/// a look at each panel's ends, so that a cliff beyond the outermost node is not missed.

#include <latewood/core/errors.hpp>

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace latewood::detail {

struct log_integral {
    double log_value = -infinity;
    double relative_error = 0;

    /// The logarithm of the integral, or `no_estimate` if its error is above `limit`.
    [[nodiscard]] double within(double limit, std::string_view what) const {
        if (!(relative_error <= limit)) {
            throw no_estimate(no_estimate::cause::not_converged,
                              std::string(what) + " did not converge: its relative error is " +
                                  to_text(relative_error) + ", above " + to_text(limit));
        }
        return log_value;
    }
};

/// The Gauss–Kronrod pair on [−1, 1] in ascending order, with the weights that extrapolate to 1.
struct kronrod_rule {
    static constexpr std::size_t size = 21;
    static constexpr std::size_t centre = size / 2;
    std::array<double, size> node{};
    std::array<double, size> kronrod{};
    std::array<double, size> gauss{};
    std::array<double, size> to_end{};
    std::array<double, size> barycentric{};  ///< 1 / Π (nodeᵢ − nodeⱼ), over the other nodes.

    kronrod_rule() {
        using fine = boost::math::quadrature::gauss_kronrod<double, size>;
        using coarse = boost::math::quadrature::gauss<double, centre>;
        for (std::size_t i = 0; i <= centre; ++i) {
            node[centre - i] = -fine::abscissa()[i];
            node[centre + i] = fine::abscissa()[i];
            kronrod[centre - i] = kronrod[centre + i] = fine::weights()[i];
            gauss[centre - i] = gauss[centre + i] = i % 2 == 1 ? coarse::weights()[i / 2] : 0;
        }
        for (std::size_t i = 0; i < size; ++i) {
            to_end[i] = barycentric[i] = 1;
            for (std::size_t j = 0; j < size; ++j) {
                to_end[i] *= i == j ? 1 : (1 - node[j]) / (node[i] - node[j]);
                barycentric[i] /= i == j ? 1 : node[i] - node[j];
            }
        }
    }

    static const kronrod_rule& get() {
        static const kronrod_rule rule;
        return rule;
    }
};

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

    panel(point from, point to, const std::array<double, kronrod_rule::size>& log_f)
        : low(from), high(to), middle{from.x / 2 + to.x / 2, log_f[kronrod_rule::centre]},
          scale(std::fmax(*std::ranges::max_element(log_f), std::fmax(from.log_f, to.log_f))) {
        if (scale == -infinity) {
            return;
        }
        const kronrod_rule& rule = kronrod_rule::get();
        double coarse = 0;
        double low_miss = std::exp(low.log_f - scale);
        double high_miss = std::exp(high.log_f - scale);
        for (std::size_t i = 0; i < log_f.size(); ++i) {
            const double f = std::exp(log_f[i] - scale);
            value += rule.kronrod[i] * f;
            coarse += rule.gauss[i] * f;
            high_miss -= rule.to_end[i] * f;
            low_miss -= rule.to_end[log_f.size() - 1 - i] * f;
        }
        const double unseen = (1 - rule.node.back()) * (std::abs(low_miss) + std::abs(high_miss));
        const double half = high.x / 2 - low.x / 2;
        error = half * (std::abs(value - coarse) + unseen);
        value *= half;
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

/// ∫ exp(log_f) from the least to the greatest of `breaks`, which are finite and in any order.
/// Stops at the relative `tolerance` or after `most_splits`; the caller judges the error.
template <class LogF>
log_integral integrate_log(LogF log_f, std::vector<double> breaks, double tolerance,
                           std::size_t most_splits = 400) {
    const auto at = [&](double x) {
        const double value = log_f(x);
        if (!(value < infinity)) {
            throw no_estimate(no_estimate::cause::not_converged,
                              "an integrand is " + to_text(value) + " at " + to_text(x));
        }
        return panel::point{x, value};
    };
    const auto measure = [&](panel::point low, panel::point high) {
        std::array<double, kronrod_rule::size> values = kronrod_rule::get().node;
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

/// `low`, `high`, and those of `hints` that lie between them.
inline std::vector<double> breaks_within(double low, double high, std::vector<double> hints) {
    std::erase_if(hints, [=](double x) { return !(x > low && x < high); });
    hints.push_back(low);
    hints.push_back(high);
    return hints;
}

}  // namespace latewood::detail
