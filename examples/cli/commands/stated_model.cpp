#include "commands/stated_model.hpp"

#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/distribution/exponential.hpp>
#include <latewood/distribution/frechet.hpp>
#include <latewood/distribution/gamma.hpp>
#include <latewood/distribution/gumbel.hpp>
#include <latewood/distribution/independent_sum.hpp>
#include <latewood/distribution/lognormal.hpp>
#include <latewood/distribution/maximum_of.hpp>
#include <latewood/distribution/normal.hpp>
#include <latewood/distribution/scaled.hpp>
#include <latewood/distribution/uniform.hpp>
#include <latewood/distribution/weibull.hpp>

#include <sstream>

namespace latewood::cli {
namespace {

named_numbers read_arguments(const std::string& list) {
    named_numbers found;
    std::istringstream items(list);
    for (std::string item; std::getline(items, item, ',');) {
        const std::size_t sign = item.find('=');
        const auto value =
            sign == std::string::npos ? std::nullopt : read_number(item.substr(sign + 1));
        if (!value) {
            throw invalid_input("\"" + item + "\" is not like name=1.5");
        }
        if (!found.emplace(item.substr(0, sign), *value).second) {
            throw invalid_input(item.substr(0, sign) + " is given twice");
        }
    }
    return found;
}

/// The model with its own two parameters, or with its CV and either its mean or a percentile.
template <class Model>
Model build(const named_numbers& given, const std::string& first, const std::string& second) {
    if (given.size() == 2 && given.contains(first) && given.contains(second)) {
        return Model{given.at(first), given.at(second)};
    }
    if (given.size() == 2 && given.contains("cv")) {
        // Even a load that is mostly absent has less. In per cent, all but a dead load's is more.
        constexpr double most_cv = 3;
        if (const double cv = given.at("cv"); cv > most_cv) {
            throw invalid_input("cv is a fraction, so " + brief(cv) + "% is cv=" + brief(cv / 100) +
                                ". For a cv above 3, give " + first + " and " + second);
        }
        const auto& [name, value] = *given.rbegin();  // "cv" sorts before the others
        if (name == "mean") {
            return Model::from_mean_cv(value, given.at("cv"));
        }
        if (const auto share = name.starts_with('p') ? read_number(name.substr(1)) : std::nullopt) {
            return Model::from_cv_and_quantile(given.at("cv"), *share / 100, value);
        }
    }
    throw invalid_input("this family takes " + first + " and " + second +
                        ", or mean and cv, or cv and a percentile such as p5");
}

any_distribution of_family(const std::string& name, const named_numbers& given) {
    if (name == "weibull") {
        return build<weibull>(given, "shape", "scale");
    }
    if (name == "normal") {
        return build<normal>(given, "mean", "sd");
    }
    if (name == "lognormal") {
        return build<lognormal>(given, "mu", "sigma");
    }
    if (name == "gumbel") {
        return build<gumbel>(given, "location", "scale");
    }
    if (name == "gamma") {
        return build<latewood::gamma>(given, "shape", "scale");
    }
    if (name == "frechet") {
        return build<frechet>(given, "shape", "scale");
    }
    if (name == "uniform") {
        return build<uniform>(given, "lower", "upper");
    }
    if (name == "exponential") {
        return build<exponential>(given, "rate", "location");
    }
    throw invalid_input("a distribution is written like weibull:mean=50,cv=0.3, and its family is "
                        "weibull, normal, lognormal, gumbel, gamma, frechet, uniform or "
                        "exponential");
}

any_distribution read_model(const std::string& option, const std::string& text, bool is_load) {
    try {
        auto [family, given] = read_named(text);
        const auto years = given.extract("years");
        if (years && !(is_load && years.mapped() >= 1)) {
            throw invalid_input(is_load ? "years must be at least 1" : "only a load has years");
        }
        const any_distribution model = of_family(family, given);
        return years ? any_distribution(maximum_of{model, years.mapped()}) : model;
    } catch (const invalid_input& error) {
        throw invalid_input(option + " " + text + ": " + error.what());
    }
}

}  // namespace

std::pair<std::string, named_numbers> read_named(const std::string& text) {
    const std::string key = match_key(text);
    const std::size_t colon = key.find(':');
    return {key.substr(0, colon),
            read_arguments(colon == std::string::npos ? "" : key.substr(colon + 1))};
}

any_distribution read_distribution(const std::string& option, const std::string& text) {
    return read_model(option, text, false);
}

any_distribution read_load(const std::string& option, const std::vector<std::string>& terms) {
    double fixed_part = terms.empty() ? 1 : 0;
    any_distribution sum = 0;
    for (const std::string& term : terms) {
        if (const auto level = read_number(term)) {
            fixed_part += *level;
        } else {
            sum = add_loads(sum, read_model(option, term, true));
        }
    }
    sum = add_loads(sum, fixed_part);
    constexpr double high_score = 2;  // a level that a random load reaches now and then
    if (!(sum.from_normal_score(high_score) > 0)) {
        throw invalid_input(option + " is " + describe_load(terms) + ", but must be positive");
    }
    return sum;
}

any_distribution add_loads(const any_distribution& first, const any_distribution& second) {
    const std::optional<double> one = fixed_level(first);
    const std::optional<double> other = fixed_level(second);
    if (one && other) {
        return *one + *other;
    }
    if (one == 0.0 || other == 0.0) {
        return one ? second : first;
    }
    return independent_sum<any_distribution, any_distribution>{first, second};
}

any_distribution times(const any_distribution& load, double multiple) {
    if (const auto level = fixed_level(load)) {
        return *level * multiple;
    }
    return multiple == 1 ? load : any_distribution(scaled<any_distribution>{load, multiple});
}

std::optional<double> fixed_level(const any_distribution& load) {
    const double least = load.quantile(0);
    return least == load.quantile(1) ? std::optional(least) : std::nullopt;
}

std::string describe_load(const std::vector<std::string>& terms) {
    std::string text = terms.empty() ? "1" : "";
    for (const std::string& term : terms) {
        text += (text.empty() ? "" : " + ") + term;
    }
    return text;
}

}  // namespace latewood::cli
