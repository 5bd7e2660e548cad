#pragma once

/// \file
/// A load that is stated on the command line.

#include "stated_model.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace latewood::cli {

/// The sum of any fixed loads and up to two random ones. If it is not `fixed()`, it is a
/// distribution.
class stated_load {
public:
    /// Samplers draw each random term by itself.
    static constexpr std::size_t dimension = 2;

    /// Reads the values of `--load`, each a number or a distribution. With none, the load is 1.
    explicit stated_load(const std::vector<std::string>& terms);

    /// The load, if no term is random.
    [[nodiscard]] std::optional<double> fixed() const;

    [[nodiscard]] double cdf(double x) const;
    [[nodiscard]] double log_cdf(double x) const;
    [[nodiscard]] double log_survival(double x) const;
    [[nodiscard]] double from_normal_score(double z) const;
    [[nodiscard]] double from_normal_scores(std::span<const double, dimension> z) const;

private:
    template <class Function>
    [[nodiscard]] double of_random_part(Function function, double x) const;

    double fixed_ = 0;
    std::vector<stated_distribution> random_;
};

/// The terms as they were typed, joined by plus signs.
std::string describe_load(const std::vector<std::string>& terms);

}  // namespace latewood::cli
