// What the reader refuses, and what it warns of.

#include "cli/read/reading.hpp"

#include <doctest/doctest.h>

using latewood::cli::printable;
using latewood::test::cell_kind;
using latewood::test::check_message;
using latewood::test::read_column;
using namespace std::string_literals;

namespace {

/// Seven pieces, whose strengths sum to 363.3 and have the mean 51.9.
std::string pieces(const char* below) {
    return "id,MOR\n1,45.5\n2,60.1\n3,38.2\n4,71.9\n5,52.4\n6,30.6\n7,64.6\n"s + below;
}

std::string strengths(const char* after) {
    return "45.5 60.1 38.2 71.9 52.4 30.6 64.6"s + after;
}

std::string repeated(std::string text, std::string_view part, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        text += part;
    }
    return text;
}

}  // namespace

TEST_CASE("an ambiguous number names the option that settles it") {
    for (const char* text : {"id;x\nA;1,250\nB;2,500\n", "id,x\nA,\"1,250\"\nB,\"2,500\"\n"}) {
        check_message(read_column(text, "x"),
                      "refused: line 2, column 2 (x): \"1,250\" is ambiguous", "--decimal");
        CHECK(read_column(text, "x", {.decimal = "point"}) == "1250 2500");
        CHECK(read_column(text, "x", {.decimal = ","}) == "1.25 2.5");
    }
    check_message(read_column("id;x\nA;1.250\n", "x"), "1.25 ! line 2, column 2", "--decimal");
    // The piece's name looks like a number with a decimal point.
    check_message(read_column("id;x\n1.10;45,123\n", "x"), "45123 ! line 2, column 2", "--decimal");
    check_message(read_column("id;a;x\n1.10;0,5;45,123\n", "x"), "refused: line 2", "--decimal");
    check_message(read_column("id;x\nA;45.3\nB;50,1\n", "x"), "refused: line 3, column 2",
                  "\"45.3\" in line 2");
    check_message(read_column("x\n45.3\n", "x", {.decimal = "comma"}), "refused: line 2",
                  "--decimal");
}

TEST_CASE("lines that may be one number or two columns name the options that settle them") {
    const std::string text = "45,1\n50,0\n";
    check_message(read_column(text, "1"), "refused: line 1: \"45,1\" could be",
                  "--separator comma");
    CHECK(read_column(text, "1", {.decimal = "comma"}) == "45.1 50");
    CHECK(read_column(text, "1", {.separator = "comma"}) == "45 50");
    check_message(read_column("Beams\n" + text, "1"), "45.1 50 ! line 2", "--separator comma");
    check_message(read_column("9 045\n11 226\n", "1"), "refused: line 1", "--separator none");
    CHECK(read_column("9 045\n11 226\n", "1", {.separator = "none"}) == "9045 11226");
}

TEST_CASE("a bad cell is reported with its line and column") {
    for (const std::string cell : {"abc", "45 s", "(12.4)", "<5", "47+", "inf", "#DIV/0!", "####",
                                   "1.2.3", "12 34", "1e", "0x10", "1e999", "1e-999", "3.5.2024"}) {
        const std::string place = ", column 2 (MOR): \"" + cell + '"';
        check_message(read_column(pieces("8,") + cell, "MOR"), "refused: line 9" + place);
        check_message(read_column("id,MOR\nA," + cell + "\nB,45\nC,50\n", "MOR"),
                      "refused: line 2" + place);
        check_message(read_column("MOR\n45\n" + cell + "\n50\n", "MOR"), "refused: line 3, column");
        CHECK(read_column(pieces("8,") + cell, "MOR", {.missing = {cell}}) == strengths(" NA"));
    }
    check_message(read_column("x\n5\n0\n", "x", {}, cell_kind::positive_numbers),
                  "refused: line 3, column 1 (x): \"0\" is not positive");
    for (const std::string count : {"-1", "2.5", "1e16"}) {
        check_message(read_column("n\n" + count, "n", {}, cell_kind::counts), "refused: line 2",
                      "is not a count");
    }
    check_message(read_column("g,x\n#REF!,1\n", "g", {}, cell_kind::labels), "refused: line 2");
}

TEST_CASE("a faulty first row is not lost as a header") {
    check_message(read_column("4x.5\n45\n50\n", "1"), "45 50 ! line 1", "--header-line");
    check_message(read_column("id,MOR\nA,broken\nB,45\n", "2"), "45 ! line 2", "--header-line");
    check_message(read_column("4x.5\n45\n", "1", {.header_line = 0}), "refused: line 1, column 1");
    CHECK(read_column("1,2\n2019,2020\n45,50\n", "2020", {.header_line = 2}) == "50");
}

TEST_CASE("a row that does not fit the columns is refused or named") {
    check_message(read_column("id,MOR\nA,45,3\nB,50,1\n", "MOR"), "refused: line 2, column 3",
                  "quotes");
    check_message(read_column("MOR MOE\n1 45.3 9.1\n2 50.1 8.2\n", "MOR"), "refused: line 2");
    check_message(read_column(pieces("8;44\n9,45\n"), "MOR"), "refused: line 9", "not a row");
    check_message(read_column("a,b,c\n1,2,3\n4,5\n", "c"), "3 NA ! line 3: fewer cells");
    check_message(read_column("x,note\n40,\n45,3,\n50,\n", "x"), "40 45 50 ! line 3: more commas");
    check_message(read_column("g E R\nA 9 45\nNo. 2 9 50\n", "R"), "refused: line 3", "aligned");
    check_message(read_column("x,n\n1,\"knot\n2,ok\n3,\"split\"\n", "x"),
                  "refused: line 2, column 2", "quote");
    check_message(read_column("x,n\n1,\"\n2,\"\n3,ok\n", "x"), "1 3 ! line 2: a quoted field");
    check_message(read_column(pieces("# 8,44\n"), "MOR"),
                  strengths(" ! line 9: left out as a comment"));
    check_message(read_column(pieces("#8,44\n"), "MOR"), strengths(" 44 ! line 9: read as data"));
}

TEST_CASE("a labelled summary is left out with a warning") {
    for (const char* row : {"Mean,51.9", "TOTAL:,363.3", "\nAverage (MPa),52", "Std. dev.,14.8",
                            "Mittelwert,51.9", "Mean of all,51.9", "n,7", "End of report"}) {
        check_message(read_column(pieces(row), "MOR"), strengths(" ! line "), "left out");
    }
    check_message(read_column(pieces("n,7\nMean,51.9\nSD,14.8\nMax,71.9\nChecked by JS,\n"), "MOR"),
                  strengths(" ! lines 9, 10, 11 and 12: left out"), "line 13: left out");
    const std::string group = "a,1,40\nb,1,41\nc,1,45\nd,1,47\ne,1,52\nf,1,57\nMean,1,47\nSD,1,6\n";
    check_message(read_column("id,g,x\n" + group + group, "x"),
                  "40 41 45 47 52 57 40 41 45 47 52 57 ! lines 8, 9, 16 and 17: left out");
    check_message(read_column(pieces("Mean,51.9\nDesign value,14.2\n"), "MOR"), "refused: line 10",
                  "--skip-lines 10");
    CHECK(read_column(pieces("Mean,51.9\nDesign value,14.2\n"), "MOR", {.last_line = 8}) ==
          strengths(""));
    check_message(read_column(pieces("Mean,44\n"), "MOR", {.last_line = 9}),
                  strengths(" 44 ! line 9: read as data"));
}

TEST_CASE("a class or a remark that sounds like a summary stays a specimen") {
    CHECK(read_column("g,x\nGood,60\nAverage,45\nAverage,41\n", "x") == "60 45 41");
    CHECK(read_column("x,break\n60,part\n45,total\n", "x") == "60 45");
    CHECK(read_column("site,x\nN,60\nS,45\nN,41\n", "x") == "60 45 41");
    CHECK(read_column("x,note\n60,\n45,knot at max moment\n", "x") == "60 45");
}

TEST_CASE("a summary without a known label is found by its value") {
    for (const char* row : {",51.9", ",363.3", "Átlag,51.9", ",51.9\n,14.8"}) {
        check_message(read_column(pieces(row), "MOR"), strengths(" ! line"),
                      "left out as statistics");
    }
    CHECK(read_column(pieces("8,51.9"), "MOR") == strengths(" 51.9"));
    check_message(read_column(pieces("8,363.3"), "MOR"), strengths(" ! line 9"), "the sum");
    check_message(read_column(pieces(",51.9"), "MOR", {.last_line = 9}),
                  strengths(" 51.9 ! line 9"));
    CHECK(read_column(pieces(",51.7"), "MOR") == strengths(" 51.7"));
    CHECK(read_column("x\n40\n40\n40\n40\n", "x") == "40 40 40 40");
}

TEST_CASE("a value a hundred times off draws a warning with its line") {
    check_message(read_column(pieces("8,3060\n9,44\n"), "MOR"), strengths(" 3060 44 ! line 9"),
                  "larger");
    check_message(read_column(pieces("8,0.719\n9,7190\n"), "MOR"),
                  strengths(" 0.719 7190 ! line 9"), "also line 10");
    CHECK(read_column("hours\n3\n20\n90\n400\n2500\n", "hours") == "3 20 90 400 2500");
}

TEST_CASE("a status that could be read both ways is refused") {
    const auto status = [](const char* text, std::vector<std::string> failed = {}) {
        return read_column(text, "2", {.failed = std::move(failed)}, cell_kind::status);
    };
    check_message(status("x,censored\n5,1\n6,0\n"), "refused: line 2, column 2", "--failed 0");
    CHECK(status("x,censored\n5,1\n6,0.0\n", {"0"}) == "S F");
    CHECK(status("x,censoring\n5,failed\n6,censored\n") == "F S");
    check_message(status("x,s\n5,1\n6,2\n"), "refused: line 3, column 2", "--failed");
    check_message(status("x,s\n5,T\n6,F\n7,S\n"), "refused: line 3", "failed or false");
    check_message(status("x,s\n5,knot\n6,Shear\n7,held\n", {"knot"}), "F S S ! column 2",
                  "\"Shear\"");
    CHECK(status("x,s\n5,knot\n6,Shear\n7,held\n", {"knot", "shear"}) == "F F S");
    check_message(status("x,s\n5,knot\n", {"not"}), "refused: column 2", "\"knot\"");
}

TEST_CASE("an unknown column lists the real ones") {
    for (const char* which : {"MOE", "0", "3", "", "99999999999999999999999"}) {
        check_message(read_column(pieces(""), which), "refused: there is no column",
                      "1 \"id\", 2 \"MOR\"");
    }
    check_message(read_column("45\n50\n", "MOR"), "refused: there is no column", "No header");
    check_message(read_column("MOR,MOR\n1,2\n", "MOR"), "refused: columns 1 and 2", "number");
    check_message(read_column("a,MOR\n1,\n2,NA\n", "MOR"), "refused: column 2", "no values");
    check_message(read_column("MOR,Grade\n41,\n52,''\n", "Grade", {}, cell_kind::labels),
                  "refused: column 2", "no values");
    check_message(read_column("id,1\n5,6\n7,8\n", "1"), "6 8 ! \"1\" was taken as the name");
}

TEST_CASE("what is not a table of text is recognised") {
    check_message(read_column("PK\x03\x04zip", "1"), "refused: the file is a workbook", "as CSV");
    check_message(read_column("\xD0\xCF\x11\xE0\xA1", "1"), "refused: the file is an Excel",
                  "as CSV");
    check_message(read_column(std::string(5000, '\0'), "1"), "refused: the file holds binary data");
    check_message(read_column("\xFF\xFEx\0\n\0\x35"s, "1"), "refused: line 2", "cut short");
    check_message(read_column(" \n\n", "1"), "refused: the file is empty");
    check_message(read_column("id,MOR\n", "MOR"), "refused: the file has no rows");
    check_message(read_column("g,x\né,1\n\xE9,2\n", "g", {}, cell_kind::labels), "é; é; ! line 3",
                  "--encoding");
    check_message(read_column("x\n\xE9\n", "x", {.encoding = "utf-8"}), "refused: line 2",
                  "not UTF-8");
}

TEST_CASE("a bad reading option is refused") {
    check_message(read_column("1", "1", {.encoding = "ebcdic"}), "refused: \"ebcdic\"",
                  "--encoding takes utf-8");
    check_message(read_column("1", "1", {.separator = "commas"}), "refused: \"commas\"",
                  "--separator takes comma");
    check_message(read_column("1", "1", {.decimal = ";"}), "refused: \";\"",
                  "--decimal takes point");
    check_message(read_column("1", "1", {.header_line = 5}), "refused: line 5", "--header-line");
}

TEST_CASE("the reader's limits are exact") {
    const std::string field(std::size_t{1} << 20U, 'a');
    CHECK(read_column("x,note\n5," + field, "x") == "5");
    check_message(read_column("x,note\n5,a" + field, "x"), "refused: line 2, column 2", "1 MB");
    CHECK(read_column(repeated("", "5;", 9'999) + "6", "10000") == "6");
    check_message(read_column(repeated("", "5;", 10'000) + "6", "1"), "refused: line 1",
                  "10,000 columns");
}

TEST_CASE("text from the file cannot steer the terminal") {
    CHECK(printable("a\x1B[2J\u009B\u202Eé\xFF\n") == "a\\x1b[2J\\x9b\\u202eé\\xff\\x0a");
    check_message(read_column("x\a\n\x1B[31m\n5\n", "x\a"),
                  "refused: line 2, column 1 (x\\x07): \"\\x1b[31m\"");
    CHECK(read_column(repeated("x\n5\n", "é", 5000), "x").size() < 400);
}
