#pragma once

/// \file
/// A table of figures, any of which may be lacking.

#include "render/document.hpp"

#include <latewood/analysis/outcome.hpp>

#include <string>
#include <utility>
#include <vector>

namespace latewood::cli {

/// The cells of one row.
using cells = std::vector<std::string>;

/// Builds a table in which a dash stands for a figure that the data do not give, and a note below
/// says why. A table with no figure at all shrinks to those notes.
class sheet {
public:
    sheet(std::string caption, cells header) : grid_{std::move(caption), std::move(header)} {}

    /// Adds a row.
    void row(const std::string& label, const cells& rest);

    /// Adds a row with the cells `show(*figures)`, or with dashes.
    template <class Figures, class Show>
    void row(const std::string& label, const outcome<Figures>& figures, const Show& show) {
        if (figures) {
            row(label, show(*figures));
        } else {
            grid_.rows.push_back({label});
            excuse(label, figures.reason());
        }
    }

    /// `show(*figure)`, or a dash. `label` names the figure in the note.
    template <class Figure, class Show>
    std::string cell(const std::string& label, const outcome<Figure>& figure, const Show& show) {
        if (!figure) {
            excuse(label, figure.reason());
            return "-";
        }
        return show(*figure);
    }

    /// Adds a note below the table.
    void note(std::string text);

    /// Appends the table to a document.
    void add_to(document& page) const;

private:
    void excuse(const std::string& label, const std::string& reason);

    grid grid_;
    bool filled_ = false;
    std::vector<std::pair<std::string, std::vector<std::string>>> excuses_;
};

}  // namespace latewood::cli
