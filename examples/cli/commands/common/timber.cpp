#include "commands/common/timber.hpp"

#include "render/format.hpp"

#include <algorithm>
#include <cmath>

namespace latewood::cli {
namespace {

/// Only a predictor, or the lots, may share a column.
void refuse_shared_columns(const data_set& data) {
    const auto shares = [](const gap& one) {
        return one.role.starts_with("predictor") || one.role == "lot";
    };
    for (auto one = data.gaps.begin(); one != data.gaps.end(); ++one) {
        const auto clashes = [&](const gap& other) {
            const bool by_size = other.role == "group" && one->role == "nominal_size";
            return other.column == one->column && !shares(other) && !shares(*one) && !by_size;
        };
        if (std::any_of(data.gaps.begin(), one, clashes)) {
            throw input_error("the column " + one->column +
                              " is named by two options, but can serve only one.");
        }
    }
}

void take_column(const std::string& role, const further_values& read, const stated_units& stated,
                 timber_file& file) {
    const std::vector<double> values = file.values_of(read);
    if (role.starts_with("predictor")) {
        file.predictors.emplace_back(read.title, values);
    } else if (role == "density") {
        file.all.density = values;
        file.titles[2] = read.title;
        file.units[2] = settle_unit(file.titles[2], grade_property::density, stated, file.remarks);
        file.all.units.density = file.units[2] ? std::optional(file.units[2]->size) : std::nullopt;
    } else if (role == "sub_sample") {
        file.sub_sample = read.title;
        file.all.sub_samples = read.labels;
        for (const double label : values) {
            file.all.sub_sample.push_back(std::isnan(label) ? read.labels.size()
                                                            : static_cast<std::size_t>(label));
        }
    }
}

timber_file read_timber(const timber_request& request, const stated_units& stated,
                        const std::vector<std::string>& predictors, bool adjusts) {
    source from = request.file;
    from.further = {{"density", request.density}};
    from = with_conditions(from);
    if (!request.sub_sample.empty()) {
        from.further.push_back({"sub_sample", request.sub_sample, false, true});
    }
    for (std::size_t i = 0; i < predictors.size(); ++i) {
        from.further.push_back(
            {i == 0 ? "predictor" : "predictor_" + std::to_string(i + 1), predictors[i], false});
    }
    timber_file file{as_tested(load(from), stated)};
    refuse_shared_columns(file.data);
    if (adjusts) {
        adjust_pieces(file, from, stated);
    }
    file.all = file.tests();
    file.titles = {file.data.strength, file.data.stiffness};
    for (std::size_t i = 0; i < from.further.size(); ++i) {
        take_column(from.further[i].role, file.data.further[i], stated, file);
    }
    if (!adjusts) {
        file.all.conditions = conditions_of(file, from, stated);
        file.data.factors = adjusted_by_line(file.data, file.all, file.all.conditions, {}).factors;
    }
    return file;
}

}  // namespace

timber_file load_timber_as_tested(const timber_request& request, const stated_units& stated) {
    return read_timber(request, stated, {}, false);
}

timber_file load_timber(const timber_request& request, const stated_units& stated,
                        const std::vector<std::string>& predictors) {
    return read_timber(request, stated, predictors, !rules_of(request.file.adjust).european());
}

std::string timber_file::columns_in_words() const {
    std::vector<std::string> parts(titles.begin(), titles.end());
    std::erase(parts, "");
    return listed(parts);
}

void timber_file::strike_units(const std::array<outcome<double>, 3>& possible, result& from) const {
    for (const grade_property property : grade_properties) {
        const auto at = static_cast<std::size_t>(property);
        if (units.at(at) && !possible.at(at)) {
            from.fields["units"].put_lack(property_name(property), possible.at(at).reason());
        }
    }
}

void check_adjustments(const timber_request& request, const named_classes& classes) {
    const adjustment_request& asked = request.file.adjust;
    if (classes.tension && (!asked.span.empty() || asked.span_ratio || asked.global_stiffness)) {
        throw invalid_input(
            option("span") + " and " + option("global stiffness") +
            " are for tests in bending, but the T classes rest on tests in tension");
    }
}

field_tree class_fields(const named_classes& classes) {
    field_tree to;
    to.set("title", classes.title);
    const auto sources = static_cast<std::size_t>(classes.origin.sources);
    to.set("sources", sources > 0 ? field_tree(sources) : field_tree());
    return to;
}

}  // namespace latewood::cli
