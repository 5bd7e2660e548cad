// Each wrapper of a choice made at run time gives what its content gives, in every algorithm.

#include "support/samplers.hpp"
#include "support/service_lives.hpp"

#include <latewood/design/reference_resistance.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/mixture.hpp>
#include <latewood/duration/lifetime_reliability.hpp>
#include <latewood/reliability/any_rule.hpp>
#include <latewood/reliability/design_point.hpp>
#include <latewood/reliability/flexible_deck.hpp>

#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace latewood::test::wrappers {
namespace {

/// What each algorithm gives: a number with the error that is allowed it, or a refusal.
class answers {
public:
    void add(const std::string& algorithm, detail::function_ref<double()> ask,
             double tolerance = 0) {
        answer& own = all_[algorithm];
        own.refused = refusal([&] { return own.value = ask(); });
        own.tolerance = tolerance;
    }

    /// The wrapper must give all that the content gives, and refuse what does not compile for that.
    void check_against(const answers& content) const {
        for (const auto& entry : all_) {
            CAPTURE(entry.first);
            const auto bare = content.all_.find(entry.first);
            if (bare == content.all_.end()) {
                CHECK(entry.second.refused != "");
            } else {
                CHECK(entry.second.refused == bare->second.refused);
                CHECK(entry.second.value == relative(bare->second.value, entry.second.tolerance));
            }
        }
    }

private:
    struct answer {
        double value = 0;
        double tolerance = 0;
        std::string refused;
    };

    std::map<std::string, answer> all_;
};

const service_life& short_life() {
    static const service_life life =
        service_life(gerhards{40, 45}, dead_load_and_snow(), 8766, {.lives = 2000}).scaled_by(5);
    return life;
}

const monte_carlo plain{.samples = 4000};
constexpr quadrature rough{1e-3};

template <class Rule>
answers of_rule(const Rule& rule) {
    const assembly floor{joist_stock(), 3, rule};
    const importance_sampling weighted{.samples = 2000, .pilot_round = 512};
    answers all;
    all.add("plain", [&] { return failure_probability(floor, 90.0, plain).value; });
    all.add("weighted", [&] { return failure_probability(floor, 40.0, weighted).value; });
    all.add("margin", [&] { return loaded{floor, 140.0}.safety_margin(std::array<double, 7>{}); });
    all.add("load", [&] { return load_at_probability(floor, 0.2, plain); });
    all.add("life", [&] { return lifetime_failure_probability(floor, short_life(), plain).value; });
    all.add("duration", [&] { return duration_factor(floor, short_life(), 0.2, plain); });
    if constexpr (detail::solvable_rule<Rule>) {
        all.add("exact", [&] { return failure_probability(floor, 40.0, rough).value; });
        all.add("capacity", [&] { return capacity(floor, rough).cdf(40); });
    }
    return all;
}

template <class D>
answers of_distribution(const D& model) {
    const weibull strength{4, 12};
    answers all;
    all.add("cdf", [&] { return cdf(model, 6.0); });
    all.add("tail", [&] { return log_survival(model, 20.0); });
    all.add("density", [&] { return pdf(model, 6.0); });
    all.add("quantile", [&] { return quantile(model, 0.7); });
    all.add("least", [&] { return support(model).lower; });
    all.add("mean", [&] { return mean(model); });
    all.add("variance", [&] { return variance(model); }, 1e-14);
    all.add("atoms", [&] { return static_cast<double>(regularity_of(model).atoms.size()); });
    all.add("as a load", [&] { return failure_probability(strength, model).value; }, 2e-5);
    all.add("as a strength", [&] { return failure_probability(model, 5.0).value; }, 2e-5);
    all.add("factor", [&] { return load_factor_at_probability(strength, model, 1e-4); }, 2e-5);
    // A wrapper draws by its quantile, and its content may draw in another way. Each has some 6000
    // failures, so four standard errors of their difference are 7%.
    const monte_carlo many{.samples = 100'000};
    all.add("plain", [&] { return failure_probability(strength, model, many).value; }, 0.07);
    all.add("design point", [&] {
        const auto margin = [](double held, double load) { return held - load; };
        return design_point(limit_state{margin, strength, model}).index;
    });
    return all;
}

/// A user's rule that knows only at run time whether it fails at the first break.
struct chosen_rule {
    bool is_weakest_link;

    bool operator()(papers::values stiffness, papers::values strength, double load) const {
        return is_weakest_link ? weakest_link{}(stiffness, strength, load)
                               : collapse{}(stiffness, strength, load);
    }
    [[nodiscard]] std::optional<load_sharing> first_break_sharing() const {
        return is_weakest_link ? std::optional(load_sharing::equal) : std::nullopt;
    }
};

/// The wrapper as it is after it was moved from.
template <class Wrapper, class Use>
auto after_move(Wrapper wrapper, Use use) {
    const Wrapper taken = std::move(wrapper);
    return use(wrapper);  // NOLINT(bugprone-use-after-move, clang-analyzer-cplusplus.Move)
}

}  // namespace

TEST_CASE("an any_rule gives what its rule gives, in every algorithm") {
    const auto check = [](const auto& rule) {
        of_rule(any_rule(rule)).check_against(of_rule(rule));
    };
    check(first_break{});
    check(collapse{});
    check(chosen_rule{true});
    check(chosen_rule{false});
    check(flexible_deck{.stiffness = 3});
    check(flexible_deck{.stiffness = 3, .failure = deck_failure::collapse});
    check(flexible_deck{.stiffness = 3, .deflection_limit = 3.2});
    const assembly sagging{joist_stock(), 3, any_rule(flexible_deck{.deflection_limit = 2})};
    CHECK(refusal([&] { return lifetime_failure_probability(sagging, short_life(), plain); }) ==
          mentions("deflection limit"));
}

TEST_CASE("an any_distribution gives what its distribution gives, in every algorithm") {
    const auto check = [](const auto& model) {
        of_distribution(any_distribution(model)).check_against(of_distribution(model));
    };
    check(gumbel{5, 1.5});
    check(mixture{{0.3, 0.7}, point_mass{0.0}, gumbel{6, 1.5}});
}

TEST_CASE("a wrapper that was moved from keeps what it holds") {
    const std::array one{1.0};
    CHECK(after_move(any_rule(first_break{}), [&](const auto& rule) { return rule(one, one, 2); }));
    const auto middle = [](const auto& model) { return quantile(model, 0.5); };
    CHECK(after_move(any_distribution(normal{3, 1}), middle) == 3);
    CHECK(after_move(independent_sum{normal{3, 1}, 2.0}, middle) == relative(5, 1e-6));
    CHECK(after_move(resistance_factor(0.9), [](const auto& factor) { return factor(0.2, 30); }) ==
          0.9);
    CHECK(after_move(limit_state_error("NaN", {7}),
                     [](const auto& error) { return error.point().at(0); }) == 7);
    const auto doubled = [&](const service_life& life) {
        return middle(life.scaled_by(2).peak_load());
    };
    CHECK(after_move(short_life(), doubled) ==
          relative(2 * middle(short_life().peak_load()), 1e-12));
}

TEST_CASE("a rule that returns a safety margin is refused, and one that returns 0 or 1 is not") {
    struct as_number {
        bool is_margin;
        double operator()(papers::values stiffness, papers::values strength, double load) const {
            return is_margin                                  ? strength[0] - load
                   : first_break{}(stiffness, strength, load) ? 1
                                                              : 0;
        }
    };
    const auto risk = [](const auto& rule) {
        return failure_probability(assembly{joist_stock(), 3, rule}, 90.0, plain).value;
    };
    CHECK(risk(as_number{false}) == risk(first_break{}));
    CHECK(refusal([&] { return risk(as_number{true}); }) == mentions("margin < 0"));
    CHECK(refusal([&] { return risk(any_rule(as_number{true})); }) == mentions("margin < 0"));
    const assembly floor{joist_stock(), 3, any_rule(as_number{true})};
    CHECK(refusal([&] { return failure_probability(floor, 90.0, importance_sampling{}); }) ==
          mentions("margin < 0"));
}

}  // namespace latewood::test::wrappers
