#include "read/xlsx/workbook.hpp"

#include "read/delimited/layout.hpp"
#include "read/structure/columns.hpp"
#include "read/xlsx/worksheet.hpp"

#include <limits>
#include <map>

namespace latewood::cli::reading {

#ifdef LATEWOOD_NO_WORKBOOKS

chosen_sheet read_workbook(std::string_view /*bytes*/, const read_options& /*options*/,
                           account& /*told*/) {
    refuse({"the file is a workbook or a zip archive, and this build of latewood reads none. Save "
            "the sheet as CSV (in Excel: File, Save As, CSV UTF-8)"});
}

#else

namespace {

struct relation {
    std::string kind;  ///< Like "worksheet".
    std::string part;
};

/// The parts that `part` refers to, by their identifiers. The package itself is the part "".
std::map<std::string, relation> relations_of(package& parts, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = message({folder, "_rels/", part.substr(folder.size()), ".rels"});
    std::map<std::string, relation> found;
    const auto open = [&](const xml_tag& tag) {
        const std::string_view type = tag["Type"];
        const std::string written = with_slashes(tag["Target"]);
        std::string_view target = written;
        std::string base = target.starts_with('/') ? "" : folder;
        while (target.starts_with('/') || target.starts_with("./") || target.starts_with("../")) {
            if (target.starts_with("../") && base.size() > 1) {
                base.resize(base.rfind('/', base.size() - 2) + 1);
            }
            target.remove_prefix(target.find('/') + 1);
        }
        found[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                         base.append(target)};
        return true;
    };
    if (parts.has(list)) {
        parts.read(list, {open});
    }
    return found;
}

std::string part_of_kind(const std::map<std::string, relation>& relations, std::string_view kind) {
    for (const auto& [id, each] : relations) {
        if (each.kind == kind) {
            return each.part;
        }
    }
    return {};
}

std::string main_part(package& parts) {
    constexpr std::string_view save =
        "Save it as an Excel workbook (.xlsx) or as CSV, with File, Save As";
    std::string part = part_of_kind(relations_of(parts, ""), "officeDocument");
    part = part.empty() ? "xl/workbook.xml" : part;
    if (parts.has("content.xml") && !parts.has(part)) {
        refuse({"the file is an OpenDocument workbook (.ods). ", save});
    }
    if (part.ends_with(".bin")) {
        refuse({"the file is a binary workbook (.xlsb). ", save});
    }
    if (!parts.has(part)) {
        refuse({"the file is a zip archive, but no .xlsx workbook. Unpack it, or save the table as "
                "CSV"});
    }
    return part;
}

class workbook {
public:
    workbook(std::string_view bytes, const read_options& options) : parts_(bytes) {
        constexpr std::size_t most_sheets = 1000;
        const std::string part = main_part(parts_);
        const auto relations = relations_of(parts_, part);
        const auto open = [&](const xml_tag& tag) {
            const auto target = relations.find(std::string(tag["id"]));
            if (tag.name == "workbookPr") {
                context_.counts_from_1904 = context_.counts_from_1904 || tag.is_set("date1904");
            } else if (tag.name == "calcPr") {
                context_.awaits_calculation = tag.is_set("fullCalcOnLoad");
            } else if (tag.name == "sheet" && target != relations.end()) {
                names_.emplace_back(tag["name"]);
                sheets_.push_back(
                    {target->second.part, is_among(tag["state"], " hidden veryHidden ")});
            }
            if (sheets_.size() > most_sheets) {
                refuse({"the workbook has more than the limit of 1,000 sheets"});
            }
            return true;
        };
        parts_.read(part, {open});
        if (sheets_.empty()) {
            refuse({"the file is a document without sheets. Save the table as .xlsx or as CSV"});
        }
        if (const std::string own = part_of_kind(relations, "sharedStrings"); parts_.has(own)) {
            context_.strings = read_strings(parts_, own);
        }
        if (const std::string own = part_of_kind(relations, "styles"); parts_.has(own)) {
            context_.styles = read_styles(parts_, own);
        }
        context_.decimal = options.decimal == "," ? ',' : '.';
    }

    [[nodiscard]] std::size_t named(const std::string& wanted) const {
        if (const auto found = find_column(names_, names_.size(), wanted)) {
            return *found;
        }
        refuse({"there is no sheet ", shown(wanted), ". The sheets are ", shown_list(names_)});
    }

    /// The first visible sheet with the wanted columns, or else the first with any value.
    [[nodiscard]] std::size_t likeliest(const read_options& options, account& told) {
        constexpr std::size_t top_cells = 2000;  // enough to reach the header below a preamble
        std::vector<std::size_t> filled;
        std::vector<std::size_t> fitting;
        for (std::size_t i = 0; i < sheets_.size() && sheets_.size() > 1; ++i) {
            const std::string top = read_sheet(parts_, sheets_[i].part, context_, top_cells).text;
            if (!top.empty()) {
                filled.push_back(i);
            }
            if (!top.empty() && !sheets_[i].is_hidden && has_wanted_columns(top, options)) {
                fitting.push_back(i);
            }
        }
        const auto visible =
            std::ranges::find_if(filled, [&](std::size_t i) { return !sheets_[i].is_hidden; });
        const std::size_t chosen = !fitting.empty()          ? fitting.front()
                                   : visible != filled.end() ? *visible
                                   : filled.empty()          ? 0
                                                             : filled.front();
        std::vector<std::string> others;
        for (const std::size_t i : filled) {
            if (i != chosen) {
                others.push_back(names_[i]);
            }
        }
        if (!others.empty()) {
            const std::string text =
                message({"only the sheet ", shown(names_[chosen]), " was read, and not ",
                         shown_list(others), ". Choose another with " + option("sheet")});
            fitting.size() == 1 ? told.note(text) : told.warn(text);
        }
        return chosen;
    }

    [[nodiscard]] chosen_sheet read(std::size_t index) {
        return {names_[index], read_sheet(parts_, sheets_[index].part, context_,
                                          (std::numeric_limits<std::size_t>::max)())};
    }

private:
    struct sheet_entry {
        std::string part;
        bool is_hidden;
    };

    static bool has_wanted_columns(std::string_view top, const read_options& options) {
        try {
            return find_layout(top, options).has_wanted;
        } catch (const input_error&) {
            return false;
        }
    }

    package parts_;
    sheet_context context_;
    std::vector<std::string> names_;
    std::vector<sheet_entry> sheets_;
};

}  // namespace

chosen_sheet read_workbook(std::string_view bytes, const read_options& options, account& told) {
    workbook book(bytes, options);
    return book.read(options.sheet.empty() ? book.likeliest(options, told)
                                           : book.named(options.sheet));
}

#endif

}  // namespace latewood::cli::reading
