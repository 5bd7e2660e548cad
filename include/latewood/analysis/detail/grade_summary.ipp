#pragma once

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/detail/outcome.ipp>
#include <latewood/analysis/detail/sample_mean.ipp>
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
        double count = 0;
        const auto for_each_measured = [&](auto visit) {
            for_each_weighted(sample, [&](const observation& row, double weight) {
                if (row.exact()) {
                    visit(row.lower, weight);
                }
            });
        };
        for_each_measured([&](double x, double copies) {
            count += copies;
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

LATEWOOD_CORE void add_lot_cautions(const censored_sample& sample, bool no_limit,
                                    std::vector<caution>& to) {
    const lot_design* design = lots_of(sample);
    if (design == nullptr || !(design->few_lots || no_limit)) {
        return;
    }
    const std::size_t lots = design->labels.size();
    const std::string these = lots == 1 ? "one lot is" : std::to_string(lots) + " lots are";
    const std::string text =
        lots == 0  ? "the weights are too uneven"
        : no_limit ? these + " too few"
        : lots < lot_design::least_lots
            ? these + " too few to show how far lots differ"
            : "a few of the " + std::to_string(lots) + " lots make up most of the sample";
    to.push_back(
        {lots == 0 ? caution::cause::too_few_pieces : caution::cause::few_lots,
         text +
             (no_limit ? " for a design value"
                       : ", so limits and bounds may not keep their confidence for new lots") +
             (lots == 0 ? ". Test more of the pieces that weigh most"
                        : ". Test " + (design->few_lots ? std::string("ten or more") : "more") +
                              " lots, with about as many pieces from each"),
         {{"lots", static_cast<double>(lots)}}});
}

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
    } else if (const heap top = heap_of_strengths(sample); top.pieces > 0) {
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
    add_lot_cautions(sample, pieces >= least && rank_of_limit(sample, tolerance{}) == 0, found);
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
    for_each_weighted(sample, [&](const observation& row, double /*weight*/) {
        grade.broken += row.exact() ? row.count : 0;
    });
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
    grade.mean_bounds = attempt([&] {
        static_cast<void>(*grade.cv);  // whose reasons are those of the bounds too
        const sample_mean found(sample);
        const double reach = critical_t(found.freedom, miss) * std::sqrt(found.variance);
        return interval{*grade.mean * (1 - reach), *grade.mean * (1 + reach)};
    });
    grade.cv_bounds = attempt([&] {
        const double cv = *grade.cv;
        need_pieces(tolerance_sample_size(1, tolerance{}));
        const auto size = static_cast<double>(sample.size());
        const double factor =
            std::exp(critical_t(size - 1, miss) *
                     std::sqrt(measured.log_cv_variance * fit_effect(sample) / size));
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
