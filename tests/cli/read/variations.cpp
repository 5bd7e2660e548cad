// Simulated files of the kinds that laboratories keep, whose pieces are known.

#include "cli/read/reading.hpp"
#include "cli/read/simulated.hpp"
#include "support/checks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace latewood::test::variations {
namespace {

using numbers = std::vector<double>;

/// Weibull strengths of about 50, to one decimal.
numbers strengths(std::size_t count, std::uint64_t seed = 1) {
    seeded_draws draw(seed);
    numbers values(count);
    for (double& value : values) {
        value = std::round(550 * draw.weibull(5)) / 10;
    }
    return values;
}

/// `form` for each value, with its number in the place of @, and the value in that of $.
std::string rows(const numbers& values, std::string_view form = "@,$\n") {
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (const char letter : form) {
            text += letter == '@'   ? std::to_string(i + 1)
                    : letter == '$' ? with_decimals(values[i])
                                    : std::string(1, letter);
        }
    }
    return text;
}

/// The mean, the standard deviation, the coefficient of variation and the ends, after `labels`.
std::string summary(const numbers& values, const std::vector<std::string>& labels) {
    const auto n = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
    const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
    const double deviation = std::sqrt((squares - n * mean * mean) / (n - 1));
    const numbers figures{mean, deviation, 100 * deviation / mean, std::ranges::min(values),
                          std::ranges::max(values)};
    std::string text;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        text += labels[i] + with_decimals(figures[i], 2) + '\n';
    }
    return text;
}

numbers loads_in(const std::string& text) {
    return cli::loads_of(loaded(text).pieces);
}

}  // namespace

TEST_CASE("statistics are left out under any labels, wherever they stand") {
    const cli::source graded = source_with(&cli::source::group, "Grade");
    for (const std::size_t count : {12U, 60U, 700U}) {
        const numbers first = strengths(count, count);
        const numbers second = strengths(count + 3, count + 1);
        for (const std::vector<std::string>& labels : {std::vector<std::string>{"Átlag,"},
                                                       {"平均,", "標準偏差,"},
                                                       {"x̄,", "s,", "v,", "↓,", "↑,"},
                                                       {",", ",", ","}}) {
            CAPTURE(count);
            CAPTURE(labels[0]);
            CHECK(loads_in("id,MOR\n" + rows(first) + summary(first, labels)) == first);
            CHECK(loads_in("id,MOR\n" + summary(first, labels) + rows(first)) == first);
            std::string text = "Grade,id,MOR\n";
            std::vector<std::string> shifted = labels;
            std::ranges::for_each(shifted, [](std::string& label) { label.insert(0, ","); });
            text += "A" + rows(first, ",@,$\n") + summary(first, shifted);
            text += "B" + rows(second, ",@,$\n") + summary(second, shifted);
            const auto grades = cli::by_group(loaded(text, graded));
            CHECK(cli::loads_of(grades.at(0)) == first);
            CHECK(cli::loads_of(grades.at(1)) == second);
        }
    }
}

TEST_CASE("statistics in the very form of pieces are left out only if chance cannot explain them") {
    const numbers values = strengths(30);
    for (const char* form : {"$\n", "@,$\n"}) {
        const bool is_numbered = form[0] == '@';
        const std::string text = (is_numbered ? "id,MOR\n" : "MOR\n") + rows(values, form);
        const auto with = [&](std::vector<std::string> labels) {
            return text +
                   summary(values, is_numbered ? labels : std::vector<std::string>(labels.size()));
        };
        CHECK(loads_in(with({"31,", "32,"})) == values);
        CHECK(loads_in(with({"31,", "32,", "33,", "34,", "35,"})) == values);
    }
    CHECK(loads_in("MOR\n" + rows(values, "$\n") + "\n" +
                   with_decimals(std::accumulate(values.begin(), values.end(), 0.0) / 30) +
                   "\n30\n") == values);
    // A mean alone is left out by its further decimal.
    CHECK(loads_in("MOR\n" + rows(values, "$\n") + summary(values, {""})) == values);
    CHECK(loads_in("id,MOR\n" + rows(values) + summary(values, {"31,"})) == values);
}

TEST_CASE("a table of statistics for each grade may follow all pieces") {
    const numbers first = strengths(20, 3);
    const numbers second = strengths(25, 4);
    const std::string text = "Grade,id,MOR\n" + rows(first, "A,@,$\n") + rows(second, "B,@,$\n") +
                             "\n" + summary(first, {"A,x,", "A,s,"}) +
                             summary(second, {"B,x,", "B,s,"});
    CHECK(loads_in(text).size() == 45);
}

TEST_CASE("numbered pieces are all kept, although rounded values often equal a statistic") {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        numbers values = strengths(10 + seed, seed);
        std::ranges::for_each(values, [](double& value) { value = std::round(value); });
        CAPTURE(seed);
        CHECK(loads_in("id,MOR\n" + rows(values, "p@,$\n")) == values);
    }
}

TEST_CASE("rows without a number that equal no statistic stop the reading") {
    const std::string text = "id,MOR\n" + rows(strengths(20));
    for (const char* below : {"Snitt,61.13\nSpridning,3.31\n", "\n,61.1\n"}) {
        CHECK(told_of(text + below) == mentions{"refused: line"});
        CHECK(told_of(text + below) == mentions{"--skip-lines"});
    }
    CHECK(told_of(text + "spare,61.1\n") == mentions{"line 22: read as data"});
}

TEST_CASE("a row of column numbers may start from 0, or skip some") {
    for (const char* row : {"0,1,2\n", "1,3,4\n", "(1),(2),(3)\n"}) {
        CHECK(loads_in("id,b,MOR\n" + (row + rows(strengths(9), "@,38,$\n"))) == strengths(9));
    }
    CHECK(loads_in("id,b,MOR\n1,3,4\n2,3,5\n3,3,7\n4,3,5.5\n") == numbers{4, 5, 7, 5.5});
}

TEST_CASE("a short load curve is left out, but results that are sorted are no curve") {
    numbers values = strengths(12);
    CHECK(loads_in(",id,MOR\n" + rows(values, ",@,$\n") +
                   ",Curve 1,\n,t,F\n,0.0,1\n,0.5,19\n,1.0,38\n,1.5,57\n") == values);
    std::ranges::sort(values);
    CHECK(told_of("id,MOR\n" + rows(values) + "Batch,two\n" + rows(values)) ==
          mentions{"refused: line 14"});
}

TEST_CASE("a grade that begins with # is no comment, whatever else its rows need") {
    const cli::source graded = source_with(&cli::source::group, "Grade");
    const std::string once =
        "Grade,MOR\n# 1" + rows(strengths(9), ",$\n") + "# 2" + rows(strengths(8, 2), ",$\n");
    CHECK(loaded(once, graded).groups == std::vector<std::string>{"# 1", "# 2"});
    CHECK(loads_in("Grade,MOR (psi)\nSS,6,120\nSS,5,035\n# 2,3,750\n# 2,4,980\n# 2,950\n") ==
          numbers{6120, 5035, 3750, 4980, 950});
}

TEST_CASE("the unit of a strength tells thousands from decimals") {
    CHECK(loads_in("id;MOR (MPa)\nA;45,125\nB;50,250\n") == numbers{45.125, 50.25});
    CHECK(loads_in("id;MOR (psi)\nA;4.125\nB;5.250\n") == numbers{4125, 5250});
    CHECK(told_of("id;MOR\nA;45,125\nB;50,250\n") == mentions{"--decimal"});
}

TEST_CASE("repeated rows stop the reading in any order, and --id counts each piece once") {
    numbers values = strengths(25);
    const std::string apart = rows(values, "A,@,top,$\n") + rows(values, "A,@,bottom,$\n");
    std::ranges::sort(values);
    for (const std::string& body : {apart, rows(values, "A,@,top,$\nA,@,bottom,$\n")}) {
        const std::string text = "Grade,Piece,Face,MOR\n" + body;
        CHECK(told_of(text) == mentions{"Give --id \"Piece\""});
        CHECK(loaded(text, source_with(&cli::source::id, "Piece")).pieces.size() == 25);
        CHECK(loaded(text, source_with(&cli::source::id, "none")).pieces.size() == 50);
    }
    CHECK(told_of("id,MOR\n1,45\n1,46\n2,50\n", source_with(&cli::source::id, "id")) ==
          mentions{"refused: line 3"});
}

TEST_CASE("survivors without a load or without a mark get a caution") {
    CHECK(told_of("MOR,Broke\n31,yes\n,no\n38,yes\n", source_with(&cli::source::status, "Broke")) ==
          mentions{"line 3: left out, although the status is that of a survivor"});
    const numbers reached{40.3, 31.5, 40.1, 40.6, 40, 22.8, 40.2, 40.5, 36.4, 40.4, 40.7};
    CHECK(told_of("id,MOR\n" + rows(reached)) == mentions{"8 pieces nearly share the maximum"});
}

TEST_CASE("--where takes any value of one column, in each of the columns") {
    const std::string text = "Site,Mode,MOR\nN,T,31\nS,T,45\nE,T,52\nN,B,60\n";
    CHECK(read_column(text, "MOR", {.where = {{"site", "n"}, {"Site", "E"}, {"Mode", "T"}}}) ==
          "31 52");
    check_message(read_column(text, "MOR", {.where = {{"Site", "W"}}}), "refused: no row",
                  "\"N\", \"S\"");
    check_message(read_column(text, "MOR", {.where = {{"Site", "S"}, {"Mode", "B"}}}),
                  "refused: no row");
}

TEST_CASE("a name in a legacy code page comes out right, or --encoding is named") {
    const auto name = [](const std::string& bytes, const char* encoding = "") {
        return read_column("g;x\n" + bytes + ";45\n", "g", {.encoding = encoding},
                           cell_kind::labels);
    };
    check_message(name("Mod\xF8\xEDn"), "Modřín; ! line 2", "windows-1250");
    check_message(name("\x8Cwierk"), "Świerk; ! line 2", "windows-1250");
    check_message(name("M\xE9l\xE8ze"), "Mélèze;");
    check_message(name("Bj\xF8rk"), "Bjørk;");
    check_message(name("Kay\xFDn"), "refused: line 2", "--encoding");
    CHECK(name("Kay\xFDn", "windows-1254") == "Kayın;");
    check_message(name("\xC4\xF3\xE1"), "refused: line 2", "--encoding");
    CHECK(name("\xC4\xF3\xE1", "windows-1251") == "Дуб;");
}

}  // namespace latewood::test::variations
