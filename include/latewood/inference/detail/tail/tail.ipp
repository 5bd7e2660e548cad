#pragma once

#include <latewood/detail/lazy.hpp>
#include <latewood/detail/special/beta.hpp>
#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/distribution/weibull.hpp>
#include <latewood/inference/detail/tail/observed_pieces.ipp>
#include <latewood/inference/detail/tail/spliced_tail.ipp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <cmath>
#include <utility>
#include <vector>

namespace latewood::detail {

/// A `tail_model` that passes each call on to its parts, and keeps a table of them for draws.
template <class Parts>
class tabulated_tail : public tail_model {
public:
    template <class Data, class Option>
    tabulated_tail(const Data& data, const Option& option)
        : parts(data, option), tabulated_(parts.scores_to_tabulate()) {}

    [[nodiscard]] double log_cdf(double x) const override { return parts.log_cdf(x); }
    [[nodiscard]] double log_survival(double x) const override { return parts.log_survival(x); }
    [[nodiscard]] double log_pdf(double x) const override { return parts.log_pdf(x); }
    [[nodiscard]] double value(double log_p, double log_q) const override {
        return parts.value(log_p, log_q);
    }
    [[nodiscard]] interval support() const override { return parts.support(); }
    [[nodiscard]] latewood::regularity regularity() const override { return parts.regularity(); }
    [[nodiscard]] double probability_limit(double x, cdf_limit limit) const override {
        return parts.probability_limit(x, limit);
    }
    [[nodiscard]] double value_limit(double p, cdf_limit limit) const override {
        return parts.value_limit(p, limit);
    }

    [[nodiscard]] double tabulated_value(double z) const override {
        if (!tabulated_.contains(z)) {
            return parts.from_normal_score(z);
        }
        return table_value(*table_.get([&] { return table_of(parts); }), z);
    }

    Parts parts;

private:
    interval tabulated_;
    lazy<score_table> table_;
};

template <class... Empty>
struct fitted_tail final : tabulated_tail<spliced_tail<Empty...>> {
    std::vector<load_tally> rows;
    double pieces;
    std::shared_ptr<const lot_design> lots;

    fitted_tail(tail_split data, const std::optional<shape_prior>& prior)
        : tabulated_tail<spliced_tail<Empty...>>(
              data, prior ? log_shape_prior{log_shape_of(*prior), std::pow(prior->deviation, -2)}
                          : log_shape_prior{}),
          rows(std::move(data.rows)), pieces(data.pieces), lots(data.lots) {
        this->failures = static_cast<std::size_t>(data.failures);
        this->censoring_point = this->parts.censoring_point();
        this->shape = this->parts.shape();
        this->proof_load = data.proof_load;
        this->warning = data.warning;
    }
};

LATEWOOD_CORE double log_shape_of(const shape_prior& prior) {
    require(prior.cv >= 0.01 && prior.cv <= 1, "the prior's CV", prior.cv,
            "be a fraction between 0.01 and 1");
    require(prior.deviation >= 0.01 && prior.deviation <= 10, "the prior's deviation",
            prior.deviation, "lie between 0.01 and 10");
    return std::log(weibull::from_mean_cv(1, prior.cv).shape());
}

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_fraction tail,
                                                        const std::optional<shape_prior>& prior) {
    return std::make_shared<const fitted_tail<>>(tail_split(sample, tail), prior);
}

LATEWOOD_CORE std::shared_ptr<const tail_model> tail_of(const censored_sample& sample,
                                                        lowest_count tail,
                                                        const std::optional<shape_prior>& prior) {
    return std::make_shared<const fitted_tail<>>(tail_split(sample, tail), prior);
}

LATEWOOD_CORE observed_pieces observed_under(const tail_model& tail, real_function exceeds) {
    const auto& fitted = static_cast<const fitted_tail<>&>(tail);
    observed_pieces seen = count_under(fitted.rows, fitted.pieces, exceeds);
    seen.effect = design_effect(fitted.lots.get(), std::fmax(seen.broken, 1.0) / seen.pieces);
    return seen;
}

LATEWOOD_CORE bool contradicts(const observed_pieces& seen, interval bounds) {
    // The bounds are wide already, so at this level a true tail is contradicted far more seldom.
    constexpr double significance = 0.05;
    if (seen.broken > bounds.upper * seen.trials) {
        // Under a random load no piece adds more than the greatest chance. Counted in that unit,
        // the sum varies no more than a binomial count.
        const double unit = seen.greatest_chance;
        return binomial_at_least(std::fmin(seen.broken / unit, seen.trials) / seen.effect,
                                 seen.trials / seen.effect,
                                 std::fmin(bounds.upper / unit, 1.0)) < significance;
    }
    return seen.broken < bounds.lower * seen.trials &&
           binomial_at_most(seen.broken / seen.effect, seen.trials / seen.effect, bounds.lower) <
               significance;
}

LATEWOOD_CORE double log_hazard_limit(const tail_model& tail, double t, cdf_limit limit) {
    return static_cast<const fitted_tail<>&>(tail).parts.log_hazard_limit(t, limit);
}

}  // namespace latewood::detail
