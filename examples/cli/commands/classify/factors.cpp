// The factors of the European route, in words.

#include "commands/classify/parts.hpp"
#include "render/format.hpp"

#include <algorithm>

namespace latewood::cli::classifying {
namespace {

/// The names of the grades of which something is true, as "grade 1" or "grades 1 and 2".
template <class Test>
std::string grades_where(const classify_answer& whole, const Test& holds) {
    std::vector<std::string> names;
    for (const classified_grade& grade : whole.grades) {
        if (holds(grade)) {
            names.push_back(grade.name);
        }
    }
    return names.empty() ? "" : (names.size() == 1 ? "grade " : "grades ") + listed(names);
}

std::string combining_in_words(const timber_file& file, const classify_answer& whole) {
    std::string text;
    if (whole.method != percentile_method::order_statistic && file.sub_sample.empty()) {
        std::vector<std::string> factors;
        for (const classified_grade& grade : whole.grades) {
            factors.push_back(grade.values[0] ? number(grade.values[0]->sub_samples.front().factor)
                                              : "-");
        }
        text = "For strength, the factor k for the number of pieces is " + listed(factors) + ". ";
    }
    text += "The factor k_n (for strength, then for the others) is the penalty for having few "
            "sub-samples. ";
    text +=
        file.sub_sample.empty() ? "Without " + option("sub sample") + ", each grade is one. " : "";
    text += "Stiffness is divided by " + brief(en384::stiffness_divisor) + ".";
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        double cap = 0;
        const std::string capped = grades_where(whole, [&](const classified_grade& grade) {
            const outcome<grade_estimate>& found = grade.values.at(i);
            cap = found ? found->cap_factor : cap;
            return found && found->cap < found->weighted_mean;
        });
        if (!capped.empty()) {
            text += " The " + property_name(grade_properties.at(i)) + " of " + capped;
            text += " is held to " + brief(cap) + " times its lowest sub-sample's.";
        }
    }
    const std::string raised = grades_where(whole, [](const classified_grade& grade) {
        return std::ranges::any_of(grade.values, [](const outcome<grade_estimate>& found) {
            return found &&
                   std::ranges::any_of(found->sub_samples, &sub_sample_estimate::spread_raised);
        });
    });
    return text + (raised.empty() ? "" : " In " + raised + " a CV was raised to 0.05.");
}

}  // namespace

findings factors_in_words(const timber_file& file, const classify_answer& whole,
                          const provenance& classes) {
    findings all;
    std::vector<std::string> wanted;
    for (std::size_t i = 0; i < grade_properties.size(); ++i) {
        const std::string name = property_name(grade_properties.at(i));
        if (file.titles.at(i).empty() || !file.units.at(i)) {
            wanted.push_back(option(file.titles.at(i).empty() ? name : name + " unit"));
        }
    }
    if (!wanted.empty() && !whole.grades.front().assignment) {
        all.push_back({"For a class, give " + listed(wanted) + "."});
    }
    all.insert(all.end(),
               {{adjustments_in_words(whole.factors)}, {combining_in_words(file, whole)}});
    if (!file.titles[2].empty()) {
        all.push_back(
            {"The densities are used as given. If they are those of whole softwood pieces "
             "that were not broken, EN 384 divides them by 1.05: do so in the file."});
    }
    all.push_back({"Constants are from public accounts: EN 14358:2016 and " +
                   origin_in_words(en384::origin()) + " each" +
                   (classes.sources > 0 ? "; " + origin_in_words(classes) : "") +
                   ". Check them against the standards: no conformity is claimed."});
    return all;
}

}  // namespace latewood::cli::classifying
