#pragma once

/// \file
/// The members that the predictive distributions share.

#include <latewood/detail/never_emptied.hpp>
#include <latewood/inference/detail/tail/tail.hpp>

#include <cmath>
#include <memory>
#include <utility>

namespace latewood::detail {

/// A `tail_model` as a distribution. Copies share it, and any thread may use them.
class from_tail_model {
public:
    /// The type of arguments and results.
    using value_type = double;

    /// Why its bounds may not keep their level, if they may not.
    [[nodiscard]] inference_warning warning() const { return model_->warning; }

    /// P(X ≤ x).
    [[nodiscard]] double cdf(double x) const { return std::exp(log_cdf(x)); }
    /// P(X > x).
    [[nodiscard]] double survival(double x) const { return std::exp(log_survival(x)); }
    /// The density.
    [[nodiscard]] double pdf(double x) const { return std::exp(log_pdf(x)); }

    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const { return model_->log_cdf(require_number("x", x)); }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const {
        return model_->log_survival(require_number("x", x));
    }
    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const { return model_->log_pdf(require_number("x", x)); }

    /// The least x with P(X ≤ x) ≥ p.
    [[nodiscard]] double quantile(double p) const {
        require_probability("p", p);
        return model_->value(std::log(p), std::log1p(-p));
    }

    /// The least x with P(X > x) ≤ q.
    [[nodiscard]] double upper_quantile(double q) const {
        require_probability("q", q);
        return model_->value(std::log1p(-q), std::log(q));
    }

    /// The least x whose normal score reaches z. It reads a table, so that draws are quick.
    [[nodiscard]] double from_normal_score(double z) const {
        return model_->tabulated_value(require_number("z", z));
    }

    /// The least and greatest values.
    [[nodiscard]] interval support() const { return model_->support(); }

    /// It has a kink where the fitted part ends, and at each corner of the line through the rest.
    [[nodiscard]] latewood::regularity regularity() const { return model_->regularity(); }

    /// \cond INTERNAL
    friend const tail_model& parts_of(const from_tail_model& tail) { return *tail.model_; }
    /// \endcond

protected:
    /// \cond INTERNAL
    explicit from_tail_model(std::shared_ptr<const tail_model> model) : model_(std::move(model)) {}
    /// \endcond

private:
    never_emptied<std::shared_ptr<const tail_model>> model_;
};

}  // namespace latewood::detail
