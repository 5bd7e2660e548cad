#pragma once

/// \file
/// How a model's lower tail fares against the pieces that broke.

#include "outcome.hpp"
#include "specimens.hpp"

#include <latewood/distribution/functions.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// Any distribution of strength, so that what follows is compiled once.
class strength_model {
public:
    template <distribution Model>
    static strength_model of(Model model) {
        const auto held = std::make_shared<const Model>(std::move(model));
        strength_model any;
        any.cdf_ = [held](double x) { return latewood::cdf(*held, x); };
        any.pdf_ = [held](double x) { return latewood::pdf(*held, x); };
        any.quantile_ = [held](double p) { return latewood::quantile(*held, p); };
        return any;
    }

    [[nodiscard]] double cdf(double x) const { return cdf_(x); }
    [[nodiscard]] double pdf(double x) const { return pdf_(x); }
    [[nodiscard]] double quantile(double p) const { return quantile_(p); }

private:
    std::function<double(double)> cdf_;
    std::function<double(double)> pdf_;
    std::function<double(double)> quantile_;
};

/// A load at which tails are checked.
struct check_load {
    std::string name;  ///< How it follows from the 5th percentile.
    double load = 0;
};

/// The pieces weaker than one load.
struct tail_count {
    double load = 0;
    double observed = 0;
    double predicted = 0;
    double p_value = 1;
};

/// What the counts say of a model.
enum class verdict { agrees, predicts_too_few, predicts_too_many, cannot_tell };

/// The level at which the tool calls a difference real.
inline constexpr double significance = 0.05;

/// With fewer pieces than this below every load, even a twofold error would likely go unseen.
inline constexpr double least_telling_count = 10;

/// A model's counts at each load, and the conclusion.
struct tail_record {
    std::vector<outcome<tail_count>> counts;
    verdict conclusion = verdict::cannot_tell;
    std::optional<tail_count> decisive;  ///< The count that the conclusion rests on.
    double p_value = 1;  ///< That count's, times the number of loads (Bonferroni's correction).
};

/// Compares a model with the pieces at each load.
tail_record check_tail(const strength_model& model, const censored_sample& sample,
                       const std::vector<check_load>& loads);

/// The conclusion in a few words.
std::string in_words(verdict conclusion);

}  // namespace latewood::cli
