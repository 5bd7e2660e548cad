#include "commands/slips.hpp"

#include "commands/stated_model.hpp"
#include "read/text.hpp"
#include "render/format.hpp"

#include <latewood/analysis/grade_summary.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>

namespace latewood::cli {
namespace {

struct spread_of {
    double mean;
    double cv;
};

/// Timber's modulus is 100 to 700 times its strength, and the usual units differ by powers of a
/// thousand. Swapped, the ratio falls in the opposite part of such a cycle. Units can be mixed
/// otherwise, so it must also hold that strength, which varies more, seems not to.
bool looks_swapped(spread_of stiffness, spread_of strength) {
    constexpr double cycle = 1000;
    constexpr interval swapped_ratios{1.2, 12};
    constexpr double least_cv_ratio = 0.8;
    const double turns = std::log(stiffness.mean / strength.mean) / std::log(cycle);
    return swapped_ratios.contains(std::pow(cycle, turns - std::floor(turns))) &&
           stiffness.cv > least_cv_ratio * strength.cv;
}

bool has_word(const std::string& title, const std::vector<std::string>& words) {
    std::string spaced = " " + match_key(title) + " ";
    std::ranges::replace_if(spaced, [](unsigned char c) { return std::isalpha(c) == 0; }, ' ');
    return std::ranges::any_of(words, [&](const std::string& word) {
        return spaced.find(" " + word + " ") != std::string::npos;
    });
}

bool names_swapped(const data_set& data) {
    const std::vector<std::string> stiff{"moe", "stiffness", "elasticity"};
    const std::vector<std::string> strong{"mor", "uts", "ucs", "strength", "rupture"};
    return (has_word(data.strength, stiff) && !has_word(data.strength, strong)) ||
           (has_word(data.stiffness, strong) && !has_word(data.stiffness, stiff));
}

bool values_swapped(const data_set& data) {
    constexpr std::size_t most = 5000;  // pieces, evenly spread, tell as much as millions
    const std::size_t stride = 1 + data.pieces.size() / most;
    censored_sample stiffness;
    censored_sample strength;
    for (std::size_t i = 0; i < data.pieces.size(); i += stride) {
        if (const specimen& one = data.pieces[i]; one.stiffness > 0 && one.strength > 0) {
            stiffness.add_exact(one.stiffness);
            strength.add_exact(one.strength);
        }
    }
    const grade_summary first = summarise_grade(stiffness);
    const grade_summary second = summarise_grade(strength);
    return first.cv && second.cv &&
           looks_swapped({*first.mean, *first.cv}, {*second.mean, *second.cv});
}

spread_of moments_of(const any_distribution& model) {
    const auto found =
        attempt([&] { return spread_of{model.mean(), model.standard_deviation() / model.mean()}; });
    return found ? *found : spread_of{std::nan(""), std::nan("")};
}

void doubt_cv(const std::string& text, findings& to) {
    const std::string key = match_key(text);
    const std::size_t at = key.find("cv=");
    const std::size_t start = at + 3;
    const auto cv = at == std::string::npos
                        ? std::nullopt
                        : read_number(key.substr(start, key.find(',', start) - start));
    if (cv > 1.0) {
        to.push_back({"In " + text + " the coefficient of variation is " + percent(*cv) + ". For " +
                          brief(*cv) + "%, write cv=" + brief(*cv / 100) + ".",
                      true});
    }
}

}  // namespace

void add_cautions(const std::vector<titled_cautions>& groups, findings& to) {
    constexpr std::size_t most_in_full = 3;
    constexpr std::size_t most_named = 8;
    std::map<caution::cause, std::vector<std::string>> titles;
    for (const auto& [title, cautions] : groups) {
        for (const auto& [reason, text] : cautions) {
            if (reason == caution::cause::heaped_maximum) {
                continue;  // the file's own warnings say so, with the option that settles it
            }
            titles[reason].push_back(title);
            if (titles[reason].size() <= most_in_full) {
                to.push_back({sentence(title.empty() ? text : (title + ": ").append(text)), true});
            }
        }
    }
    for (auto& [reason, all] : titles) {
        if (all.size() > most_in_full) {
            const std::string last = all[most_in_full - 1];
            all.erase(all.begin(), all.begin() + most_in_full);
            if (const std::size_t count = all.size(); count > most_named) {
                all.resize(most_named - 1);
                all.push_back(std::to_string(count - all.size()) + " more");
            }
            to.push_back(
                {"A caution like that on " + last + " holds for " + listed(all) + ".", true});
        }
    }
}

findings doubts(const data_set& data) {
    findings found = remarks(data);
    if (names_swapped(data) || values_swapped(data)) {
        found.insert(found.begin(),
                     {data.stiffness.empty()
                          ? "--strength is " + data.strength +
                                ", which sounds like a stiffness. Check that the columns are not "
                                "swapped."
                          : "Strength and stiffness seem to be swapped: --strength is " +
                                data.strength + " and --stiffness is " + data.stiffness +
                                ". If they are, every figure is wrong.",
                      true});
    }
    return found;
}

findings doubts(const lumber_request& lumber) {
    findings found;
    doubt_cv(lumber.strength, found);
    if (!lumber.stiffness.empty()) {
        doubt_cv(lumber.stiffness, found);
        if (looks_swapped(moments_of(read_distribution("--stiffness", lumber.stiffness)),
                          moments_of(read_distribution("--strength", lumber.strength)))) {
            found.push_back({"Strength and stiffness seem to be swapped: --strength is " +
                                 lumber.strength + " and --stiffness is " + lumber.stiffness + ".",
                             true});
        }
    }
    return found;
}

void doubt_load(const std::vector<std::string>& terms, findings& to) {
    for (const std::string& term : terms) {
        doubt_cv(term, to);
    }
}

}  // namespace latewood::cli
