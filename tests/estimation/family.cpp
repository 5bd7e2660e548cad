// The optional operations of docs/reference/own-fits.md are found for a type outside the library.

#include "support/checks.hpp"
#include "support/samples.hpp"

#include <latewood/inference/goodness_of_fit.hpp>
#include <latewood/inference/intervals.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace outside {

namespace lw = latewood;

struct exponential {
    double mean;

    [[nodiscard]] double cdf(double x) const { return x <= 0 ? 0 : -std::expm1(-x / mean); }
    [[nodiscard]] double pdf(double x) const { return x < 0 ? 0 : std::exp(-x / mean) / mean; }
};

/// A kind of sample: all that an exponential needs of its values.
struct totals {
    std::size_t pieces;
    double sum;

    [[nodiscard]] std::size_t size() const { return pieces; }
};

inline double log_likelihood(const exponential& model, const totals& sample) {
    return -static_cast<double>(sample.pieces) * std::log(model.mean) - sample.sum / model.mean;
}

struct doubled {};

inline totals observe(const totals& sample, doubled /*policy*/) {
    return {sample.pieces, 2 * sample.sum};
}

struct exponentials {
    using model_type = exponential;
    static constexpr bool positive = true;

    static std::vector<lw::parameter> parameters() { return {{"mean", lw::domain::positive}}; }
    static exponential make(std::span<const double> values) { return {values[0]}; }
    static std::vector<double> start(const auto& /*sample*/) { return {1}; }

    /// Deliberately not the maximum, so that its use shows.
    static std::optional<lw::likelihood_maximum> solve(const lw::censored_sample& /*sample*/) {
        return lw::likelihood_maximum{{7}, 0, {}};
    }
};

/// Every replicate is further from its fit than any sample can be.
inline auto tail_replicates(const exponentials& /*family*/, const exponential& /*model*/,
                            std::size_t /*size*/, std::size_t /*kept*/,
                            const std::function<void(std::span<double>)>& /*record*/) {
    return [](lw::random_stream /*stream*/) { return std::array<double, 5>{1e9, 1e9, 1, 0, 0}; };
}

}  // namespace outside

namespace latewood::test::of_family {

TEST_CASE("a user's own kind of sample is observed, fitted and given an interval") {
    const auto fitted = fit(outside::exponentials{}, outside::totals{100, 250}, outside::doubled{});
    CHECK(fitted.model.mean == relative(5, 1e-6));
    const interval_estimate found = confidence_interval(fitted, "mean", {}, wald{});
    CHECK(found.upper == relative(5 * std::exp(1.959964 / 10), 1e-4));
}

TEST_CASE("a user's family is asked for its solver, its range and its replicates") {
    const auto fitted = fit(outside::exponentials{}, eight);
    CHECK(fitted.model.mean == 7);
    CHECK(goodness_of_fit(fitted, {9}).anderson_darling.p_value == 1);
    CHECK(refusal([] { return fit(outside::exponentials{}, std::vector{3.0, -1.0}); }) ==
          mentions{"values[1]"});
}

}  // namespace latewood::test::of_family
