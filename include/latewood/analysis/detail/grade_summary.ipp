#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/analysis/grade_summary.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/sample/detail/survivors.hpp>
#include <latewood/sample/heaped_maximum.hpp>

#include <cmath>
#include <string>

namespace latewood::detail {

/// The measured strengths' least, mean and coefficient of variation.
struct measured_moments {
    double least = infinity;
    double mean = 0;
    double cv = 0;
    double log_cv_variance = 0;  // times the number of pieces, by the delta method

    explicit measured_moments(const censored_sample& sample) {
        const auto count = static_cast<double>(sample.exact_count());
        const auto for_each_measured = [&](auto visit) {
            sample.for_each([&](const observation& row) {
                if (row.exact()) {
                    visit(row.lower, static_cast<double>(row.count));
                }
            });
        };
        for_each_measured([&](double x, double /*copies*/) {
            least = std::fmin(least, require_positive("a strength", x));
        });
        for_each_measured([&](double x, double copies) { mean += (x - least) * (copies / count); });
        mean += least;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for_each_measured([&](double x, double copies) {
            const double deviation = (x - mean) / mean;
            const double term = deviation * deviation * copies / count;
            second += term;
            third += term * deviation;
            fourth += term * deviation * deviation;
        });
        if (second > 0) {
            cv = std::sqrt(second * count / (count - 1));
            log_cv_variance =
                std::fmax(0.0, second - third / second + (fourth / (second * second) - 1) / 4);
        }
    }
};

LATEWOOD_LAZY std::vector<caution> sample_cautions(const grade_summary& grade,
                                                   const censored_sample& sample,
                                                   const measured_moments& measured) {
    // Timber varies by tens of per cent. Three pieces may come this close by chance; ten do not.
    constexpr double least_cv = 0.01;
    constexpr std::size_t least_to_tell = 10;
    const bool equal = grade.broken > 1 && measured.cv == 0;
    std::vector<caution> found;
    if (equal || (grade.broken >= least_to_tell && measured.cv < least_cv)) {
        found.push_back({caution::cause::no_spread,
                         "all " + std::to_string(grade.broken) + " strengths are " +
                             (equal ? "equal, at " : "nearly equal, at ") +
                             rough_text(measured.mean) +
                             ". No timber is so uniform: check that these are test results, and "
                             "not a proof load or a nominal value, before using any figure",
                         {{"mean", measured.mean}, {"cv", measured.cv}}});
    } else if (const heap top = heap_of(sample); top.pieces > 0) {
        found.push_back({caution::cause::heaped_maximum,
                         std::to_string(top.pieces) + (top.equal ? " pieces" : " pieces nearly") +
                             " share the maximum, " + rough_text(top.value) +
                             ", and are taken as broken. If they survived a proof load, the "
                             "figures are wrong: give them as survivors",
                         {{"pieces", static_cast<double>(top.pieces)}, {"maximum", top.value}},
                         "broken"});
    }
    const std::size_t pieces = sample.size();
    const std::size_t least = tolerance_sample_size(1, tolerance{});
    if (pieces < least) {
        found.push_back(
            {caution::cause::too_few_pieces,
             std::to_string(pieces) + (pieces == 1 ? " piece is" : " pieces are") +
                 " too few for a design value: a tolerance limit needs " + std::to_string(least) +
                 " pieces. Whatever a model gives from them is a guess" +
                 (pieces < grade.pieces ? ". Those that survived only a trifling load do not count"
                                        : ""),
             {{"pieces", static_cast<double>(pieces)}, {"needed", static_cast<double>(least)}}});
    }
    return found;
}

LATEWOOD_CORE grade_summary summary_of(const censored_sample& all, double divisor, double level) {
    const double miss = miss_of({level});
    require_positive("the divisor", divisor);
    const telling_pieces telling(all);
    const censored_sample& sample = *telling;
    const measured_moments measured(sample);
    grade_summary grade;
    grade.pieces = all.size();
    grade.broken = sample.exact_count();
    const auto need_pieces = [&](std::size_t least) {
        need(sample.size() >= least,
             "it needs at least " + std::to_string(least) + (least == 1 ? " piece" : " pieces"));
    };
    const auto of_all = [&](double figure, std::size_t least) {
        return attempt([&] {
            need_pieces(least);
            bool truncated = false;
            sample.for_each([&](const observation& row) { truncated |= row.known.applies(); });
            need(!truncated, "the sample is truncated");
            need(grade.broken == sample.size(), "it needs every piece to be broken");
            return figure;
        });
    };
    grade.mean = of_all(measured.mean, 1);
    grade.cv = of_all(measured.cv, 2);
    const auto errors = [&] {  // how many standard deviations of one piece the bounds reach
        const auto size = static_cast<double>(sample.size());
        return critical_t(size - 1, miss) / std::sqrt(size);
    };
    grade.mean_bounds = attempt([&] {
        const double deviation = *grade.cv * *grade.mean;
        return interval{*grade.mean - errors() * deviation, *grade.mean + errors() * deviation};
    });
    grade.cv_bounds = attempt([&] {
        const double cv = *grade.cv;
        need_pieces(tolerance_sample_size(1, tolerance{}));
        const double factor = std::exp(errors() * std::sqrt(measured.log_cv_variance));
        return interval{cv / factor, cv * factor};
    });
    grade.minimum = grade.broken > 0 ? measured.least : outcome<double>::because("no piece broke");
    grade.fifth_percentile = attempt([&] {
        constexpr std::size_t least = 19;  // the weakest of 19 stands at 1/20
        need_pieces(least);
        return nonparametric_quantile(sample, 0.05);
    });
    grade.tolerance_limit = attempt([&] {
        need_pieces(tolerance_sample_size(1, tolerance{}));
        return tolerance_limit<nonparametric>(sample, tolerance{});
    });
    const auto divided = [&](const outcome<double>& strength) {
        return attempt([&] { return checked_characteristic(*strength) / divisor; });
    };
    grade.allowable = divided(grade.tolerance_limit);
    grade.point_allowable = divided(grade.fifth_percentile);
    if (const auto& fifth = grade.fifth_percentile) {
        grade.check_loads = {*fifth, *fifth / 1.3, *fifth / 1.6};
    }
    if (const auto& lowest = grade.allowable ? grade.allowable : grade.point_allowable) {
        grade.check_loads.push_back(*lowest);
    }
    grade.cautions = sample_cautions(grade, sample, measured);
    return grade;
}

}  // namespace latewood::detail
