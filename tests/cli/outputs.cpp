// Tables, figures, units and the files that results go to.

#include "cli/running.hpp"
#include "support/checks.hpp"

#include <cmath>
#include <filesystem>
#include <string>
#include <vector>

namespace latewood::test::outputs {
namespace {

namespace fs = std::filesystem;

const std::string lumber =
    " --strength weibull:shape=4,scale=50 --stiffness normal:mean=11,cv=0.1 --correlation 0.7";

/// Forty rows, from `first` up.
std::string forty(int first, const std::string& label = "") {
    std::string rows;
    for (int x = first; x < first + 40; ++x) {
        rows += label + std::to_string(x) + "\n";
    }
    return rows;
}

/// A short run of every command. FILE stands for a file with a grade, MOE and MOR.
std::vector<std::string> every_command(const scratch_folder& folder) {
    const std::string demo = bytes_of(demo_file());
    const std::string file =
        " " + folder.file(demo.substr(0, demo.find('\n', 3500) + 1)) + " --strength MOR";
    return {"report" + file + " --grade grade --member-load 12 --members 2",
            "compare" + file + " --grade grade",
            "plan" + file,
            "group" + file + " --species grade",
            "inspect" + file,
            "classify" + file + " --grade grade",
            "settings" + file + " --predictor MOE --fifth-percentile 30",
            "assembly" + lumber + " --members 2 --member-load 12",
            "study" + lumber + " --size 50 --replicates 3 --estimator weibull"};
}

}  // namespace

TEST_CASE("every command takes units, gives a table, and makes a page without flags") {
    const scratch_folder folder;
    for (const std::string& command : every_command(folder)) {
        CAPTURE(command);
        const std::string line = command + " --strength-unit N/mm2 --stiffness-unit GPa";
        const auto whole = tool_json(line, {"--html", folder.path("page.html")});
        CHECK(text_at(whole, "/units/strength") == "MPa");
        const std::string page = bytes_of(folder.path("page.html"));
        const std::string shown = page.substr(0, page.find("<footer>"));
        CHECK(shown == mentions{"MPa"});
        CHECK(occurrences(shown, "--") == 0);
        CHECK(occurrences(shown, "`") == 0);
        const std::string table = run_tool(line + " --csv").out;
        const std::size_t commas = occurrences(table.substr(0, table.find('\n')), ",");
        CHECK(commas >= 4);
        CHECK(occurrences(table, "\n") >= 2);
        CHECK(occurrences(table, ",") == commas * occurrences(table, "\n"));
        check_fault(run_tool(command + " --density-unit stone"), cli::bad_request,
                    "--density-unit");
    }
}

TEST_CASE("a table has every digit, keeps formulas as text, and leaves cautions to the terminal") {
    const scratch_folder folder;
    const std::string file =
        folder.file("grade,MOR\n" + forty(21, "\"=SUM(1,2)\",") + forty(31, "-1,") + "@x,30\n");
    const tool_run done = run_tool("report --strength MOR --grade grade --divisor 3 --csv", {file});
    CHECK(done.out.starts_with("grade,n,broken,unit,mean,cv,minimum,"));
    // With forty pieces the limit is the weakest of them.
    CHECK(done.out == mentions{"\n\"'=SUM(1,2)\",40,40,,40.5,"});
    CHECK(done.out == mentions{",31,10.333333333333334,"});
    CHECK(done.out == mentions{"\n-1,40,"});
    CHECK(done.out == mentions{"\n'@x,1,"});
    CHECK(done.err == mentions{"too few"});
    check_fault(run_tool("report --strength MOR --csv --json", {file}), cli::bad_request, "--csv");

    CHECK(
        run_tool("inspect --strength MOR --csv", {folder.file("MOR\n31.25\n>40\n<20\n", "few.csv")})
            .out ==
        "line,MOR,outcome,grade,stiffness\n2,31.25,broken,,\n3,40,survived,,\n4,20,at most,,\n");
    check_fault(run_tool("inspect --strength UTS --csv", {file}), cli::bad_file, "UTS");
}

TEST_CASE("figures go to a folder, and replace nothing but the tool's own") {
    const scratch_folder folder;
    const std::string where = folder.path("new/figures");
    for (const std::string& command : every_command(folder)) {
        if (command.starts_with("compare") || command.starts_with("classify") ||
            command.starts_with("group")) {
            CAPTURE(command);
            fs::remove_all(where);
            REQUIRE(run_tool(command + " --figures", {where}).code == 0);
            REQUIRE(run_tool(command + " --figures", {where}).code == 0);
            REQUIRE(std::distance(fs::directory_iterator(where), {}) ==
                    (command.starts_with("compare") ? 2 : 1));
            CHECK(bytes_of(fs::directory_iterator(where)->path().string()) ==
                  mentions{"<svg xmlns="});
        }
    }
    const std::string line = every_command(folder).at(1) + " --figures " + folder.path("");
    const std::string mine = folder.file("<svg/>", "01-the-5th-percentile-of-each-sample.svg");
    const tool_run refused = run_tool(line);
    CHECK(refused.code == cli::not_written);
    CHECK(refused.err == mentions{"--force"});
    CHECK(bytes_of(mine) == "<svg/>");
    CHECK(run_tool("plan --figures", {where}).err == mentions{"no plot"});
}

#ifndef _WIN32
TEST_CASE("a page goes through links, and to standard output") {
    const scratch_folder folder;
    fs::create_symlink("absent.html", folder.path("dangling.html"));
    REQUIRE(run_tool("plan --html", {folder.path("dangling.html")}).code == 0);
    CHECK(fs::is_symlink(folder.path("dangling.html")));
    CHECK(bytes_of(folder.path("absent.html")) == mentions{"needs 28 independent pieces"});

    fs::create_hard_link(folder.path("absent.html"), folder.path("twin.html"));
    REQUIRE(run_tool("plan --confidence 0.95 --html", {folder.path("twin.html")}).code == 0);
    CHECK(bytes_of(folder.path("absent.html")) == mentions{"needs 59 independent pieces"});
    CHECK(folder.size() == 3);

    fs::create_symlink("loop", folder.path("loop"));
    check_fault(run_tool("plan --html", {folder.path("loop")}), cli::not_written, "loop");

    const std::string page = run_tool("plan --html /dev/stdout").out;
    CHECK(page.starts_with("<!DOCTYPE html>"));
    CHECK(page.ends_with("</html>\n"));
}
#endif

TEST_CASE("a report allows for the strength that is left, and says when it does not") {
    const scratch_folder folder;
    const std::string line =
        "report --strength MOR --members 2 --target 1e-3 " + folder.file("MOR\n" + forty(21));
    const std::string risk = "/grades/0/under_load/member/";
    const auto aged = tool_json(line + " --member-load 9 --strength-left 0.6",
                                {"--html", folder.path("page.html")});
    const auto fresh = tool_json(line + " --member-load 15");
    CHECK(number_at(aged, risk + "probability") ==
          relative(number_at(fresh, risk + "probability"), 1e-9));
    CHECK(number_at(aged, risk + "largest_load") ==
          relative(0.6 * number_at(fresh, risk + "largest_load"), 1e-6));
    CHECK(bytes_of(folder.path("page.html")) == mentions{">strength needed 15.0<"});
    CHECK(run_tool(line).out == mentions{"This risk is for short-term strength"});
}

TEST_CASE("a comparison takes three files, but not in unlike units") {
    const scratch_folder folder;
    const std::string first = folder.file("MOR\n" + forty(21), "a.csv");
    const auto three =
        tool_json("compare --strength 1", {first, folder.file("MOR (MPa)\n" + forty(22), "b.csv"),
                                           folder.file("MOR\n" + forty(23), "c.csv")});
    CHECK(three["pairs"].size() == 3);
    check_fault(run_tool("compare --strength 1", {first, folder.path("b.csv"),
                                                  folder.file("MOR (ksi)\n" + forty(3), "d.csv")}),
                cli::bad_file, "one unit");
}

TEST_CASE("a piece that is only known to be weak counts as such") {
    // HARD-CASES: one below 10, and 30 to 88.
    std::string rows = "MOR\n<10\n" + forty(30);
    for (int x = 70; x <= 88; ++x) {
        rows += std::to_string(x) + "\n";
    }
    const scratch_folder folder;
    const std::string file = folder.file(rows);
    CHECK(number_at(tool_json("report", {file}), "/grades/0/fifth_percentile") ==
          relative(31.05, 1e-12));
    CHECK(run_tool("classify", {file}).code == cli::no_result);
}

}  // namespace latewood::test::outputs
