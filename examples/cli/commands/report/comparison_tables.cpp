#include "commands/report/comparison_tables.hpp"

#include "commands/common/verdicts.hpp"
#include "render/format.hpp"

#include <algorithm>

namespace latewood::cli {

void note_sample(sheet& table, std::size_t sampled, std::size_t n) {
    if (sampled < n) {
        table.note("From a random sample of " + std::to_string(sampled) + " of the " +
                   counted(n, "piece") + ".");
    }
}

void add_tests(const labelled_tests& rows, std::size_t sampled, std::size_t n, document& page) {
    sheet table("Tests of goodness of fit: statistic (p-value)",
                {"fit", "Anderson-\nDarling", "Cramer-\nvon Mises", "Kolmogorov-\nSmirnov",
                 "squared\ncorrelation", "squared log\ncorrelation"});
    for (const auto& row : rows) {
        table.row(row.first, row.second, [&](const fit_tests& set) {
            cells found;
            for (const std::optional<test_result>& test :
                 std::initializer_list<std::optional<test_result>>{
                     set.anderson_darling, set.cramer_von_mises, set.kolmogorov_smirnov,
                     set.correlation, set.log_correlation}) {
                found.push_back(test ? fixed(test->statistic, found.size() < 2 ? 3 : 4) + " (" +
                                           fixed(test->p_value, 3) + ")"
                                     : "-");
            }
            table.note("P-values come from simulated samples, each censored and fitted as the data "
                       "were. A small one rejects the fit.");
            if (set.warning != inference_warning::none) {
                table.note(sentence(row.first + ": " + warning_words(set.warning)));
            }
            if (set.failed_refits > 0) {
                table.note(sentence(row.first + ": " +
                                    counted(set.failed_refits, "simulated sample") +
                                    " gave no fit"));
            }
            return found;
        });
    }
    note_sample(table, sampled, n);
    table.add_to(page);
}

sheet tail_sheet(const std::string& caption, const grade_summary& grade,
                 const labelled_tails& rows) {
    cells header{"pieces below"};
    const cells names{"5th pct", "5th/1.3", "5th/1.6",
                      grade.allowable ? "allowable" : "5th/divisor"};
    const auto name_of = [&](std::size_t i) {
        return i + 1 == grade.check_loads.size() ? names.back() : names.at(i);
    };
    for (std::size_t i = 0; i < grade.check_loads.size(); ++i) {
        header.push_back(name_of(i) + "\n" + number(grade.check_loads[i]));
    }
    header.insert(header.end(), {"p-value", check_heading});
    sheet table(caption, header);
    table.note("The loads are the 5th percentile, two fractions of it, and the allowable.");
    const auto counts = [&](const tail_record& record, const auto& show) {
        cells found;
        for (std::size_t i = 0; i < record.counts.size(); ++i) {
            found.push_back(table.cell(name_of(i), record.counts[i], show));
        }
        return found;
    };
    const auto known = std::find_if(rows.begin(), rows.end(),
                                    [](const auto& row) { return static_cast<bool>(row.second); });
    if (known != rows.end()) {
        cells seen =
            counts(*known->second, [](const tail_count& n) { return fixed(n.observed, 0); });
        seen.resize(header.size() - 1);
        table.row("observed", seen);
    }
    for (const auto& [label, record] : rows) {
        table.row(label, record, [&](const tail_record& tail) {
            cells found = counts(tail, [](const tail_count& n) { return expected(n.predicted); });
            found.insert(found.end(),
                         {tail.decisive ? p_value(tail.p_value) : "-", in_words(tail)});
            return found;
        });
    }
    return table;
}

void add_candidates(const grade_summary& grade, const reported::modelled_pieces& modelled,
                    const outcome<double>& load, document& page) {
    const std::vector<candidate>& candidates = modelled.candidates;
    const auto any = [&](const auto& has) {
        return std::any_of(candidates.begin(), candidates.end(), [&](const candidate& model) {
            return model.found && has(*model.found);
        });
    };
    const bool shared = any([](const reported::candidate& of) { return of.assembly.has_value(); });
    const bool ranked = any([](const reported::candidate& of) { return of.aic.has_value(); });
    const auto optional_columns = [&](cells all) {
        all.erase(all.end() - 2, all.end() - (shared ? 2 : 1));
        all.erase(all.end() - (shared ? 5 : 4), all.end() - (shared ? 5 : 4) + (ranked ? 0 : 1));
        return all;
    };
    sheet table(
        "Candidate models" + (load ? ", and failure at " + number(*load) + " on each member" : ""),
        optional_columns({"model", "AIC", "5th\npercentile", "probability,\none member",
                          "probability,\n" + counted(reported::usual_members, "member"),
                          "does it predict the weak\npieces that were held out?"}));
    labelled_tails tails;
    for (const candidate& model : candidates) {
        table.row(model.name, model.found, [&](const reported::candidate& of) {
            tails.emplace_back(model.name, of.held_out);
            return optional_columns(
                {of.aic ? fixed(*of.aic, 1) : "", number(of.fifth_percentile),
                 table.cell("probability", of.member, chance),
                 of.assembly ? table.cell("assembly", *of.assembly, chance) : "",
                 in_words(of.held_out)});
        });
    }
    if (ranked) {
        table.note(
            "A smaller AIC is better. It is blank where the likelihood is that of other data: "
            "a tail alone, or the whole mill run.");
    }
    if (shared) {
        table.note(
            "The members share their load by stiffness, and fail when the first one breaks.");
    }
    note_sample(table, modelled.sampled, grade.pieces);
    table.add_to(page);
    if (!tails.empty()) {
        sheet counts = tail_sheet(
            "Failures predicted for held-out pieces (5-fold cross-validation)", grade, tails);
        note_sample(counts, modelled.sampled, grade.pieces);
        counts.add_to(page);
    }
}

}  // namespace latewood::cli
