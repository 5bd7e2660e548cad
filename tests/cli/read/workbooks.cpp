#ifndef LATEWOOD_NO_WORKBOOKS

#include "cli/read/made_workbook.hpp"
#include "cli/read/reading.hpp"

#include <doctest/doctest.h>

namespace latewood::test::workbooks {
namespace {

std::string book(const std::string& xml, const std::string& strings = "",
                 const std::string& styles = "") {
    return archive_of(workbook_parts({{"Tests", xml}}, strings, styles));
}

/// What is read of two pieces and a further cell.
std::string with_cell(const std::string& cell) {
    const std::string styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs>";
    return read_column(book(sheet_data("id,MOR\n1,45.5\n2,60.1\n3," + cell), "", styles), "MOR");
}

}  // namespace

TEST_CASE("a workbook's strings may be shared, inline or in runs") {
    const std::string bytes =
        book(sheet_data("<c t='s'><v>1</v></c>,MOR\n<c t='s'><v>0</v></c>,45.5\n"
                        "# 2,60.100000000000001\n<c t='str'><f>A2</f><v>A &amp; B</v></c>,38"),
             "<si><r><t>Dą</t></r><r><t>b</t></r><rPh><t>x</t></rPh></si><si><t>Grade</t></si>");
    CHECK(read_column(bytes, "Grade", {}, cell_kind::labels) == "Dąb; # 2; A & B;");
    CHECK(read_column(bytes, "MOR") == "45.5 60.1 38");
}

TEST_CASE("a formula gives its saved result, and an error or a date is no strength") {
    CHECK(with_cell("<c><f>B2-7.5</f><v>38</v></c>") == "45.5 60.1 38");
    CHECK(with_cell("<c t='e'><v>#N/A</v></c>") == "45.5 60.1 NA");
    check_message(with_cell("<c><f>B2-7.5</f></c>"), "refused: line 4, column 2", "not saved");
    check_message(with_cell("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"), "refused: line 4", "error");
    check_message(with_cell("<c s='1'><v>45000</v></c>"), "refused: line 4", "is a date");
    check_message(with_cell("<c><f>AVERAGE(B2:B3)</f></c>"), "45.5 60.1 ! line 4", "left out");
}

TEST_CASE("a number's format may make it a bound, a percentage or a time") {
    const auto shown = [](const std::string& code, const std::string& value) {
        const std::string styles = "<numFmt numFmtId='164' formatCode='" + code +
                                   "'/><cellXfs><xf numFmtId='164'/></cellXfs>";
        const cli::table file(book(sheet_data("id,x\n1," + value), "", styles), {.header_line = 1});
        return std::string(file.text(0, file.headings().at(1)));
    };
    const std::string both = "[&lt;=20]\"&lt;\"0;[&gt;=45]\\&gt;0.0;0.0";
    CHECK(shown(both, "20") == "<20");
    CHECK(shown(both, "20.5") == "20.5");
    CHECK(shown(both, "45") == ">45");
    CHECK(shown("[Red][=40]0\"+\";General", "40") == ">40");
    CHECK(shown("+0.0;-0.0", "40") == "40");
    CHECK(shown("0.0\" MPa; &gt; 0\"", "40") == "40");
    CHECK(shown("0.0%", "0.113") == "11.3%");
    CHECK(shown("0.0\"%\"", "11.3") == "11.3");
    CHECK(shown("0.00E+00", "11.3") == "11.3");
    CHECK(shown("[$-409]d/m/yy h:mm", "45413.33362268518") == "2024-05-01 08:00:25");
    CHECK(shown("mm:ss.0", "0.000017361111") == "00:00:01.500");
}

TEST_CASE("a formula's 0 is a placeholder only if its column has no other result") {
    const auto counts = [](const std::string& second) {
        std::vector<archived> parts = workbook_parts(
            {{"Tests", sheet_data("MOR,n\n45,<c><f>A2-45</f><v>0</v></c>\n50,<c><f>A3-45</f><v>" +
                                  second + "</v></c>")}});
        std::string& xml = parts.at(parts.size() - 2).bytes;
        xml.insert(xml.rfind('<'), "<calcPr fullCalcOnLoad='1'/>");
        return read_column(archive_of(parts), "n");
    };
    CHECK(counts("5") == "0 5");
    check_message(counts("0"), "refused: line 2, column 2", "not saved");
}

TEST_CASE("a merged grade holds for each of its rows, and a merged strength is one piece") {
    const std::string rows = sheet_data("Grade,Face,MOR\nA,top,45\n,bottom,\nB,top,50\n,top,61");
    const std::string grades = "<mergeCell ref='A2:A3'/><mergeCell ref='A4:A5'/>";
    CHECK(read_column(book(rows + grades), "Grade", {.wanted = {"MOR"}}, cell_kind::labels) ==
          "A; A; B; B;");
    check_message(read_column(book(rows + grades + "<mergeCell ref='C2:C3'/>"), "MOR"),
                  "45 50 61 ! line 3: left out", "merged");
}

TEST_CASE("hidden rows are read and named, and lines are the sheet's rows") {
    const std::string bytes =
        book("<sheetData><row r='3'><c r='C3' t='inlineStr'><is><t>MOR</t></is></c></row>"
             "<row r='4'><c r='C4'><v>45</v></c></row>"
             "<row r='7' hidden='1'><c r='C7'><v>50</v></c></row></sheetData>");
    check_message(read_column(bytes, "MOR"), "45 50 ! line 7: hidden in the sheet, but read");
    CHECK(read_column(bytes, "MOR", {.skipped = {{7, 7}}}) == "45");
}

TEST_CASE("the sheet is the one named, or else the first visible one with the columns") {
    std::vector<made_sheet> sheets{{"Old", sheet_data("MOR\n1\n2"), "hidden"},
                                   {"Cover", sheet_data("Tested by,JS\nSpan,1800")},
                                   {"Spruce", sheet_data("MOR\n45\n50")}};
    CHECK(read_column(archive_of(workbook_parts(sheets)), "MOR") == "45 50");
    sheets.push_back({"Pine", sheet_data("MOR\n38\n61")});
    const std::string bytes = archive_of(workbook_parts(sheets));
    check_message(read_column(bytes, "MOR"), "45 50 ! only the sheet \"Spruce\"", "--sheet");
    CHECK(read_column(bytes, "MOR", {.sheet = "pine"}) == "38 61");
    CHECK(read_column(bytes, "MOR", {.sheet = "1"}) == "1 2");
    check_message(read_column(bytes, "MOR", {.sheet = "Oak"}), "refused: there is no sheet",
                  "\"Pine\"");
    check_message(read_column("MOR\n45\n", "MOR", {.sheet = "1"}),
                  "refused: the file is no workbook", "--sheet");
}

TEST_CASE("a workbook that unpacks past the limit, or past its stated size, is refused") {
    std::vector<archived> parts = workbook_parts({{"Tests", sheet_data("MOR\n45\n50")}});
    parts[0].stated_size = cli::reading::most_unpacked_bytes + 1;
    check_message(read_column(archive_of(parts), "MOR"), "refused: the workbook", "500 MB");
    parts[0].stated_size = 10;
    check_message(read_column(archive_of(parts), "MOR"), "refused: the file", "damaged");
}

TEST_CASE("another kind of archive, or a damaged workbook, gets advice") {
    check_message(read_column(archive_of({{"content.xml", "<a/>"}}), "1"),
                  "refused: the file is an OpenDocument workbook (.ods)", "Save As");
    check_message(read_column(archive_of({{"pieces.csv", "MOR\n45\n"}}), "1"),
                  "refused: the file is a zip archive", "Unpack it");
    const std::string whole = book(sheet_data("MOR\n45\n50"));
    std::string altered = whole;
    altered[altered.find("<v>45") + 3] = '7';
    for (const std::string& bytes : {whole.substr(0, whole.size() / 2), altered, book("<row>"),
                                     book(sheet_data("MOR\n<c t='s'><v>9</v></c>"))}) {
        check_message(read_column(bytes, "MOR"), "refused: the file", "damaged");
    }
}

}  // namespace latewood::test::workbooks

#endif
