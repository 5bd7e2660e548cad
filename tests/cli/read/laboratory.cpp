// The files of tests/data/laboratory, and the real workbook, through the command line.

#include "cli/read/simulated.hpp"
#include "cli/running.hpp"
#include "support/checks.hpp"
#include "support/data.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace latewood::test::laboratory {
namespace {

std::string path_to(const std::string& name) {
    return LATEWOOD_PUBLISHED_DIR "/laboratory/" + name +
           (name.find('.') == std::string::npos ? ".csv" : "");
}

cli::data_set pieces_of(const std::string& name, cli::source from = {}) {
    from.path = path_to(name);
    from.strength = from.strength.empty() ? "MOR" : from.strength;
    return cli::load(from);
}

void check_sample(const cli::specimens& pieces, double mean, double deviation, double scale = 1) {
    REQUIRE(pieces.size() == 30);
    double sum = 0;
    double squares = 0;
    for (const cli::specimen& one : pieces) {
        sum += one.strength / scale;
        squares += std::pow(one.strength / scale, 2);
    }
    CHECK(sum / 30 == absolute(mean, 0.005));
    CHECK(std::sqrt((squares - sum * sum / 30) / 29) == absolute(deviation, 0.005));
    CHECK(cli::count_broken(pieces) == 30);
}

void check_clean(const cli::data_set& data, double scale = 1) {
    check_sample(data.pieces, 48.27, 12.45, scale);
    CHECK(std::ranges::min(cli::loads_of(data.pieces)) == relative(25.1 * scale, 1e-15));
}

void check_two_grades(const cli::data_set& data, const std::string& first = "No2") {
    REQUIRE(data.groups == std::vector<std::string>{first, "SS"});
    check_sample(cli::by_group(data)[0], 48.27, 12.45);
    check_sample(cli::by_group(data)[1], 51.82, 13.76);
}

void check_proof_loaded(const cli::data_set& data) {
    const cli::specimens clean = pieces_of("clean").pieces;
    REQUIRE(data.pieces.size() == 30);
    CHECK(cli::count_broken(data.pieces) == 8);
    for (std::size_t i = 0; i < clean.size(); ++i) {
        CHECK(data.pieces[i].strength == std::fmin(clean[i].strength, 40));
        CHECK(data.pieces[i].broken == (clean[i].strength < 40));
    }
}

tool_run inspected(const std::string& name, const std::string& options) {
    return run_tool("inspect " + options, {path_to(name)});
}

}  // namespace

TEST_CASE("the laboratory files of one grade give the clean sample") {
    for (const char* name : {"clean", "unit-in-cell", "three-header-rows", "column-numbers"}) {
        CAPTURE(name);
        check_clean(pieces_of(name));
        CHECK(pieces_of(name).warnings.empty());
    }
    for (const auto& [name, warning] : std::initializer_list<std::pair<const char*, const char*>>{
             {"statistics-abbreviated", "lines 32, 33 and 34: left out as statistics"},
             {"statistics-french", "mean, standard deviation and coefficient of variation"},
             {"statistics-by-letter", "count, mean and standard deviation"},
             {"statistics-above", "lines 2 and 3: left out"},
             {"curve-below", "lines 35 to 48: left out as another table"},
             {"compression-negative", "negative"}}) {
        CAPTURE(std::string(name));
        check_clean(pieces_of(name));
        CHECK(pieces_of(name).warnings.at(0) == mentions{warning});
    }
    CHECK(pieces_of("unit-in-cell").strength == "MOR (MPa)");
    CHECK(pieces_of("three-header-rows").strength == "MOR (N/mm2)");
    check_clean(pieces_of("thousands-quoted"), 100);
    CHECK(pieces_of("thousands-quoted", source_with(&cli::source::stiffness, "MOE"))
              .pieces[0]
              .stiffness == 1.54);
    cli::source with_point;
    with_point.reading.decimal = "point";
    check_clean(pieces_of("thousands-unquoted", with_point), 100);
    check_clean(pieces_of("two-rows-a-piece", source_with(&cli::source::id, "ID")));
    const cli::data_set oak =
        pieces_of("central-european", source_with(&cli::source::group, "Gatunek"));
    check_clean(oak);
    CHECK(oak.groups.at(0) == "Dąb");
}

TEST_CASE("the laboratory files of two grades give both") {
    const cli::source graded = source_with(&cli::source::group, "Grade");
    check_two_grades(pieces_of("statistics-in-each-grade", graded));
    check_two_grades(pieces_of("grade-once", graded));
    check_two_grades(pieces_of("grade-with-hash", graded), "# 2");
    check_two_grades(
        pieces_of("column-for-each-grade", source_with(&cli::source::strength, "No2,SS")));
    const auto group =
        tool_json("group --strength No2 --strength SS", {path_to("column-for-each-grade")});
    CHECK(text_at(group, "/species/1/name") == "SS");
    CHECK(number_at(group, "/input/pieces") == 60);
}

TEST_CASE("the laboratory files of a proof load give its survivors") {
    check_proof_loaded(pieces_of("survivors-marked"));
    check_proof_loaded(pieces_of("survivors-blank", source_with(&cli::source::status, "Broke")));
    check_proof_loaded(pieces_of("survivors-held", source_with(&cli::source::status, "Held")));
    CHECK(told_of(bytes_of(path_to("survivors-held"))) == mentions{"--status \"Held\""});
    CHECK(pieces_of("survivors-unmarked").warnings.at(0) ==
          mentions{"22 pieces share the maximum"});
}

TEST_CASE("the doubtful laboratory files stop, or get a caution at the top") {
    const auto report = [](const char* name) {
        return run_tool("report --strength MOR", {path_to(name)});
    };
    check_fault(report("two-rows-a-piece"), cli::bad_file, "--id \"ID\"");
    check_fault(report("first-value-marked"), cli::bad_file, "line 2, column 2");
    check_fault(report("thousands-unquoted"), cli::bad_file, "--decimal point");
    check_fault(run_tool("report", {path_to("curve-below")}), cli::bad_file, "Try --strength MOR");
    check_fault(run_tool("report", {path_to("column-for-each-grade")}), cli::bad_file,
                "--strength No2 --strength SS");
    for (const char* command : {"report", "inspect"}) {
        const auto slipped = tool_json(command, {path_to("slipped-decimal"), "--strength", "MOR"});
        CHECK(number_at(slipped, "/input/pieces") == 31);
        CHECK(text_at(slipped, "/findings/0/caution") == "true");
        // Of 28 to 52 pieces, the tolerance limit is the least.
        CHECK(text_at(slipped, "/findings/0/text") == mentions{"Line 2: 4.06 is"});
        CHECK(text_at(slipped, "/findings/0/text") == mentions{"25.10 and not 4.060"});
    }
}

TEST_CASE("the ordinary laboratory files keep every piece, and draw no caution") {
    for (const auto& [name, options, pieces] :
         std::initializer_list<std::tuple<const char*, const char*, int>>{
             {"grades-mixed", "--strength MOR --grade grade", 59},
             {"small-grades", "--strength MOR --grade grade", 15},
             {"tied-small-grades", "--strength MOR --grade grade", 12},
             {"sorted-columns", "--strength A --strength B --strength C --strength D", 40},
             {"whole-number-columns", "--strength SS --strength No1 --strength No2 --strength No3",
              80},
             {"dead-knots", "--strength MOR", 40},
             {"below-a-floor", "--strength MOR", 30},
             {"wet-pieces", "--strength MOR", 60},
             {"small-sub-samples", "--strength MOR --grade Mill", 50}}) {
        const auto read = tool_json(std::string("inspect ") + options, {path_to(name)});
        CHECK(text_at(read, "/input/warnings") == "[]");
        CHECK(number_at(read, "/input/pieces") == pieces);
    }
    const auto floor = tool_json("inspect --strength MOR", {path_to("below-a-floor")});
    CHECK(number_at(floor, "/grades/0/at_most") == 2);
    CHECK(number_at(floor, "/grades/0/broken") == 30);
    check_fault(run_tool("report --strength Load", {path_to("one-load-curve")}), cli::bad_file,
                "load curve, with a peak of 30.0");
}

TEST_CASE("the command line takes comparisons") {
    for (const auto& [where, pieces] : std::initializer_list<std::pair<const char*, int>>{
             {"No<=10", 10}, {"No<10", 9}, {"No >= 10", 41}, {"No>10", 40}, {"Mill!=A", 40}}) {
        const auto read = tool_json("inspect", {path_to("small-sub-samples"), "--where", where});
        CHECK(number_at(read, "/input/pieces") == pieces);
    }
}

TEST_CASE("inspect shows the columns, their units, and the rows that are used and left out") {
    const auto curve = tool_json("inspect --skip-lines 5,7-8", {path_to("curve-below")});
    CHECK(text_at(curve, "/input/header_lines") == "[2,3]");
    CHECK(text_at(curve, "/columns/1/unit") == "N");
    CHECK(text_at(curve, "/columns/2/role") == "strength");
    CHECK(number_at(curve, "/grades/0/n") == 27);
    CHECK(text_at(curve, "/left_out/0/lines") == "[5,7,8]");
    CHECK(text_at(curve, "/left_out/1/reason") == "another table");
    CHECK(inspected("two-rows-a-piece", "--strength MOR").out == mentions{"would stop"});
    CHECK(inspected("two-rows-a-piece", "--where Face=top").out == mentions{"keeps 30 of 60 rows"});
    check_fault(inspected("clean", "--where ID"), cli::bad_request, "--where");
    for (const char* list : {"0", "5-", "7-3", "4,", "x", "3;4"}) {
        check_fault(inspected("clean", std::string("--skip-lines ") + list), cli::bad_request,
                    "--skip-lines");
    }
}

TEST_CASE("a page replaces only a page, unless it is forced") {
    const scratch_folder folder;
    const auto write = [](const std::string& page, const std::string& options) {
        return run_tool("inspect " + options, {path_to("clean"), "--html", page});
    };
    for (const char* content : {"MOR\n40\n", "<!DOCTYPE html>\n<p>My own notes</p>"}) {
        const std::string other = folder.file(content, "other");
        check_fault(write(other, "--seed 0"), cli::not_written, "--force");
        CHECK(bytes_of(other) == content);
        CHECK(write(other, "--force").code == 0);
        CHECK(write(other, "--seed 0").code == 0);
        CHECK(bytes_of(other) == mentions{"clean.csv"});
    }
    const std::string data = folder.file("MOR\n40\n");
    check_fault(run_tool("inspect --force", {data, "--html", data}), cli::not_written,
                "file of data");
    CHECK(folder.size() == 2);
}

#ifndef LATEWOOD_NO_WORKBOOKS
TEST_CASE("workbooks are read as programs write them") {
    const cli::specimens pieces = pieces_of("inline-and-value.xlsx").pieces;
    REQUIRE(pieces.size() == 60);
    const std::vector<double> loads = cli::loads_of(pieces);
    CHECK(std::accumulate(loads.begin(), loads.end(), 0.0) / 60 == absolute(39.8, 0.05));
    CHECK(pieces_of("backslash-names.xlsx").pieces.size() == 60);
    CHECK(pieces_of("timestamp-id.xlsx", source_with(&cli::source::id, "Time")).pieces.size() ==
          60);
    for (const char* name : {"survivors-by-format.xlsx", "survivors-by-second-format.xlsx"}) {
        CHECK(pieces_of(name).pieces.size() == 60);
        CHECK(cli::count_broken(pieces_of(name).pieces) == 60 - 22);
    }
    const cli::data_set moist =
        pieces_of("percent-moisture.xlsx", source_with({}, {{"moisture", "MC"}}));
    CHECK(moist.further.at(0).values.at(0) == 11.3);
    CHECK(moist.further.at(0).title == "MC (%)");
    for (const auto& [name, column] : std::initializer_list<std::pair<const char*, const char*>>{
             {"uncalculated-grade.xlsx", "Grade"}, {"uncalculated-spacing.xlsx", "spacing"}}) {
        const std::string bytes = bytes_of(path_to(name));
        CHECK(told_of(bytes).empty());
        CHECK(told_of(bytes, source_with(&cli::source::group, column)) ==
              mentions{"save it again"});
        CHECK(told_of(bytes, source_with({}, {{"size", column}})) == mentions{"save it again"});
    }
}

TEST_CASE("the workbook of two-by-fours is read as its laboratory saved it") {
    if (!have_measurements()) {
        return;
    }
    cli::source from = source_with(&cli::source::strength, "UTS");
    from.path = measurements_path("two-by-four-tests.xlsx");
    from.reading.where = {{"Group", "T100"}, {"Group", "T20"}, {"Group", "T40"}, {"Group", "T60"}};
    const cli::data_set data = cli::load(from);
    CHECK(data.rows == 435);
    REQUIRE(data.pieces.size() == 278);
    // The same pieces, in MPa to seven digits.
    std::size_t next = 0;
    for (const row& piece : measurements("two-by-four-tension.csv")) {
        if (piece.number("status") == 1) {
            CHECK(data.pieces.at(next++).strength * 6.895 == relative(piece.number("UTS"), 1e-4));
        }
    }
    const auto whole = tool_json("inspect --strength MOR --where Group=R100", {from.path});
    CHECK(number_at(whole, "/input/pieces") == 174);
    CHECK(text_at(whole, "/input/warnings") == "[]");
}
#endif

TEST_CASE("rounded times are not taken for the names of pieces") {
    if (!have_measurements()) {
        return;
    }
    const std::string bytes = bytes_of(measurements_path("lasting-load.csv"));
    cli::source from = source_with(&cli::source::strength, "load_psi");
    CHECK(loaded(bytes, from).pieces.size() == 439);
    from.reading.where = {{"test", "constant"}};
    CHECK(loaded(bytes, from).pieces.size() == 300);
    CHECK(told_of(bytes, from).find("--id") == std::string::npos);
}

TEST_CASE("real measurements draw no caution from the reader") {
    if (!have_measurements()) {
        return;
    }
    for (const auto& [name, options] : std::initializer_list<std::pair<const char*, const char*>>{
             {"spruce-lamellae.csv", "--strength MOR --stiffness MOE --grade Quality"},
             {"two-by-four-tension.csv", "--strength UTS --stiffness MOE --status status"},
             {"alloy-t7987.csv", "--strength cycles --status status"},
             {"bearing-cages.csv", "--strength hours --status event --count count"},
             {"shock-absorbers.csv", "--strength distance --status status"},
             {"glass-fibres.csv", "--strength strength"}}) {
        const auto read = tool_json(std::string("inspect ") + options, {measurements_path(name)});
        CHECK(text_at(read, "/findings") == "[]");
    }
}

}  // namespace latewood::test::laboratory
