#pragma once

/// \file
/// Distributions and mill runs that are stated on the command line.

#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/population/population.hpp>

#include <optional>
#include <string>
#include <variant>

namespace latewood::cli {

/// A family that is chosen at run time. It is a user's distribution like any other, so that each
/// solver is compiled once for all families.
class stated_distribution {
public:
    /// Reads text like "weibull:mean=50,cv=0.3". An error names `option`.
    stated_distribution(const std::string& option, const std::string& text);

    [[nodiscard]] double cdf(double x) const;
    [[nodiscard]] double log_cdf(double x) const;
    [[nodiscard]] double log_survival(double x) const;
    [[nodiscard]] double log_pdf(double x) const;
    [[nodiscard]] double normal_score(double x) const;
    [[nodiscard]] double from_normal_score(double z) const;

private:
    std::variant<weibull, normal, lognormal, gumbel> model_;
};

/// A mill run with stated margins.
using stated_mill = population<stated_distribution, stated_distribution>;

}  // namespace latewood::cli
