#include "stated_model.hpp"

#include "input/text.hpp"
#include "output/format.hpp"

#include <map>
#include <sstream>

namespace latewood::cli {
namespace {

using any_model = std::variant<weibull, normal, lognormal, gumbel>;
using named_numbers = std::map<std::string, double>;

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

any_model read_model(const std::string& option, const std::string& text) {
    try {
        const std::string key = match_key(text);
        const std::size_t colon = key.find(':');
        const std::string name = key.substr(0, colon);
        const named_numbers given =
            read_arguments(colon == std::string::npos ? "" : key.substr(colon + 1));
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
        throw invalid_input("a distribution is written like weibull:mean=50,cv=0.3, and its family "
                            "is weibull, normal, lognormal or gumbel");
    } catch (const invalid_input& error) {
        throw invalid_input(option + " " + text + ": " + error.what());
    }
}

template <class Function>
double apply_to(const any_model& model, Function function, double x) {
    return std::visit([&](const auto& held) { return function(held, x); }, model);
}

}  // namespace

stated_distribution::stated_distribution(const std::string& option, const std::string& text)
    : model_(read_model(option, text)) {}

double stated_distribution::cdf(double x) const {
    return apply_to(model_, latewood::cdf, x);
}

double stated_distribution::log_cdf(double x) const {
    return apply_to(model_, latewood::log_cdf, x);
}

double stated_distribution::log_survival(double x) const {
    return apply_to(model_, latewood::log_survival, x);
}

double stated_distribution::log_pdf(double x) const {
    return apply_to(model_, latewood::log_pdf, x);
}

double stated_distribution::normal_score(double x) const {
    return apply_to(model_, latewood::normal_score, x);
}

double stated_distribution::from_normal_score(double z) const {
    return apply_to(model_, latewood::from_normal_score, z);
}

}  // namespace latewood::cli
