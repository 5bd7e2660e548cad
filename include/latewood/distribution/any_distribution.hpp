#pragma once

/// \file
/// A distribution that is chosen at run time.

#include <latewood/detail/lazy.hpp>
#include <latewood/detail/never_emptied.hpp>
#include <latewood/distribution/detail/tables/tabulated.hpp>
#include <latewood/distribution/functions.hpp>
#include <latewood/distribution/moments.hpp>
#include <latewood/distribution/point_mass.hpp>
#include <latewood/distribution/regularity.hpp>

#include <concepts>
#include <memory>
#include <type_traits>
#include <utility>

namespace latewood {

/// Holds any distribution, or a number, and is a distribution itself. It serves a program that
/// reads its models from a file, and has each algorithm compiled once for all of them. Every call
/// is indirect. Copies share what they hold, with its `regularity` and its table once those have
/// been worked out. One that was moved from keeps what it holds.
class any_distribution {
public:
    /// Holds a copy of `model`.
    template <class Model>
        requires(!std::is_base_of_v<any_distribution, Model> && !std::is_arithmetic_v<Model> &&
                 distribution<Model>)
    any_distribution(Model model)  // NOLINT(*-explicit-*)
        : held_(std::make_shared<const holder<Model>>(std::move(model))) {}

    /// Holds a `point_mass`.
    template <class Number>
        requires std::is_arithmetic_v<Number>
    any_distribution(Number value)  // NOLINT(*-explicit-*)
        : any_distribution(point_mass(static_cast<double>(value))) {}

    /// P(X ≤ x).
    [[nodiscard]] double cdf(double x) const { return held_->cdf(x); }
    /// P(X > x).
    [[nodiscard]] double survival(double x) const { return held_->survival(x); }
    /// The density.
    [[nodiscard]] double pdf(double x) const { return held_->pdf(x); }
    /// ln P(X ≤ x).
    [[nodiscard]] double log_cdf(double x) const { return held_->log_cdf(x); }
    /// ln P(X > x).
    [[nodiscard]] double log_survival(double x) const { return held_->log_survival(x); }
    /// The logarithm of the density.
    [[nodiscard]] double log_pdf(double x) const { return held_->log_pdf(x); }
    /// The least x with P(X ≤ x) ≥ p.
    [[nodiscard]] double quantile(double p) const { return held_->quantile(p); }
    /// The least x with P(X > x) ≤ q.
    [[nodiscard]] double upper_quantile(double q) const { return held_->upper_quantile(q); }
    /// Φ⁻¹(P(X ≤ x)).
    [[nodiscard]] double normal_score(double x) const { return held_->normal_score(x); }
    /// The least x whose normal score reaches z.
    [[nodiscard]] double from_normal_score(double z) const { return held_->from_normal_score(z); }
    /// The mean.
    [[nodiscard]] double mean() const { return held_->mean(); }
    /// The standard deviation.
    [[nodiscard]] double standard_deviation() const { return held_->standard_deviation(); }

    /// Where it is not smooth, and how far it can be trusted.
    [[nodiscard]] latewood::regularity regularity() const;

    /// \cond INTERNAL
    template <class Model>
        requires(!std::is_base_of_v<any_distribution, Model> && detail::lacks_const<Model>)
    any_distribution(const Model& /*model*/) {  // NOLINT(*-explicit-*)
        static_assert(detail::check_distribution<Model>());
    }

    template <std::same_as<any_distribution> Self>
    friend const detail::shared_table& own_table(const Self& model) {
        return model.table();
    }
    /// \endcond

private:
    struct functions {
        functions() = default;
        functions(const functions&) = delete;
        functions& operator=(const functions&) = delete;
        virtual ~functions() = default;

        [[nodiscard]] virtual double cdf(double x) const = 0;
        [[nodiscard]] virtual double survival(double x) const = 0;
        [[nodiscard]] virtual double pdf(double x) const = 0;
        [[nodiscard]] virtual double log_cdf(double x) const = 0;
        [[nodiscard]] virtual double log_survival(double x) const = 0;
        [[nodiscard]] virtual double log_pdf(double x) const = 0;
        [[nodiscard]] virtual double quantile(double p) const = 0;
        [[nodiscard]] virtual double upper_quantile(double q) const = 0;
        [[nodiscard]] virtual double normal_score(double x) const = 0;
        [[nodiscard]] virtual double from_normal_score(double z) const = 0;
        [[nodiscard]] virtual double mean() const = 0;
        [[nodiscard]] virtual double standard_deviation() const = 0;
        [[nodiscard]] virtual latewood::regularity regularity() const = 0;
        [[nodiscard]] virtual detail::shared_table table() const = 0;
    };

    template <class Model>
    struct holder final : functions {
        Model model;

        explicit holder(Model given) : model(std::move(given)) {}

        template <class Function>
        [[nodiscard]] double at(Function function, double x) const {
            return detail::in_double(function, model, x);
        }

        double cdf(double x) const override { return at(latewood::cdf, x); }
        double survival(double x) const override { return at(latewood::survival, x); }
        double pdf(double x) const override { return at(latewood::pdf, x); }
        double log_cdf(double x) const override { return at(latewood::log_cdf, x); }
        double log_survival(double x) const override { return at(latewood::log_survival, x); }
        double log_pdf(double x) const override { return at(latewood::log_pdf, x); }
        double quantile(double p) const override { return at(latewood::quantile, p); }
        double upper_quantile(double q) const override { return at(latewood::upper_quantile, q); }
        double normal_score(double x) const override { return at(latewood::normal_score, x); }
        double from_normal_score(double z) const override {
            return at(latewood::from_normal_score, z);
        }
        double mean() const override { return static_cast<double>(latewood::mean(model)); }
        double standard_deviation() const override {
            return static_cast<double>(latewood::standard_deviation(model));
        }
        latewood::regularity regularity() const override { return regularity_of(model); }
        detail::shared_table table() const override { return detail::table_of(model); }
    };

    LATEWOOD_LAZY [[nodiscard]] const detail::shared_table& table() const {
        return table_.get([&] { return held_->table(); });
    }

    detail::never_emptied<std::shared_ptr<const functions>> held_;
    detail::lazy<latewood::regularity> regularity_;
    detail::lazy<detail::score_table> table_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/distribution/detail/any_distribution.ipp>
#endif
