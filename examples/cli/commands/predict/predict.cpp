// The command `predict`.

#include "commands/common/adjustments.hpp"
#include "commands/common/tested_file.hpp"
#include "commands/predict/evidence.hpp"
#include "commands/predict/request.hpp"
#include "commands/predict/scoring.hpp"
#include "read/loading.hpp"
#include "read/units.hpp"
#include "read/values/cell.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

/// The tests, with the columns of their predictors.
struct predicted_file : tested_file {
    std::vector<heading> headings = {};
    std::vector<predictor_column> rows = {};  ///< Each predictor's value in every row.
    std::string id_column = {};               ///< Empty if the file has none.
    std::vector<std::string> ids = {};        ///< For every row, if it has.
    std::string strength_name = {};
};

/// A few faulty cells among numbers are to be refused, and do not make labels of the rest.
bool holds_labels(const table& file, const heading& where) {
    std::ptrdiff_t excess = 0;
    for (std::size_t row = 0; row < file.rows(); ++row) {
        if (const auto cell = file.cell(row, where)) {
            excess += reading::is_measure(*cell) ? -1 : 1;
        }
    }
    return excess > 0;
}

/// A list like "MOE,Density" is split, unless it is one column's name.
std::vector<heading> columns_in(table& file, const std::vector<std::string>& lists) {
    std::vector<std::string> whole;
    std::ranges::copy_if(lists, std::back_inserter(whole),
                         [&](const std::string& name) { return file.has(name); });
    std::vector<heading> found;
    for (const std::string& name : split_labels(lists, whole)) {
        found.push_back(file.find(name));
    }
    return found;
}

/// Settles which columns are the predictors, and which of them are categories.
source with_predictors(const predict_request& request, const std::string& bytes,
                       predicted_file& to) {
    source from = request.file;
    source named = from;
    named.id = request.pieces.empty() ? from.id : "";
    table file(bytes, options_for(named));
    from.id = request.pieces.empty() || file.has(from.id) ? from.id : "";
    std::vector<heading> columns = columns_in(file, request.predictors);
    const std::vector<heading> categories = columns_in(file, request.categories);
    columns.insert(columns.end(), categories.begin(), categories.end());
    const auto is_among = [](const heading& column, const std::vector<heading>& list) {
        return std::ranges::find(list, column.number, &heading::number) != list.end();
    };
    for (const heading& column : columns) {
        for (const std::string& result : {from.strength, from.status}) {
            if (file.has(result) && file.find(result).number == column.number) {
                reading::refuse({column.place(), " is a result of the test, and so no predictor"});
            }
        }
        if (!is_among(column, to.headings)) {
            const bool labelled = is_among(column, categories) || holds_labels(file, column);
            const std::string count = std::to_string(to.headings.size() + 1);
            const bool by_name =
                file.has(column.name) && !file.form().names.empty() &&
                std::ranges::count(file.headings(), column.name, &heading::name) == 1;
            const std::string which = by_name ? column.name : std::to_string(column.number);
            from.further.push_back(
                {to.headings.empty() ? "predictor" : "predictor_" + count, which, false, labelled});
            to.headings.push_back(labelled ? heading{column.number, column.name, ""}
                                           : file.numbers(which).heading);
        }
    }
    if (file.has(from.id)) {
        const heading& id = file.find(from.id);
        to.id_column = id.name;
        for (std::size_t row = 0; row < file.rows(); ++row) {
            to.ids.emplace_back(file.text(row, id));
        }
    }
    return from;
}

/// The levels are sorted, so that the order of the rows does not decide which is the first.
predictor_column sorted_column(const heading& where, const further_values& read) {
    constexpr std::size_t most_levels = 100;
    if (read.labels.size() > most_levels) {
        reading::refuse({where.place(), " has ", counted(read.labels.size(), "different label"),
                         ", but a category may have 100. Is it the right column?"});
    }
    predictor_column column{where.name, read.values, read.labels};
    std::ranges::sort(column.levels);
    for (double& value : column.values) {
        if (!read.labels.empty() && !std::isnan(value)) {
            const std::string& label = read.labels[static_cast<std::size_t>(value)];
            value = static_cast<double>(std::ranges::find(column.levels, label) -
                                        column.levels.begin());
        }
    }
    return column;
}

predicted_file load_predicted(const predict_request& request, const stated_units& stated) {
    if (request.file.path.empty() || (request.predictors.empty() && request.categories.empty())) {
        throw invalid_input("give a file of tests and then " + option("predictor") + ", or else " +
                            option("model"));
    }
    predicted_file file{{{}, units_given(stated)}};
    source from;
    with_file_name(request.file, [&] {
        std::string bytes = read_bytes(request.file.path, request.file.reading);
        from = with_conditions(with_predictors(request, bytes, file));
        file.data = load(from, std::move(bytes));
        if (file.ids.size() != file.data.lines.size()) {
            file.ids.clear();
        }
        for (std::size_t j = 0; j < file.headings.size(); ++j) {
            file.rows.push_back(sorted_column(file.headings[j], file.data.further[j]));
        }
    });
    file.remarks = remarks(file.data);
    file.strength_name = reading::without_unit(file.data.strength);
    file.units[0] = settle_unit(file.data.strength, grade_property::strength, stated, file.remarks);
    adjust_pieces(file, from, stated);
    return file;
}

predict_question question_for(const predicted_file& file, double probability, std::uint64_t seed) {
    predict_question asked{file.rows, probability, seed};
    for (std::size_t j = 0; j < file.rows.size(); ++j) {
        std::vector<double>& values = asked.predictors[j].values;
        values.clear();
        for (const specimen& one : file.data.pieces) {
            values.push_back(file.rows[j].values[one.row]);
        }
    }
    return asked;
}

kept_model keep_model(const predicted_file& file, const predict_answer& whole,
                      const findings& said) {
    kept_model model{
        whole.model, file.strength_name, file.units[0] ? file.units[0]->name : file.data.unit,
        {},          file.data.name,     whole.pieces};
    model.adjustment = strength_adjustment(file.data.factors);
    for (const heading& column : file.headings) {
        model.units.push_back(column.unit);
    }
    for (const finding& one : said) {
        model.cautions.insert(model.cautions.end(), one.caution ? 1 : 0, one.text);
    }
    return model;
}

void score_tests(const predicted_file& file, piece_scorer& scorer) {
    std::vector<double> values(file.rows.size());
    for (std::size_t row = 0; row < file.data.lines.size(); ++row) {
        for (std::size_t j = 0; j < values.size(); ++j) {
            values[j] = file.rows[j].values[row];
        }
        scorer.add(file.data.lines[row], file.ids.empty() ? "" : file.ids[row], values, "");
    }
}

/// The options that name lines, rows or a sheet are the tests'. The others hold for both files.
source pieces_beside(const predict_request& request, const predicted_file& tests) {
    const read_options& given = request.file.reading;
    source from;
    from.path = request.pieces;
    from.id = tests.id_column.empty() ? request.file.id : tests.id_column;
    from.reading = {.encoding = given.encoding,
                    .separator = given.separator,
                    .decimal = given.decimal,
                    .missing = given.missing};
    return from;
}

bool names_column(const std::string& id) {
    return !id.empty() && id != "none";
}

result fit_and_score(const predict_request& request, const settings& how) {
    if (request.file.path == "-" && request.pieces == "-") {
        throw invalid_input("standard input can hold the tests or the pieces, but not both");
    }
    if (!request.save.empty()) {
        check_model_destination(request.save, {request.file.path, request.pieces}, how.force);
    }
    const predicted_file file = load_predicted(request, how.units);
    const predict_answer whole =
        analyse(file.tests(), question_for(file, request.probability, how.seed), how.workers);
    result made = file.begin("Each piece's strength", whole.cautions, fields_of(whole));
    const kept_model model = keep_model(file, whole, made.conclusions);
    made.fields.set("model", model_fields(model));
    if (!request.save.empty()) {
        save_model(model, request.save);
    }
    findings& said = made.conclusions;
    std::ranges::copy(check_in_words(whole), std::back_inserter(said));

    piece_scorer scorer(model, request.probability, how);
    const source pieces = pieces_beside(request, file);
    if (request.pieces.empty()) {
        score_tests(file, scorer);
    } else {
        const bool needs_id = file.id_column.empty() && names_column(pieces.id);
        std::ranges::copy(score_file(pieces, needs_id, model, scorer), std::back_inserter(said));
    }
    scorer.finish(made);
    scorer.conclude(request.pieces.empty() ? file.data.name : file_name(pieces), made);

    made.page.add(said);
    if (how.plots && whole.check) {
        made.page.add(plot_check(*whole.check, file.data.strength, whole.probability));
    }
    add_check_tables(whole, made.page);
    add_relation(model, whole.coefficients, made.page);
    scorer.add_table(made.page);
    return made;
}

result apply_model(const predict_request& request, const settings& how) {
    if (!request.file.path.empty() && !request.pieces.empty()) {
        throw invalid_input(option("model") + " needs no tests: give one file, that of the pieces");
    }
    source pieces = request.file;
    pieces.path += request.pieces;
    if (pieces.path == "-" && request.model == "-") {
        throw invalid_input("standard input can hold the model or the pieces, but not both");
    }
    const kept_model model = load_model(request.model);
    property_units units = units_given(how.units);
    const std::optional<known_unit> own = unit_named(model.strength_unit, quantity_kind::stress);
    if (own && units[0] && own->size != units[0]->size) {
        throw invalid_input(option("strength unit") + " is " + units[0]->name +
                            ", but the model gives strengths in " + own->name);
    }
    units[0] = own ? own : units[0];
    result made{{"Each piece's strength, by the model of " + model.tests}, {}, {}, {}};
    made.fields.set("units", unit_fields(units));
    made.fields.set("cautions", field_tree::form::list);
    made.fields.set("probability", request.probability);
    made.fields.set("model", model_fields(model));
    findings& said = made.conclusions;
    for (const std::string& text : model.cautions) {
        said.push_back({"When the model was made: " + text, true});
    }
    said.push_back({"The model rests on " + counted(model.pieces, "tested piece") + "."});
    if (!model.adjustment.empty()) {
        said.push_back({"Its strengths are adjusted ones. " + model.adjustment});
    }

    add_cautions(extrapolation_cautions(request.probability, model.pieces), "", said);

    piece_scorer scorer(model, request.probability, how);
    if (!pieces.path.empty()) {
        std::ranges::copy(score_file(pieces, names_column(pieces.id), model, scorer),
                          std::back_inserter(said));
    }
    scorer.finish(made);
    if (!pieces.path.empty()) {
        scorer.conclude(file_name(pieces), made);
    }
    made.page.add(said);
    add_relation(model, {}, made.page);
    scorer.add_table(made.page);
    return made;
}

}  // namespace

result execute(const predict_request& request, const settings& how) {
    if ((how.json || how.csv) && how.out == nullptr) {
        throw invalid_input("the pieces go to standard output, so " + option("html") +
                            " needs a file");
    }
    return request.model.empty() ? fit_and_score(request, how) : apply_model(request, how);
}

}  // namespace latewood::cli
