// The command `floor`.

#include "commands/common/adjustments.hpp"
#include "commands/floor/question.hpp"
#include "commands/floor/words.hpp"
#include "render/csv.hpp"
#include "render/sheet.hpp"

#include <algorithm>

namespace latewood::cli {
namespace {

using floor_standing = reported::floor_risk::standing;

/// Beyond 8 the loads' own tails are cut off.
std::string index_in_words(double index) {
    return index > 8 ? ">8" : index < -3 ? "<-3" : fixed(index, 2);
}

std::string per_cent_of(double chance) {
    return chance > 0.99 ? ">99%" : number(100 * chance, 2) + "%";
}

class floor_page {
public:
    floor_page(const stated_floor& stated, const floor_answer& found)
        : stated_(stated), found_(found), say_{stated.asked} {}

    [[nodiscard]] std::string title() const {
        return capitalised(say_.whole()) + " of " + say_.section() + " " + say_.member() + "s at " +
               say_.length(stated_.asked.size.spacing) + " over " +
               say_.span(stated_.asked.size.span);
    }

    /// With many grades the tables say it.
    [[nodiscard]] findings verdicts() const {
        constexpr std::size_t most_in_words = 4;
        findings all;
        for (const reported::floor_grade& grade : found_.grades) {
            if (found_.grades.size() <= most_in_words && grade.member && grade.assembly) {
                all.push_back({sentence(label(grade, ": ") + verdict_on(grade))});
            }
        }
        return all;
    }

    void add_answer(document& page) const {
        const bool bounded = stated_.tests.has_value();
        sheet table(
            "Reliability in bending over " + brief(found_.years) +
                (found_.years == 1 ? " year" : " years") + ", against a target of " +
                number(found_.target, 3),
            {"", "reliability\nindex", "its 90%\nbounds", "probability\nof a break", "verdict"});
        each_risk([&](const std::string& name, const outcome<reported::floor_risk>& risk) {
            table.row(name, risk, [&](const reported::floor_risk& of) {
                constexpr std::array verdicts{"meets it", "probably meets it", "falls short"};
                return cells{index_in_words(of.reliability_index),
                             bounded ? index_in_words(of.index_bounds.lower) + " to " +
                                           index_in_words(of.index_bounds.upper)
                                     : "-",
                             rough_chance(of.estimate),
                             verdicts.at(static_cast<std::size_t>(of.verdict))};
            });
        });
        table.note(std::string(bounded ? "The bounds are for what the tests leave unknown. "
                                       : "Without tests there are no bounds. ") +
                   "A " + say_.whole() + " counts as failed when any " + say_.member() +
                   " breaks." +
                   (std::ranges::any_of(found_.grades, &reported::floor_grade::shares_load)
                        ? " One " + say_.member() + " is taken alone, without help from the deck."
                        : ""));
        table.add_to(page);
        page.add(paragraph{description() + " Not checked: " + listed(found_.not_checked) +
                           ". This replaces neither a code check nor an engineer."});
    }

    void add_limits(document& page) const {
        sheet table(
            "What would meet the target in bending",
            {"", "greatest\nspan", "greatest\nadded load", "greatest multiple\nof all loads",
             "proof load\nthat shows it", "chance that the test\nbreaks a " + say_.member()});
        each_risk([&](const std::string& name, const outcome<reported::floor_risk>& risk) {
            table.row(name, risk, [&](const reported::floor_risk& of) {
                const auto proof = [&](const auto& show) {
                    return of.verdict == floor_standing::falls_short
                               ? table.cell("a proof load for " + name, of.proof, show)
                               : "-";
                };
                return cells{
                    table.cell("a span for " + name, of.greatest_span,
                               [&](double x) { return say_.span(x, true); }),
                    table.cell("a load for " + name, of.greatest_load,
                               [&](double x) { return say_.pressure(x, -1); }),
                    table.cell("a multiple for " + name, of.load_factor,
                               [](double x) { return fixed(std::floor(100 * x) / 100, 2); }),
                    proof([&](const reported::proof_test& test) {
                        return say_.pressure(test.load, 1);
                    }),
                    of.proof ? per_cent_of(of.proof->break_probability) : "-"};
            });
        });
        table.note("The added load is a fixed one, on top of the dead load and in place of the "
                   "others; it is no code's characteristic value. A proof load is a total, with "
                   "the dead load." +
                   std::string(stated_.asked.held ? " The greatest span is that of a new " +
                                                        say_.whole() + ", which has held nothing."
                                                  : ""));
        table.add_to(page);
    }

    void add_deflection(document& page) const {
        sheet table("Deflection of one " + say_.member(),
                    {"", "at once", "with\ncreep", "limit", "probability\nof more", "verdict",
                     "greatest\nspan"});
        for (const reported::floor_grade& grade : found_.grades) {
            const std::string name = label(grade, "").empty() ? "at midspan" : label(grade, "");
            table.row(name, grade.deflection, [&](const reported::floor_deflection& of) {
                return cells{say_.sag(of.instantaneous),
                             say_.sag(of.with_creep),
                             say_.sag(of.limit),
                             rough_chance(of.probability),
                             of.meets ? "meets it" : "falls short",
                             table.cell("a span for " + name, of.greatest_span,
                                        [&](double x) { return say_.span(x, true); })};
            });
        }
        if (std::ranges::any_of(
                found_.grades, [](const auto& one) { return static_cast<bool>(one.deflection); })) {
            table.note("The deflections are for the mean stiffness, under the median of the life's "
                       "greatest load.");
        }
        table.add_to(page);
    }

    /// What governs, and how far the tests bear the tail out.
    [[nodiscard]] findings grounds() const {
        findings all;
        for (const reported::floor_grade& grade : found_.grades) {
            std::string text =
                grade.governs ? capitalised(*grade.governs) + " governs the span. " : "";
            if (grade.leading_load) {
                text +=
                    "Most of the risk of a break comes with the " + *grade.leading_load + " load. ";
            }
            if (grade.pieces > 0 && grade.member) {
                text += tail_in_words(grade);
            }
            if (!text.empty()) {
                all.push_back(
                    {label(grade, ": ") + text.substr(0, text.find_last_not_of(' ') + 1)});
            }
        }
        return all;
    }

private:
    [[nodiscard]] std::string description() const {
        const floor_question& asked = stated_.asked;
        const auto* named = std::get_if<strength_class>(&asked.timber);
        return "The " + say_.member() + "s are " + say_.section() + ", of " +
               (stated_.tests      ? "the timber in " + stated_.tests->data.name
                : named != nullptr ? "class " + named->name
                                   : "the stated timber") +
               ", at " + say_.length(asked.size.spacing) + " over " + say_.span(asked.size.span) +
               "." + (asked.held ? " They have held " + say_.pressure(*asked.held) + "." : "");
    }

    [[nodiscard]] std::string label(const reported::floor_grade& grade, const char* parting) const {
        return stated_.tests && !stated_.tests->data.grouping.empty()
                   ? stated_.tests->grade_title(grade.name) + parting
                   : "";
    }

    template <class Visit>
    void each_risk(const Visit& visit) const {
        for (const reported::floor_grade& grade : found_.grades) {
            visit(label(grade, ", ") + "one " + say_.member(), grade.member);
            visit(label(grade, ", ") + say_.whole() + " of " + std::to_string(found_.members),
                  grade.assembly);
        }
    }

    [[nodiscard]] std::string verdict_on(const reported::floor_grade& grade) const {
        const floor_standing whole = grade.assembly->verdict;
        const bool short_of = whole == floor_standing::falls_short;
        std::string text = "the " + say_.whole() + (short_of ? " falls short of" : " meets") +
                           " the target in bending, with an index of " +
                           index_in_words(grade.assembly->reliability_index);
        if (whole == floor_standing::probably_meets) {
            text += ", but the tests leave that in doubt";
        } else if (short_of && grade.member->verdict != floor_standing::falls_short) {
            text += ", though a single " + say_.member() + " meets it";
        } else if (!short_of && grade.member->verdict == floor_standing::falls_short) {
            text += ", but only with the help of its deck";
        }
        return text + (!grade.deflection         ? ". Its deflection is not checked"
                       : grade.deflection->meets ? ". It is stiff enough"
                                                 : ". It is too likely to sag beyond the limit");
    }

    static std::string tail_in_words(const reported::floor_grade& grade) {
        const std::string tests = counted(grade.pieces, "test");
        switch (grade.check ? grade.check->conclusion : tail_verdict::cannot_tell) {
            case tail_verdict::agrees:
                return "The " + tests + " bear out the tail of strength down to " +
                       number(grade.check->tested_down_to, 3) +
                       " MPa; below that it is extrapolated.";
            case tail_verdict::predicts_too_many:
                return "The tail predicts more weak pieces than the " + tests + " show.";
            default:
                return "The " + tests +
                       " are too few to check the tail of strength, which is extrapolated.";
        }
    }

    const stated_floor& stated_;
    const floor_answer& found_;
    floor_words say_;
};

column_paths floor_columns() {
    column_paths columns{{"name", "name"}};
    for (const std::string part : {"member", "assembly"}) {
        for (const std::string figure :
             {"probability", "reliability_index", "verdict", "greatest_span", "greatest_load",
              "proof_load", "proof_break_probability"}) {
            columns.emplace_back(std::string(part).append("_").append(figure),
                                 std::string(part).append(".").append(figure));
        }
        columns.emplace_back(part + "_lower", part + ".bounds.0");
        columns.emplace_back(part + "_upper", part + ".bounds.1");
    }
    columns.emplace_back("deflection_with_creep", "deflection.with_creep");
    columns.emplace_back("deflection_probability", "deflection.probability");
    columns.emplace_back("governs", "governs");
    return columns;
}

}  // namespace

result execute(const structure_request& request, const settings& how) {
    const stated_floor stated = read_floor(request, how);
    floor_answer found = analyse(stated.asked, how.workers);
    if (stated.tests && !stated.tests->data.factors.empty()) {
        found.assumptions.push_back(
            {"adjustment", sentence(adjustments_in_words(stated.tests->data.factors)), "as given"});
    }
    result made{{}, {}, fields_of(found), {}};
    if (stated.tests) {
        made = stated.tests->begin("", found.cautions, made.fields);
    } else {
        made.fields.set("units", unit_fields(units_given(how.units)));
        add_cautions(found.cautions, "", made.conclusions);
    }
    const floor_page page(stated, found);
    made.page.title = request.title.empty() ? page.title() : request.title;
    made.page.compact = true;
    made.fields.set("title", made.page.title);
    made.warnings.insert(made.warnings.end(), stated.warnings.begin(), stated.warnings.end());

    // The verdict comes before the notes on the file, but after every caution.
    findings first = page.verdicts();
    findings later = page.grounds();
    for (const findings& remarks : {made.conclusions, stated.remarks}) {
        for (const finding& one : remarks) {
            (one.caution ? first : later).push_back(one);
        }
    }
    made.page.add(first);
    page.add_answer(made.page);
    made.page.add(floor_drawings({stated.asked}, found));
    page.add_limits(made.page);
    page.add_deflection(made.page);
    made.page.add(later);
    made.page.add(section{"Assumptions"});
    findings assumed;
    for (const reported::assumption& one : found.assumptions) {
        std::string topic = capitalised(one.topic);
        std::ranges::replace(topic, '_', ' ');
        assumed.push_back({topic.append(": ")
                               .append(one.text)
                               .append(" (Source: ")
                               .append(one.source)
                               .append(".)")});
    }
    made.page.add(assumed);
    made.conclusions = first;
    made.conclusions.insert(made.conclusions.end(), later.begin(), later.end());
    made.table = csv_table(made.fields, "grades", floor_columns());
    return made;
}

}  // namespace latewood::cli
