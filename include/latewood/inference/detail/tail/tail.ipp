#pragma once

#include <latewood/detail/lazy.hpp>
#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/inference/detail/tail/spliced_tail.ipp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <cmath>

namespace latewood::detail {

LATEWOOD_LAZY class fitted_tail final : public tail_model {
public:
    explicit fitted_tail(const tail_split& data) : parts(data) {
        failures = static_cast<std::size_t>(data.failures);
        censoring_point = parts.censoring_point();
        shape = parts.shape();
        warning = data.warning;
        tabulated_ = scores_to_tabulate();
    }

    [[nodiscard]] double log_cdf(double x) const override { return parts.log_cdf(x); }
    [[nodiscard]] double log_survival(double x) const override { return parts.log_survival(x); }
    [[nodiscard]] double log_pdf(double x) const override { return parts.log_pdf(x); }
    [[nodiscard]] double value(double log_p, double log_q) const override {
        return parts.value(log_p, log_q);
    }
    [[nodiscard]] interval support() const override { return parts.support(); }
    [[nodiscard]] latewood::regularity regularity() const override { return parts.regularity(); }

    [[nodiscard]] double tabulated_value(double z) const override {
        if (!tabulated_.contains(z)) {
            return parts.from_normal_score(z);
        }
        return table_value(*table_.get([&] { return table_of(parts); }), z);
    }

    spliced_tail<> parts;

private:
    /// Those of the Weibull part, as far down as a table resolves probabilities and values.
    [[nodiscard]] interval scores_to_tabulate() const {
        constexpr double least_score = -30;
        constexpr double least_value = 1e-290;
        const auto score = [&](double x) { return gauss::quantile_of_log(parts.log_cdf(x)); };
        const bool resolved = censoring_point > least_value && censoring_point < 1 / least_value;
        // Only a tail with few failures has any probability at the least value.
        constexpr std::size_t few_failures = 1000;
        return {failures < few_failures ? std::fmax(least_score, score(least_value)) : least_score,
                resolved ? score(censoring_point) : -infinity};
    }

    interval tabulated_;
    lazy<score_table> table_;
};

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_fraction tail) {
    return std::make_shared<const fitted_tail<>>(tail_split(sample, tail));
}

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_count tail) {
    return std::make_shared<const fitted_tail<>>(tail_split(sample, tail));
}

LATEWOOD_CORE double probability_limit(const tail_model& tail, double x, cdf_limit limit) {
    return static_cast<const fitted_tail<>&>(tail).parts.probability_limit(x, limit);
}

LATEWOOD_CORE double strength_limit(const tail_model& tail, double p, cdf_limit limit) {
    return static_cast<const fitted_tail<>&>(tail).parts.strength_limit(p, limit);
}

LATEWOOD_CORE double log_hazard_limit(const tail_model& tail, double t, cdf_limit limit) {
    return static_cast<const fitted_tail<>&>(tail).parts.log_hazard_limit(t, limit);
}

}  // namespace latewood::detail
