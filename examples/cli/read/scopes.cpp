#include "read/scopes.hpp"

namespace latewood::cli::reading {

scopes::scopes(const std::vector<measured_row>& rows, double step)
    : rows_(&rows), step_(step), budget_((8 * rows.size()) + 100'000) {}

void scopes::add(std::size_t index) {
    const measured_row& row = (*rows_)[index];
    const scope fresh{.sums = {}, .begin = pieces_.size()};
    if (is_closed_) {
        scopes_[section] = scopes_[plain_section] = fresh;
    }
    if (is_closed_ || row.follows_break) {
        scopes_[run] = fresh;
    }
    is_closed_ = false;
    for (std::size_t kind = 0; kind < kinds; ++kind) {
        if (row.oddity == 0 || (kind != plain_section && kind != plain_whole)) {
            scopes_.at(kind).sums.add(row.value);
        }
    }
    for (std::size_t slot = 0; slot < classes_.size(); ++slot) {
        std::vector<scope>& classes = classes_.at(slot);
        const std::size_t label = row.labels.at(slot);
        if (label > 0) {
            classes.resize((std::max)(classes.size(), label + 1));
            classes[label].begin =
                classes[label].sums.count == 0 ? fresh.begin : classes[label].begin;
            classes[label].sums.add(row.value);
        }
    }
    pieces_.push_back(static_cast<std::uint32_t>(index));
}

void scopes::moment_figures(std::vector<figure>& figures, bool of_all_classes) const {
    constexpr double least_pieces = 3;  // for a standard deviation to mean anything
    figures.clear();
    const auto offer = [&](const scope& one, double rarity) {
        const moments& sums = one.sums;
        const auto is_same = [&](const figure& other) {
            return other.of->count == sums.count && other.of->mean == sums.mean;
        };
        if (sums.count >= least_pieces && sums.squares > 0 &&
            std::ranges::none_of(figures, is_same)) {
            add_moment_figures(figures, sums, step_, figures.empty() ? 1 : rarity);
        }
    };
    for (const scope& each : scopes_) {
        offer(each, 2);
    }
    for (std::size_t slot = 0; slot < classes_.size() && !pieces_.empty(); ++slot) {
        const std::vector<scope>& classes = classes_.at(slot);
        if (const std::size_t label = (*rows_)[pieces_.back()].labels.at(slot); label > 0) {
            offer(classes[label], 2);
        }
        constexpr std::size_t most_classes = 50;
        for (std::size_t i = 1; of_all_classes && i < (std::min)(classes.size(), most_classes);
             ++i) {
            offer(classes[i], static_cast<double>(classes.size()));
        }
    }
}

void scopes::add_order_figures(std::vector<figure>& figures, const moments& sums) {
    const auto gather = [&](const scope& one, const auto& belongs) {
        if (&one.sums != &sums || pieces_.size() - one.begin > budget_) {
            return;
        }
        budget_ -= pieces_.size() - one.begin;
        std::vector<double> values;
        for (std::size_t i = one.begin; i < pieces_.size(); ++i) {
            if (const measured_row& row = (*rows_)[pieces_[i]]; belongs(row)) {
                values.push_back(row.value);
            }
        }
        reading::add_order_figures(figures, std::move(values), sums, step_);
    };
    for (std::size_t kind = 0; kind < kinds; ++kind) {
        gather(scopes_.at(kind), [&](const measured_row& row) {
            return row.oddity == 0 || (kind != plain_section && kind != plain_whole);
        });
    }
    for (std::size_t slot = 0; slot < classes_.size(); ++slot) {
        for (std::size_t label = 1; label < classes_.at(slot).size(); ++label) {
            gather(classes_.at(slot)[label],
                   [&](const measured_row& row) { return row.labels.at(slot) == label; });
        }
    }
}

}  // namespace latewood::cli::reading
