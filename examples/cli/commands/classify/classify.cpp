// The command `classify`.

#include "commands/classify/parts.hpp"
#include "commands/common/lots.hpp"
#include "render/csv.hpp"
#include "render/format.hpp"

namespace latewood::cli {
namespace {

classify_question question_of(const classify_request& request, const class_table& table,
                              const adjustment_rules& rules) {
    classify_question asked{
        table, {}, request.divisor, rules.strength_line, rules.stiffness_line, rules.to_2x8};
    for (std::size_t i = 0; i < classifying::method_names.size(); ++i) {
        if (request.method == classifying::method_names.at(i)) {
            asked.method = classify_answer::methods.at(i);
        }
    }
    return asked;
}

}  // namespace

result execute(const classify_request& request, const settings& how) {
    using namespace classifying;
    const named_classes classes = load_classes(request.timber.classes);
    check_adjustments(request.timber, classes);
    const adjustment_rules rules = rules_of(request.timber.file.adjust);
    timber_file file = load_timber_as_tested(request.timber, how.units);
    for (const applied_factor& factor : american_factors(file, rules)) {
        file.data.factors.push_back(factor);
    }
    const classify_answer whole = analyse(file.all, question_of(request, classes, rules));
    result made = file.begin("Strength classes", whole.cautions, fields_of(whole));
    file.strike_units(whole.units, made);
    made.fields.set("classes", class_fields(classes));
    if (const std::size_t survivors = file.all.survivors(); survivors > 0) {
        made.conclusions.push_back({counted(survivors, "piece") +
                                    " did not break. The order statistic counts each at its "
                                    "load, which errs on the safe side."});
    }

    made.page.add(made.conclusions);
    add_tested(file, whole, made.page);
    add_lots(file.data, file.grade_heading(), lots_of_each(whole.grades), made.page);
    if (!file.sub_sample.empty()) {
        add_sub_samples(file, whole, made.page);
    }
    add_classes(file, whole, classes, made.page);
    const findings factors = factors_in_words(file, whole, classes.origin);
    made.page.add(factors);
    made.page.add(plot_classes(file, whole));
    add_american(request, file, whole, made.page);
    made.conclusions.insert(made.conclusions.end(), factors.begin(), factors.end());
    made.conclusions.push_back({american_in_words(request, file)});
    made.table = csv_table(made.fields, "grades",
                           {{"grade", "name"},
                            {"n", "n"},
                            {"class", "class.name"},
                            {"governing", "governing"},
                            {"strength", "characteristic.strength.value"},
                            {"strength_unit", "/units.strength"},
                            {"stiffness", "characteristic.stiffness.value"},
                            {"stiffness_unit", "/units.stiffness"},
                            {"density", "characteristic.density.value"},
                            {"density_unit", "/units.density"},
                            {"american_allowable", "american.allowable"}});
    return made;
}

}  // namespace latewood::cli
