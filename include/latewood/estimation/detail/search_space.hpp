#pragma once

/// \file
/// The private part of `estimation/search_space.hpp`.

#include <latewood/detail/function_ref.hpp>
#include <latewood/detail/optimise/differences.hpp>
#include <latewood/detail/optimise/maximise.hpp>
#include <latewood/estimation/search_space.hpp>

#include <cmath>
#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

namespace latewood::detail {

inline double to_coordinate(domain range, double value) {
    switch (range) {
        case domain::positive: return std::log(value);
        case domain::fraction: return std::log(value) - std::log1p(-value);
        case domain::correlation: return std::atanh(value);
        default: return value;
    }
}

inline double from_coordinate(domain range, double u) {
    switch (range) {
        case domain::positive: return std::exp(u);
        case domain::fraction: return 1 / (1 + std::exp(-u));
        case domain::correlation: return std::tanh(u);
        default: return u;
    }
}

LATEWOOD_CORE std::size_t index_of(const std::vector<parameter>& parameters, std::string_view name);

/// `evaluate()`, or −∞ if a model refuses its parameters or cannot be evaluated.
LATEWOOD_CORE double or_impossible(function_ref<double()> evaluate);

class search_space {
public:
    LATEWOOD_CORE search_space(std::vector<parameter> parameters, std::vector<double> start,
                               const std::vector<fixed_parameter>& fixed);

    [[nodiscard]] std::size_t size() const { return free_.size(); }
    [[nodiscard]] const std::vector<double>& start() const { return start_; }
    [[nodiscard]] const parameter& described(std::size_t k) const { return parameters_[free_[k]]; }
    [[nodiscard]] std::size_t position(std::size_t k) const { return free_[k]; }

    LATEWOOD_CORE [[nodiscard]] std::vector<double> coordinates(
        std::span<const double> values) const;

    LATEWOOD_CORE [[nodiscard]] std::vector<double> values(std::span<const double> point) const;

    LATEWOOD_CORE [[nodiscard]] std::vector<bool> unitless() const;

    /// `of_values(parameter values)` as a function of the coordinates.
    LATEWOOD_CORE [[nodiscard]] objective as_objective(const objective& of_values) const;

    /// The search from the start, whatever its outcome.
    LATEWOOD_LAZY [[nodiscard]] maximum search(const objective& of_values) const {
        return maximise_by_differences(as_objective(of_values), coordinates(start_), unitless());
    }

    /// Throws the `no_estimate` that explains a search which found no maximum.
    LATEWOOD_CORE void require_found(const maximum& optimum) const;

    /// The covariance of all parameters from that of the coordinates; zero for the fixed ones.
    LATEWOOD_CORE [[nodiscard]] covariance_matrix covariance(const maximum& optimum) const;

private:
    std::vector<parameter> parameters_;
    std::vector<double> start_;
    std::vector<std::size_t> free_;
};

}  // namespace latewood::detail
