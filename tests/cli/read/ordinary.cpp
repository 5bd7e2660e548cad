// Simulated files with nothing wrong in them, which the reader must not second-guess.

#include "cli/read/simulated.hpp"
#include "support/checks.hpp"

#include <algorithm>

namespace latewood::test::ordinary {
namespace {

struct piece {
    std::size_t grade;
    std::size_t number;  ///< Within its grade, from 1.
    double strength;
};

/// A clean file of a random shape: one to six grades of 1 to 100 pieces, Weibull or lognormal with
/// a CV of 8% to 38%, in MPa, psi or ksi, sorted or not, with or without names and further columns.
class clean_file {
public:
    explicit clean_file(std::uint64_t seed) : draw_(seed) {
        const auto [scale, decimals] = draw_.one_of<std::pair<double, int>>(
            {{1, 0}, {1, 0}, {1, 1}, {1, 1}, {1, 2}, {145, 0}, {145, -1}, {0.145, 2}});
        scale_ = scale;
        decimals_ = decimals;
        labels_ = draw_.one_of<std::vector<std::string>>(
            {{"A", "B", "C", "D", "E", "F"},
             {"SS", "No1", "No2", "No3", "Stud", "Utility"},
             {"C16", "C18", "C24", "C30", "C35", "C40"},
             {"Good", "Average", "Poor", "Select", "Fair", "Reject"}});
        labels_.resize(draw_.one_of<std::size_t>({1, 1, 2, 3, 4, 6}));
        draw_pieces();
        labels_.size() > 1 && draw_.below(5) == 0 ? write_columns() : write_rows();
    }

    std::string text;
    cli::source from;
    std::vector<piece> pieces;

private:
    void draw_pieces() {
        const double cv = 0.08 + 0.3 * draw_.uniform();
        const bool is_weibull = draw_.below(3) > 0;
        const auto most = draw_.one_of<std::size_t>({6, 10, 15, 30, 60, 100});
        const std::size_t order = draw_.below(4);
        for (std::size_t grade = 0; grade < labels_.size(); ++grade) {
            const std::size_t least = labels_.size() == 1 ? 5 : most / 4;
            std::vector<double> values(least + draw_.below(most - least + 1));
            const double size = 25 + 45 * draw_.uniform();
            for (double& value : values) {
                value = size * (is_weibull ? draw_.weibull(std::pow(cv, -1.086))
                                           : std::exp(cv * draw_.normal()));
            }
            if (order == 0) {
                std::ranges::sort(values);
            }
            for (std::size_t i = 0; i < values.size(); ++i) {
                pieces.push_back({grade, i + 1, std::fmax(values[i], 1)});
            }
        }
        for (std::size_t i = 1; order == 1 && i < pieces.size(); ++i) {
            std::swap(pieces[i], pieces[draw_.below(i + 1)]);
        }
        parts_grades_ = order > 1 && draw_.below(5) == 0;
    }

    std::string cell(std::string_view column, std::size_t row) {
        const piece& own = pieces[row];
        if (column == "MOR") {
            return with_decimals(own.strength * scale_, decimals_);
        }
        if (column == "MOE") {
            return draw_.below(20) == 0 ? ""
                                        : with_decimals(6 + own.strength / 10 + draw_.normal());
        }
        return column == "Grade"       ? labels_[own.grade]
               : column == "No"        ? std::to_string(row + 1)
               : column == "Piece"     ? std::to_string(own.number)
               : column == "ID"        ? labels_[own.grade] + "-" + std::to_string(own.number)
               : column == "Load"      ? with_decimals(210 * own.strength, 0)
               : column == "Density"   ? with_decimals(450 + 40 * draw_.normal(), 0)
               : column == "Date"      ? "2024-03-" + std::to_string(10 + row / 15 % 20)
               : column == "Dead knot" ? draw_.one_of({"", "", "1"})
               : column == "Pith"      ? draw_.one_of({"yes", "no"})
               : column == "Site"      ? draw_.one_of({"N", "S", "E", "W", "W"})
                                       : draw_.one_of({"", "", "", "", "", "knot"});
    }

    void write_rows() {
        std::vector<std::string> columns{"MOR"};
        for (const char* name :
             {"MOE", "Load", "Density", "Date", "Dead knot", "Pith", "Site", "Remark"}) {
            if (draw_.below(6) == 0) {
                columns.emplace(draw_.below(2) == 0 ? columns.begin() : columns.end(), name);
            }
        }
        if (labels_.size() > 1) {
            columns.emplace(columns.begin(), "Grade");
            from.group = draw_.below(5) == 0 ? "" : "Grade";
        }
        if (draw_.below(3) > 0) {
            columns.emplace(columns.begin(), draw_.one_of({"No", "Piece", "ID"}));
        }
        for (const std::string& name : columns) {
            text += name + (name == columns.back() ? "\n" : ",");
        }
        for (std::size_t row = 0; row < pieces.size(); ++row) {
            text += parts_grades_ && pieces[row].number == 1 ? "\n" : "";
            for (const std::string& name : columns) {
                text += cell(name, row) + (name == columns.back() ? "\n" : ",");
            }
        }
    }

    void write_columns() {
        std::vector<std::vector<std::string>> rows{labels_};
        for (std::size_t row = 0; row < pieces.size(); ++row) {
            rows.resize(std::max(rows.size(), pieces[row].number + 1),
                        std::vector<std::string>(labels_.size()));
            rows[pieces[row].number][pieces[row].grade] = cell("MOR", row);
        }
        for (const auto& cells : rows) {
            for (const std::string& each : cells) {
                text += each + (&each == &cells.back() ? "\n" : ",");
            }
        }
        from.strength = labels_[0];
        from.more_strengths.assign(labels_.begin() + 1, labels_.end());
    }

    seeded_draws draw_;
    double scale_ = 1;
    int decimals_ = 0;
    bool parts_grades_ = false;
    std::vector<std::string> labels_;
};

}  // namespace

TEST_CASE("no ordinary file is refused or loses a piece, and under 0.5% draw a caution") {
    constexpr std::uint64_t files = 3000;
    std::size_t cautioned = 0;
    std::string cautions;
    for (std::uint64_t seed = 0; seed < files; ++seed) {
        const clean_file file(seed);
        CAPTURE(seed);
        cli::data_set data;
        CHECK_NOTHROW(data = loaded(file.text, file.from));
        CHECK(data.pieces.size() == file.pieces.size());
        if (!data.warnings.empty()) {
            ++cautioned;
            cautions += std::to_string(seed) + ": " + data.warnings.front() + "\n";
        }
    }
    INFO(cautioned, " files drew a caution:\n", cautions);
    CHECK(cautioned < files / 200);
}

TEST_CASE("a strength whose decimal mark has slipped is still found") {
    constexpr std::uint64_t files = 200;
    for (const double slip : {0.01, 0.1, 10.0, 100.0}) {
        std::size_t found = 0;
        for (std::uint64_t seed = 0; seed < files; ++seed) {
            seeded_draws draw(seed);
            std::string text = "MOR\n";
            for (int i = 0; i < 40; ++i) {  // a CV of 23%
                const double value = std::round(550 * draw.weibull(5)) / 10;
                text += (i == 20 ? with_decimals(value * slip, 3) : with_decimals(value)) + "\n";
            }
            found += told_of(text).find("line 22: ") != std::string::npos ? 1U : 0U;
        }
        CAPTURE(slip);
        CHECK(found >= 0.9 * files);
    }
}

}  // namespace latewood::test::ordinary
