// Each way of saving a table gives the values of the clean CSV file, without a warning.

#include "cli/read/reading.hpp"

#include <doctest/doctest.h>

#include <initializer_list>

using latewood::cli::table;
using latewood::test::cell_kind;
using latewood::test::check_message;
using latewood::test::read_column;

namespace {

constexpr std::string_view clean =
    "id,grade,MOE,MOR\nA1,No. 1,9045.5,60.3\nA2,Sélect,11226,28.5\nA3,No. 1,8209.75,41\n";

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
    std::string text(original);
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string with(std::string_view from, std::string_view to) {
    return replaced(clean, from, to);
}

std::string utf16(std::u16string_view text, bool little_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(little_endian ? unit : unit >> 8U);
        bytes += static_cast<char>(little_endian ? unit >> 8U : unit);
    }
    return bytes;
}

/// By name, and by number too, since no name then helps to find the header.
void check_like_clean(std::initializer_list<std::string> forms, bool by_number = true) {
    for (const std::string& form : forms) {
        INFO(form);
        CHECK(read_column(form, "grade", {}, cell_kind::labels) == "No. 1; Sélect; No. 1;");
        CHECK(read_column(form, "MOE") == "9045.5 11226 8209.75");
        CHECK(read_column(form, "MOR") == "60.3 28.5 41");
        if (by_number) {
            CHECK(read_column(form, "4") == "60.3 28.5 41");
        }
    }
}

void check_each(std::initializer_list<std::string_view> forms, std::string_view which,
                const std::string& expected, cell_kind kind = cell_kind::numbers) {
    for (const std::string_view form : forms) {
        INFO(std::string(form));
        CHECK(read_column(std::string(form), which, {}, kind) == expected);
    }
}

}  // namespace

TEST_CASE("the reader decodes UTF-8, UTF-16 and Windows-1252") {
    constexpr std::u16string_view wide = u"\uFEFFid\tgrade\tMOE\tMOR\r\n\U0001F332\tNo. "
                                         u"1\t9045.5\t60.3\r\nA2\tSélect\t11226\t28.5\r\n"
                                         u"A3\tNo. 1\t8209.75\t41\r\n";
    check_like_clean({std::string(clean), with("id,", "\xEF\xBB\xBFid,"), with("é", "\xE9"),
                      utf16(wide, true), utf16(wide, false), utf16(wide.substr(1), true),
                      utf16(wide.substr(1), false)});
    CHECK(read_column(utf16(wide, true), "id", {}, cell_kind::labels) == "\U0001F332; A2; A3;");
    check_message(read_column("g,x\n\x80 c\x9Cur,1\n", "g", {}, cell_kind::labels),
                  "€ cœur; ! line 2", "--encoding");
    CHECK(read_column("g,x\né,1\n", "g", {.encoding = "windows-1252"}, cell_kind::labels) == "Ã©;");
}

TEST_CASE("the reader takes any line ends") {
    check_like_clean({with("\n", "\r\n"), with("\n", "\r"), with("\n", "\r\r\n"),
                      with("60.3\n", "60.3\r\n"), with("41\n", "41"), with("41\n", "41\n\x1A")});
}

TEST_CASE("the reader finds the separator") {
    check_like_clean({with(",", ";"), with(",", "\t"), with(",", "|"), with(",", ", "),
                      with(",", " ;  "), with(",", ",    "), with("id,", "sep=,\nid,"),
                      replaced(with(",", ";"), "id;", "\"sep=;\"\r\nid;"),
                      replaced(with(",", "~"), "id~", "SEP=~\nid~"), with("\n", ",\n"),
                      with("\n", ",,,\n"), with("MOR\n", "MOR,\n"), with("28.5\n", "28.5,,\n"),
                      with("A", "knot; split; 3;"), replaced(with(",", ";"), "A", "1,2,")});
}

TEST_CASE("the reader takes aligned columns") {
    check_like_clean({with(",", "  "),
                      "Specimen id   grade    MOE (MPa)   MOR\n"
                      "-----------   -----    ---------   ---\n"
                      "A1            No. 1       9045,5   60,3\n"
                      "              Sélect      11 226   28,5\n"
                      "A3            No. 1      8209,75   41\n",
                      "Bending tests of spruce from the north\n\n"
                      "id  grade     MOE  MOR\n"
                      "A1  No. 1  9045.5 60.3\n"
                      "A2 Sélect   11226 28.5\n"
                      "A3  No. 1 8209.75   41\n",
                      "id grade MOE MOR\nA1 \"No. 1\" 9045.5 60.3\nA2 Sélect 11226 28.5\n"
                      "A3 \"No. 1\" 8209.75 41\n"});
    check_each({"MOE    MOR    knot\n9.1    60.5   12\n8.2           30\n       41     7\n",
                "g       E    MOR\nNo. 1   9    60.5\nNo. 1   8    NA\nNo. 2        41\n",
                "# MOE MOR\n9.1 60.5\n8.2 NA\n7.7 41\n"},
               "MOR", "60.5 NA 41");
}

TEST_CASE("the reader takes quoted fields") {
    check_like_clean({with("A1", "\"A,1\""), with("A2", "\"two\r\nlines; \"\"quoted\"\"\""),
                      with("60.3", " \"60.3\" "), with("A3", "2\" x 4\""),
                      with("A3", "\"big\" one"),
                      replaced(with("grade", "\"grade\""), "MOR", "\"MOR\n(MPa)\"")});
    CHECK(read_column("g,x\n\"2\"\" x 4\"\", dry\",1\n", "g", {}, cell_kind::labels) ==
          "2\" x 4\", dry;");
    const table file("note,x\r\n\"a\r\nb\",1\r\n\r\nc,2\r\n");
    CHECK(file.line(0) == 2);
    CHECK(file.line(1) == 5);
}

TEST_CASE("the reader takes numbers as they are written") {
    check_like_clean({with("60.3", "6.03E+01"), with("60.3", "+603e-1"), with("41", "41."),
                      with("60.3", "\u00A060.3 \u202F"), with("9045.5", "\"9,045.5\""),
                      with("11226", "\"11,226\""), with("11226", "11'226"),
                      with("11226", "11\u00A0226"), with("11226", "11 226.0"),
                      ("id;grade;MOE;MOR\nA1;No. 1;9.045,5;60,3\nA2;Sélect;11.226;2,85e1\n"
                       "A3;No. 1;8.209,75;41\n"),
                      ("id,grade,MOE,MOR\nA1,No. 1,\"9045,5\",\"60,3\"\nA2,Sélect,11226,\"28,5\"\n"
                       "A3,No. 1,\"8209,75\",41\n")});
    CHECK(read_column("x\n\u22120.5\n.25\n0\n", "x") == "-0.5 0.25 0");
    CHECK(read_column("x\n0.1000000000000000055511151231257827\n", "x") == "0.1");
    CHECK(read_column("x\n1.7976931348623157e308\n", "x") == "1.7976931348623157e+308");
}

TEST_CASE("three digits after a mark are settled by the column or else by the file") {
    check_each({"a,x\n1,9.045\n2,11.226\n", "x\n9.045\n11.226\n", "a;x\n1,5;9,045\n2;11,226\n",
                "a;x\n1.5;9.045\n2;11.226\n"},
               "x", "9.045 11.226");
    check_each({"a;x\n1,5;9.045\n2;11.226\n", "a,x\n1.5,\"9,045\"\n2,\"11,226\"\n"}, "x",
               "9045 11226");
    check_each({"x\n0,450\n1,250\n", "x\n0,45\n1,250\n"}, "x", "0.45 1.25");
}

TEST_CASE("the reader skips what stands above the header") {
    const auto below = [](const char* top) { return top + std::string(clean); };
    check_like_clean({below("Bending tests\n\n"), below("Bending tests,,,\n,,,\n"),
                      below("# exported 2024-03-01, 12, \"open\n// by rig 2\n"),
                      below("Spruce, dry, from the north, by hand, second lot\n"),
                      below("Span,1800,mm,\nOperator,JS,,\n\n"), below("Piece,,Results,\n"),
                      below("\"Big\" beams; lot 2\n"), below("```csv\n") + "```\n"});
    check_each({"Temperature,20\nOperator,JS\nid,MOR\nA1,45.5\nA2,50\n", "Lot 7\nMOR\n45.5\n50\n",
                "MOR\tMOE\n45.5\t9\n50\t8\n", "#,MOR\n#1,45.5\n#2,50\n", ",MOR\n0,45.5\n1,50\n",
                "Spruce, dry\nMOR\n45,5\n50\n", "MOR,2020\n45.5,1\n50,2\n"},
               "MOR", "45.5 50");
}

TEST_CASE("the reader keeps a row of units apart") {
    const std::string units = with("MOR\n", "MOR\n,-,[N/mm²],MPa\n");
    check_like_clean({units, with("MOR\n", "MOR\n,,-,-\n"),
                      with("MOR\n", "MOR\n-,-,10^6 psi,psi\n"),
                      with("MOR\n", "MOR\ntext,class,(GPa),(MPa)\n")});
    const table file(units);
    REQUIRE(file.headings().size() == 4);
    CHECK(file.headings()[1].unit.empty());
    CHECK(file.headings()[2].unit == "N/mm²");
    CHECK(file.headings()[3].name == "MOR");
    CHECK(file.headings()[3].unit == "MPa");
    check_each({"MOR\nMPa\n45,5\n50,25\n", "id   MOR\n     MPa\nA1   45.5\nA2   50.25\n"}, "MOR",
               "45.5 50.25");
}

TEST_CASE("the reader skips empty rows, empty columns, comments and a repeated header") {
    check_like_clean({with("\nA2", "\n\n  \n,,,\nA2"), with("41\n", "41\n,,,\n,,,\n\n"),
                      with("\nA2", "\n# rig recalibrated, 2 times\n#again\nA2"),
                      with("\nA3", "\nid,grade,MOE,MOR\nA3")});
    check_like_clean({with(",", ",,"), replaced(with("id,", ",id,"), "\nA", "\n,A")}, false);
    CHECK(table(with("\n", std::string(16'000, ',') + "\n")).headings().size() == 4);
}

TEST_CASE("the reader takes a bare column of numbers") {
    check_each({"45.5\n50\n", "45,5\n50\n", "# lot 7\n 45.5\n\n 50", "45.5,\n50,\n", "45,5;\n50;\n",
                "45.5 9.1\n50 8.2\n", "45,5  9,1\n50,0  8,2\n", "45.5,1\n50,0\n"},
               "1", "45.5 50");
    CHECK(read_column("NA\n45.5\n", "1") == "NA 45.5");
    check_each({"MOR\n45,5\n50,0\n", "MOR, MPa\n45,5\n50,0\n"}, "MOR", "45.5 50");
    CHECK(read_column("MOR,status\n45,1\n50,0\n", "1") == "45 50");
    CHECK(table("45.5\n").headings().at(0).name == "column 1");
}

TEST_CASE("columns and labels match in any case and spacing") {
    check_like_clean(
        {with("grade,MOE,MOR", " GRADE ,moe\u00A0,M o R [MPa]"), with("A3,No. 1", "A3, NO.1 ")});
    CHECK(read_column("mor,MOR\n1,2\n", "MOR") == "2");
    CHECK(read_column("Güte;ПРОЧНОСТЬ\n1;2\n", "прочность") == "2");
    CHECK(read_column("g,x\nSÉLECT,1\nse\u0301lect,1\nSelect,1\n2,1\n2.0,1\n1.1,1\n1.10,1\n", "g",
                      {}, cell_kind::labels) == "SÉLECT; SÉLECT; Select; 2; 2; 1.1; 1.10;");
}

TEST_CASE("the reader knows the usual spellings of a status") {
    check_each({"x,s\n5,1\n6,0\n7,\n", "x,s\n5,Failed\n6,CENSORED\n7,NA\n", "x,s\n5,F\n6,S\n7,\n",
                "x,s\n5,TRUE\n6,false\n7,\n", "x,s\n5,T\n6,F\n7,\n", "x,s\n5,1.0\n6,0e0\n7,\n",
                "x,s\n5,yes\n6,No\n7,\n", "x,s\n5,broke.\n6,run-out\n7,\n"},
               "s", "F S NA", cell_kind::status);
    CHECK(read_column("hours,n\n50,288\n60,0\n70,2.0\n80,1 200\n", "n", {}, cell_kind::counts) ==
          "288 0 2 1200");
}

TEST_CASE("a missing value leaves the rest of its row standing") {
    const std::string text = "g,a,b\nx,,1\nNA,2,NA\ny,#N/A,3\ny,n/a,-\nx,4,-999.0\n";
    CHECK(read_column(text, "a") == "NA 2 NA NA 4");
    CHECK(read_column(text, "b", {.missing = {"-999"}}) == "1 NA 3 NA NA");
    CHECK(read_column(text, "g", {}, cell_kind::labels) == "x; NA y; y; x;");
    CHECK(read_column("id,MOR\nA1,NA\nA2,\nA3,45\n", "2") == "NA NA 45");
}
