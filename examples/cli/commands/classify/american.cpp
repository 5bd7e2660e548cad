// The American route.

#include "commands/classify/parts.hpp"
#include "render/format.hpp"
#include "render/sheet.hpp"

#include <algorithm>

namespace latewood::cli::classifying {

std::vector<applied_factor> american_factors(const timber_file& file,
                                             const adjustment_rules& rules) {
    // The analysis gives the reason where a line does not hold for a grade.
    const auto both = attempt([&] { return adjust_tests(file.all, file.all.conditions, rules); });
    std::vector<applied_factor> factors =
        both ? both->factors
             : adjusted_by_line(file.data, file.all, file.all.conditions, {rules.to_2x8}).factors;
    std::erase_if(factors, [](const applied_factor& one) {
        return one.name != "size_to_2x8" && one.name != "moisture_line";
    });
    return factors;
}

std::string american_in_words(const classify_request& request, const timber_file& file) {
    const adjustment_request& asked = request.timber.file.adjust;
    const auto size = std::ranges::find(file.data.factors, "size_to_2x8", &applied_factor::name);
    const bool sized = size != file.data.factors.end();
    std::string text =
        "The American allowable is the tolerance limit over " + brief(request.divisor) +
        (sized ? ". Each strength is brought to 2x8 by 144 inches, by ASTM D1990's factor of " +
                     range({size->least, size->greatest}, 3)
               : ". It is not adjusted for size");
    const auto describe = [&](const char* property, const std::optional<moisture_line>& line) {
        if (line) {
            text += std::string(". The ") + property + " is brought to " + brief(line->reference) +
                    "% moisture, by your line that reaches " + brief(line->threshold) + " at " +
                    brief(line->vanishing) + "%";
        }
    };
    describe("strength", asked.strength_line);
    describe("stiffness", asked.stiffness_line);
    if (const auto& ends = asked.line_range) {
        return text + ". A moisture beyond " + brief(ends->lower) + "% to " + brief(ends->upper) +
               "% counts as at the nearer end.";
    }
    return text + (asked.strength_line || asked.stiffness_line
                       ? ". Each piece counts at its own moisture. For very wet pieces, give the "
                         "range in which the line holds with " +
                             option("line range") + "."
                   : sized ? ". It is not adjusted for moisture."
                           : " or moisture.");
}

void add_american(const classify_request& request, const timber_file& file,
                  const classify_answer& whole, document& page) {
    cells header{file.grade_heading(), "5th\npercentile", "tolerance\nlimit", "allowable"};
    header.insert(header.end(), file.titles[1].empty() ? 0 : 1, "mean\nstiffness");
    sheet table("The American route", header);
    const auto plain = [](double found) { return number(found); };
    for (const classified_grade& grade : whole.grades) {
        const reported::american_values& found = grade.american;
        table.row(
            grade.name,
            {table.cell(grade.name, found.fifth_percentile, plain),
             table.cell(grade.name, found.tolerance_limit, plain),
             table.cell(grade.name, found.allowable, plain),
             file.titles[1].empty() ? "" : table.cell(grade.name, found.mean_stiffness, plain)});
    }
    table.note(american_in_words(request, file));
    table.add_to(page);
}

}  // namespace latewood::cli::classifying
