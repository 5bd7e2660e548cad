// The procedures that give a group of species one allowable.

#include "commands/group/group.hpp"
#include "commands/report/analysis.hpp"
#include "commands/stated_model.hpp"

#include <latewood/design/grouping.hpp>
#include <latewood/design/pooled_grouping.hpp>

#include <algorithm>

namespace latewood::cli {
namespace {

species_report describe(const std::string& name, const specimens& pieces,
                        const group_request& request) {
    species_report species{summarise({pieces, {}}, request.divisor), name, {}};
    species.fit = attempt([&] {
        const std::size_t kept = lowest_fraction{request.tail_fraction, 60}.count(pieces.size());
        const auto fitted = fit<weibull>(
            lowest(pieces, static_cast<double>(kept) / static_cast<double>(pieces.size())));
        return species_fit{fitted.model.shape(), fitted.model.scale(), fitted.sample.exact_count(),
                           judge_tail(fitted.model, strength_sample(pieces), species.check_loads)};
    });
    return species;
}

weibull model_of(const species_report& species) {
    insist(static_cast<bool>(species.fit),
           "there is no Weibull fit to " + species.name + ": " + species.fit.reason());
    return {species.fit->shape, species.fit->scale};
}

std::size_t broken_below(const specimens& pieces, double load) {
    return static_cast<std::size_t>(
        std::count_if(pieces.begin(), pieces.end(),
                      [load](const specimen& one) { return one.broken && one.strength < load; }));
}

grouping by_pooled_limit(const std::vector<specimens>& pieces, const group_report& whole,
                         double divisor) {
    std::vector<std::vector<double>> samples;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        insist(!pieces[i].empty(), "there are no pieces of " + whole.species[i].name);
        samples.push_back(loads_of(pieces[i]));
    }
    const pooled_group pooled = group_species(samples, pooled_limit{.divisor = divisor});
    // A piece that survived a load above the limits ranks the same whatever its strength.
    const double highest = std::fmax(pooled.limit, pooled.overall_limit);
    for (const specimens& species : pieces) {
        insist(std::none_of(
                   species.begin(), species.end(),
                   [&](const specimen& one) { return !one.broken && one.strength < highest; }),
               "some pieces were unloaded unbroken below the pooled limit");
    }
    const homogeneity_test& test = pooled.tests.front();
    grouping found{pooled.allowable, pooled.controlling};
    found.test = {test.chi_square, test.p_value, test.least_expected};
    std::vector<double> fresh;
    for (const species_report& species : whole.species) {
        const auto breakage = attempt([&] {
            const species_breakage of = breakage_by_species(std::vector{model_of(species)},
                                                            pooled.allowable, whole.strength_left);
            return breakage_figures{of.breakage.front(), of.aged_breakage.front()};
        });
        found.risks.push_back({0, breakage});
        fresh.push_back(breakage ? breakage->fresh : 0);
    }
    const auto most = std::max_element(fresh.begin(), fresh.end());
    const auto likeliest = static_cast<std::size_t>(most - fresh.begin());
    if (*most > 0 &&
        std::count(found.controlling.begin(), found.controlling.end(), likeliest) == 0) {
        found.anomaly = likeliest;
    }
    return found;
}

template <class Rule>
grouping by_models(const group_report& whole, const Rule& rule) {
    std::vector<weibull> models;
    models.reserve(whole.species.size());
    for (const species_report& species : whole.species) {
        models.push_back(model_of(species));
    }
    const species_group group = group_species(models, rule, whole.strength_left);
    grouping found{group.allowable, {group.controlling}};
    for (std::size_t i = 0; i < models.size(); ++i) {
        found.risks.push_back({0, breakage_figures{group.breakage[i], group.aged_breakage[i]}});
    }
    if (group.anomalous) {
        found.anomaly = group.likeliest;
    }
    return found;
}

}  // namespace

group_report make_groups(const group_request& request, const data_set& data) {
    const any_distribution load = read_load("--load", request.loads);
    const std::vector<specimens> pieces = by_group(data);
    group_report whole;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        whole.species.push_back(describe(data.groups[i], pieces[i], request));
    }
    // The load is in multiples of the allowable, so a stress in its place is several times that.
    constexpr interval likely_multiples{0.1, 3};
    constexpr double high_level = 0.98;
    if (load.quantile(0.5) > likely_multiples.upper ||
        load.quantile(high_level) < likely_multiples.lower) {
        whole.load_cautions.push_back(
            {caution::cause::heavy_load, "--load is " + describe_load(request.loads) +
                                             ", but here it is a multiple of the allowable, and "
                                             "not a stress"});
    }
    whole.fair_probability = fair_probability(request.baseline_shape, request.divisor);
    whole.probability = request.probability.value_or(whole.fair_probability);
    whole.strength_left = request.strength_left.value_or(twelve_year_threshold);

    const auto add = [&](const char* key, const char* name, const std::function<grouping()>& find) {
        const auto with_counts = [&] {
            grouping found = find();
            for (std::size_t i = 0; i < pieces.size(); ++i) {
                found.risks[i].observed = broken_below(pieces[i], found.allowable);
            }
            return found;
        };
        whole.procedures.push_back({key, name, attempt(with_counts)});
    };
    add("pooled_limit", "pooled tolerance limit",
        [&] { return by_pooled_limit(pieces, whole, request.divisor); });
    add("adjusted_percentile", "adjusted 5th percentile", [&] {
        return by_models(
            whole, adjusted_percentile{whole.probability, request.baseline_shape, request.divisor});
    });
    if (const auto target = request.target) {
        add("target_probability", "target probability",
            [&] { return by_models(whole, target_probability<any_distribution>{*target, load}); });
    }
    return whole;
}

}  // namespace latewood::cli
