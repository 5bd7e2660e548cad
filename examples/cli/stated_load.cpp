#include "stated_load.hpp"

#include "output/format.hpp"

#include <latewood/reliability/loads.hpp>

namespace latewood::cli {

stated_load::stated_load(const std::vector<std::string>& terms) : fixed_(terms.empty() ? 1 : 0) {
    for (const std::string& term : terms) {
        if (const auto level = read_number(term)) {
            fixed_ += *level;
        } else {
            random_.emplace_back("--load", term);
        }
    }
    if (random_.size() > dimension) {
        throw invalid_input("--load has " + std::to_string(random_.size()) +
                            " random terms, but may have at most 2");
    }
    if (!(from_normal_score(2) > 0)) {
        throw invalid_input("--load is " + describe_load(terms) + ", but must be positive");
    }
}

std::optional<double> stated_load::fixed() const {
    return random_.empty() ? std::optional(fixed_) : std::nullopt;
}

template <class Function>
double stated_load::of_random_part(Function function, double x) const {
    return random_.size() == 1 ? function(random_[0], x)
                               : function(independent_sum{random_.at(0), random_.at(1)}, x);
}

double stated_load::cdf(double x) const {
    return std::exp(log_cdf(x));
}

double stated_load::log_cdf(double x) const {
    return of_random_part(latewood::log_cdf, x - fixed_);
}

double stated_load::log_survival(double x) const {
    return of_random_part(latewood::log_survival, x - fixed_);
}

double stated_load::from_normal_score(double z) const {
    return fixed_ + (random_.empty() ? 0 : of_random_part(latewood::from_normal_score, z));
}

double stated_load::from_normal_scores(std::span<const double, dimension> z) const {
    double sum = fixed_;
    for (std::size_t i = 0; i < random_.size(); ++i) {
        sum += random_[i].from_normal_score(z[i]);
    }
    return sum;
}

std::string describe_load(const std::vector<std::string>& terms) {
    std::string text = terms.empty() ? "1" : "";
    for (const std::string& term : terms) {
        text += (text.empty() ? "" : " + ") + term;
    }
    return text;
}

}  // namespace latewood::cli
